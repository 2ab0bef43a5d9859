// No command harms a file. The shell is the oracle for what a path means.

import fs from 'node:fs'
import { beforeEach, describe, expect, test } from 'vitest'
import { CLI, run, temporaryFolder } from '../support/programs.ts'

const DATA = '{"id":1}\n{"id":2}\n'
const root = temporaryFolder()
let cwd = root
beforeEach(() => {
  cwd = fs.mkdtempSync(`${root}/`)
  fs.writeFileSync(`${cwd}/f`, DATA)
})

/** Runs a script in which `w` is the command line. A limit on file sizes stops output that would never end. */
const sh = (script) =>
  run(['bash', '-c', `ulimit -f 2048; w() { "$NODE" "$MAIN" "$@"; }; ${script}`], {
    cwd,
    env: { NODE: CLI[0], MAIN: CLI[1] },
    timeout: 60_000,
  })
const read = (name) => fs.readFileSync(`${cwd}/${name}`, 'utf8')
const names = () => fs.readdirSync(cwd).sort()
const BENCH = 'w bench --stack json,lines'

describe('links', () => {
  const TREE = 'mkdir -p x/y z; ln -s ../x/y z/d; echo old > z/t;'

  test.each([
    ['a link through a linked folder', 'ln -s d/../t z/l; echo old > x/t', 'z/l'],
    ['such a link that dangles', 'ln -s d/../t z/l', 'z/l'],
    ['a chain of links', 'ln -s d/m z/l; ln -s ../t x/y/m; ln -s "$PWD/z/l" first', 'first'],
    ['a path through a linked folder', ':', 'z/d/../t'],
  ])('--output follows %s as the system does', (_name, setUp, path) => {
    expect(sh(`${TREE} ${setUp}; w decode json,lines f -o ${path} && cat ${path}`).stdout).toBe(DATA)
    expect([read('x/t'), read('z/t')]).toEqual([DATA, 'old\n'])
  })

  test('the good part is left beside the file that was meant', () => {
    sh(`${TREE} printf '1\\nx' | w decode json,lines -o z/d/../t`)
    expect(read('x/t.partial')).toBe('1\n')
  })

  test.each([
    ['ln -s a b; ln -s b a', /too many symbolic links/],
    ['ln -s new/ a', /links to a directory/],
    ['ln -s missing/../new a', /no such file/],
  ])('after %j nothing is written', (setUp, cause) => {
    expect(sh(`${setUp}; w decode json,lines f -o a`)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(cause),
    })
    expect(names().filter((name) => !fs.lstatSync(`${cwd}/${name}`).isSymbolicLink())).toEqual(['f'])
  })
})

describe('a file that the command reads', () => {
  const SPEC = 'json,deflate:dictionary=f,length-prefix'

  test.each([
    'ln -s f g; w train f -o g',
    'ln f g; w train f -o g',
    'w train -o f < f',
    'w train /dev/stdin -o f < f',
    `${BENCH} f --html f`,
    `ln -s f g; ${BENCH} - --html g < f`,
    `echo 1 | w encode ${SPEC} -o f`,
    `ln -s f g; w decode ${SPEC} -o g < /dev/null`,
    `w bench --stack ${SPEC} --html f`,
  ])('is not replaced by: %s', (script) => {
    expect(sh(script)).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining('would overwrite') })
    expect(read('f')).toBe(DATA)
  })

  test.each([
    'w decode json,lines f >> f',
    'ln f g; w encode json,lines < f >> g',
    'w encode deflate:gzip f 1<> f',
    'w decode json,lines f -o /dev/stdout >> f',
    'w decode json,lines f -o /dev/fd/3 3>> f',
    'w train f >> f',
    'w inspect f >> f',
    `${BENCH} f >> f`,
    `echo 1 | w encode ${SPEC} >> f`,
    `w tap ${SPEC} --listen 0 --to 1 >> f`,
    'mkfifo p; w decode json,lines p -o p',
  ])('is not written into by: %s', (script) => {
    expect(sh(script)).toMatchObject({ status: 1, stderr: expect.stringContaining('send the output to another file') })
    expect(read('f')).toBe(DATA)
  })

  test.each(['encode', 'decode'])('does not feed %s its own reports of bad messages', (command) => {
    expect(sh(`echo x > g; w ${command} json,lines g --skip-bad 2>> g`).status).toBe(1)
    expect(read('g')).toMatch(/^x\nwirestack: standard error is the input g.*\n$/)
  })

  test.each(['-o f < f', '-o /dev/stdin < f', 'f -o /dev/fd/3 3<> f'])('may be converted in place: %s', (flags) => {
    expect(sh(`w encode json-items ${flags}`).status).toBe(0)
    expect([names(), read('f')]).toEqual([['f'], '[{"id":1},{"id":2}]'])
  })

  test('may be a device that is also the output', () => {
    expect(sh('w decode json,lines /dev/null > /dev/null')).toMatchObject({ status: 0, stderr: '' })
  })
})

