// What a person sees, read from the screen of a real terminal of 80 columns.

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, onTestFinished, test } from 'vitest'
import { echo, PLAIN, rawClient, rawServer, startServer, until } from '../support/network.ts'
import { CLI, ROOT, run, start, succeed, temporaryFolder } from '../support/programs.ts'

const cwd = temporaryFolder()
mkdirSync(`${cwd}/bin`)
writeFileSync(`${cwd}/bin/wirestack`, `#!/bin/sh\nexec "${CLI[0]}" "${CLI[1]}" "$@"\n`, { mode: 0o755 })
const env = { PATH: `${cwd}/bin:${process.env.PATH}`, NO_COLOR: undefined }
let count = 0

/** Runs a shell command in a tmux server of its own. */
function inTerminal(command, columns = 80) {
  const tmux = ['tmux', '-u', '-f', '/dev/null', '-S', `${cwd}/tmux-${count++}`]
  const script = `trap : INT; ${command}; echo done; sleep 60`
  succeed([...tmux, 'new-session', '-d', '-x', `${columns}`, '-y', '24', 'sh', '-c', script], { cwd, env })
  onTestFinished(() => void run([...tmux, 'kill-server']))
  const screen = (...flags) => succeed([...tmux, 'capture-pane', '-p', ...flags]).stdout.trimEnd()
  return {
    screen,
    press: (key) => succeed([...tmux, 'send-keys', key]),
    shows: (pattern) => until(() => expect(screen()).toMatch(pattern)),
  }
}

/** A pipe that gives `before`, stays open until `release()`, and then gives `after`. */
function slowPipe(before, after = '') {
  const flag = `${cwd}/release-${count++}`
  return {
    command: `(printf '${before}'; timeout 60 sh -c 'until [ -e ${flag} ]; do sleep 0.1; done'; printf '${after}')`,
    release: () => writeFileSync(flag, ''),
  }
}

test.each(['decode json,lines -o out', 'encode json,lines | cat > out', 'train -o out'])(
  '%s counts a slow pipe, and leaves nothing but its notes',
  async (command) => {
    const pipe = slowPipe('1\\n2\\n', 'x\\n')
    const terminal = inTerminal(`${pipe.command} | wirestack ${command}`)
    await terminal.shows(/^4 B read {2}2 messages {2}\d B\/s {2}0:0\d$/)
    pipe.release()
    await terminal.shows(/^wirestack: .*not JSON.*\ndone$/s)
    expect(terminal.screen()).not.toContain('B/s')
  },
)

test('a file gets a bar, which Ctrl-C takes away', async () => {
  succeed(['truncate', '--size=100GB', `${cwd}/sparse`])
  for (const threads of ['', '--threads 0']) {
    const terminal = inTerminal(`wirestack encode deflate:gzip ${threads} sparse -o sparse.gz`)
    await terminal.shows(/^[█░]{30,} +\d+% of 100 GB +[\d.]+ [kMG]B\/s +[\d:]+ left$/)
    terminal.press('C-c')
    await terminal.shows(/^wirestack: interrupted; sparse.gz was not written.*\ndone$/s)
  }
})

test('Ctrl-C also takes away a bar that has all the width it can get', async () => {
  succeed(['truncate', '--size=100GB', `${cwd}/wide`])
  const terminal = inTerminal('wirestack encode deflate:gzip wide -o wide.gz', 60)
  await terminal.shows(/ left$/)
  terminal.press('C-c')
  await terminal.shows(/^wirestack: interrupted; wide.gz was not written.*\ndone$/s)
})

test.each(['', '| cat', '| cat | cat'])('output that reaches the terminal by "%s" gets no progress', async (rest) => {
  const terminal = inTerminal(`${slowPipe('1\\n').command} | wirestack decode json,lines ${rest}`)
  await terminal.shows(/^1/)
  await sleep(1500)
  expect(terminal.screen()).toBe('1')
})

test.each([
  ['', true],
  ['NO_COLOR=1', false],
])('%s tap prints aligned lines, and forwards while the terminal is stopped', async (setting, hasColour) => {
  const port = await rawServer((socket) => socket.pipe(socket))
  const terminal = inTerminal(`${setting} wirestack tap json,lines --listen 0 --to ${port}`)
  await terminal.shows(/listening/)
  const client = await rawClient(Number(/:(\d+),/.exec(terminal.screen())[1]))
  client.write('"\\u001b[2J"\n')
  await terminal.shows(/connected.*\n[\d:.]{12} {3}1 client "\\u001b\[2J"\n[\d:.]{12} {3}1 server "\\u001b\[2J"$/)
  expect(terminal.screen('-e').includes('\x1b[36m')).toBe(hasColour)

  terminal.press('C-s')
  const lines = `"${'x'.repeat(500)}"\n`.repeat(5000)
  client.end(lines)
  expect(Buffer.concat(await client.toArray()).length).toBe(lines.length + 12)
  terminal.press('C-q')
  terminal.press('C-c')
  await terminal.shows(/client sent 5,001 messages in 2,515,012 bytes.*\ndone$/s)
})

test("the guide's pipeline talks to a server", async () => {
  const guide = readFileSync(`${ROOT}docs/guides/when-two-programs-disagree.md`, 'utf8')
  const { port } = await startServer({ layer: PLAIN }, echo)
  const shell = start(['sh', '-c', /^echo .*\n.*socat.*/m.exec(guide)[0].replace('7000', port)], env)
  expect([await shell.exited, shell.lines]).toEqual([[0, null], [{ id: 1, method: 'ping' }]])
})
