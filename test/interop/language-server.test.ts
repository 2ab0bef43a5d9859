import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { expect, onTestFinished, test } from 'vitest'
import { decodeAll, parseStack } from 'wirestack'
import { until } from '../support/network.ts'
import { ROOT, temporaryFolder } from '../support/programs.ts'
import { follow, success } from './follow.ts'
import { recipe } from './recipes.ts'

const { startLanguageServer } = await recipe('Ask a language server')
const folder = temporaryFolder()

const SERVER = [process.execPath, `${ROOT}node_modules/typescript-language-server/lib/cli.mjs`, '--stdio']
/** Runs the server with its output and its exit status copied to files. */
const TAPPED = ['sh', '-c', '{ "$@"; echo $? >"$0/status"; } | tee "$0/output"', folder, ...SERVER]
const SETUP = {
  capabilities: { workspace: { applyEdit: true } },
  initializationOptions: {
    // It would otherwise fetch typings from the network.
    disableAutomaticTypingAcquisition: true,
    tsserver: { path: `${ROOT}node_modules/typescript/lib/tsserver.js`, useSyntaxServer: 'never' },
  },
}

test('typescript-language-server starts, calls us, drops a cancelled request, hovers and shuts down', async () => {
  const [path, text] = [`${folder}/greeting.ts`, "import { a } from './a'\nexport const grüße = '€😀'\n"]
  writeFileSync(path, text)
  const textDocument = { uri: pathToFileURL(path).href }
  const place = { textDocument, position: { line: 1, character: 14 } }
  const edits = []
  const { server, stop } = await startLanguageServer(TAPPED, SETUP, {
    'workspace/applyEdit'({ edit }) {
      edits.push(...edit.changes[textDocument.uri])
      return { applied: true }
    },
  })
  onTestFinished(() => server.close())
  await server.notify('textDocument/didOpen', {
    textDocument: { ...textDocument, languageId: 'typescript', version: 1, text },
  })

  const impatience = new AbortController()
  const cancelled = server.call('textDocument/hover', place, { signal: impatience.signal })
  // The server overlooks a cancellation that overtakes its request. After this, the hover is waiting for the compiler.
  await expect(server.call('nothing')).rejects.toMatchObject({ code: -32601 })
  impatience.abort(new Error('the pointer has moved'))
  await expect(cancelled).rejects.toThrow('the pointer has moved')

  const { contents } = await server.call('textDocument/hover', place, { timeout: 50_000 })
  expect(contents.value).toContain('const grüße: "€😀"')

  // The server finishes this command only when we have answered its own call, which removes the unused import.
  await server.call('workspace/executeCommand', { command: '_typescript.organizeImports', arguments: [path] })
  expect(edits).toMatchObject([{ newText: '', range: { start: { line: 0 }, end: { line: 1 } } }])

  await stop()
  expect(await server.closed).toBeUndefined()
  await until(() => expect(existsSync(`${folder}/status`) && readFileSync(`${folder}/status`, 'utf8')).toBe('0\n'))

  // The two hovers were the same, so only the cancellation explains an empty answer to the first.
  const output = decodeAll(parseStack('json,content-length'), readFileSync(`${folder}/output`))
  const answerTo = (id) => output.find((message) => message.id === id && !message.method)
  expect([answerTo(2).result, answerTo(4).result.contents]).toEqual([null, contents])
})

test('a language server that is not installed is named in the error', async () => {
  await expect(startLanguageServer([`${folder}/missing`], {}, {})).rejects.toThrow('missing ENOENT')
})

test("the guide's program prints the type of a variable", async () => {
  const reader = await follow(['Ask a language server'])
  expect(await reader.run(reader.commands[0])).toEqual(success(reader.outputs[0]))
})