describe('an open file', () => {
  test.each([
    ['/dev/stderr', 2],
    ['/dev/fd/1', 1],
    ['/dev/fd/3', 3],
    ['/proc/self/fd/3', 3],
    ['link', 2],
  ])('named %s is written to, in its turn', (path, fd) => {
    sh(`ln -s /dev/stderr link; { echo a >&${fd}; w decode json,lines f -o ${path}; echo z >&${fd}; } ${fd}> log`)
    expect(read('log')).toBe(`a\n${DATA}z\n`)
  })

  test('of another process is added to', () => {
    sh('echo a > log; exec 3>> log; w decode json,lines f -o /proc/$$/fd/3; echo z >&3')
    expect(read('log')).toBe(`a\n${DATA}z\n`)
  })

  test('that is open both ways is written to at its end, so that its holder sees the output', () => {
    const script = 'exec 3<> log; w decode json,lines f -o /dev/fd/3; w decode json,lines f -o /dev/fd/3; cat /dev/fd/3'
    expect(sh(script).stdout).toBe(DATA + DATA)
  })

  test('that is open both ways is replaced if a write would land on its contents, or if it is the input', () => {
    sh('seq 100 > g; w decode json,lines f -o /dev/fd/3 3<> g')
    sh('exec 3<> h; cat f >&3; w encode json-items /dev/fd/3 -o /dev/fd/3')
    expect([read('g'), read('h')]).toEqual([DATA, '[{"id":1},{"id":2}]'])
  })

  test.each([4, 5, 7])('is a fault if descriptor %i was never opened', (fd) => {
    expect(sh(`w decode json,lines f -o /dev/fd/${fd} ${fd}>&-`)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`cannot write /dev/fd/${fd}`),
    })
  })

  test('may be a pipe of which the caller passed on both ends', () => {
    const script = 'exec 3< <(:); exec 4> /dev/fd/3; w decode json,lines f -o /dev/fd/4 && head -2 <&3'
    expect(sh(script).stdout).toBe(DATA)
  })

  test('may have lost its name', () => {
    expect(sh('exec 3<> gone; rm gone; w decode json,lines f -o /dev/fd/3; cat /dev/fd/3').stdout).toBe(DATA)
    expect(names()).toEqual(['f'])
  })

  test('may be a socket or a pipe', () => {
    expect(sh('w decode json,lines f -o /dev/stderr')).toMatchObject({ status: 0, stderr: DATA })
    expect(sh('w decode json,lines f -o /dev/fd/3 3>&1 | cat').stdout).toBe(DATA)
    expect(sh('mkfifo p; cat p & w decode json,lines f -o p; wait; test -p p')).toMatchObject({
      status: 0,
      stdout: DATA,
    })
  })

  test('that fills up in the last write is a fault', () => {
    expect(sh('seq 1000 > g; ulimit -f 1; w decode json,lines g > out')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('cannot write standard output'),
    })
  })
})

describe('a dictionary or a page', () => {
  test.each(['w train f -o out', `${BENCH} f --html out`])('replaces a file only when it is whole: %s', (command) => {
    expect(sh(`echo old > out; ulimit -f 0; ${command}`)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/cannot write out: .*; out is untouched\n$/),
    })
    expect([names(), read('out')]).toEqual([['f', 'out'], 'old\n'])
  })

  test('goes to standard output for -', () => {
    const { stdout, stderr } = sh('w train f -o -')
    expect([stdout, stderr, names()]).toEqual([expect.stringContaining('"id"'), '', ['f']])
  })

  test('is written in place where its file cannot be replaced', () => {
    // Root may write in any folder, so the fault of a file that is a mount point is put in.
    const busy = `import fs from 'node:fs'; fs.renameSync = () => { throw Object.assign(Error(), { code: 'EBUSY' }) }`
    fs.writeFileSync(`${cwd}/out`, 'old')
    const result = run([CLI[0], '--import', `data:text/javascript,${busy}`, CLI[1], 'train', 'f', '-o', 'out'], { cwd })
    expect([result.status, names(), read('out')]).toEqual([0, ['f', 'out'], sh('w train f').stdout])
  })
})
