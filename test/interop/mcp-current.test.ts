// The MCP recipes against version 2 of the SDK, which speaks revision 2026-07-28 and the older ones.

import { spawn } from 'node:child_process'
import { Client, parseJSONRPCMessage } from '@modelcontextprotocol/client'
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { channel, json, lines, stack } from 'wirestack'
import { rpc } from 'wirestack/rpc'
import { until } from '../support/network.ts'
import { ROOT, succeed } from '../support/programs.ts'
import { follow, success } from './follow.ts'
import { recipe, recipeFile } from './recipes.ts'

const { startMcpServer } = await recipe('Use an MCP server')
const OUR_SERVER = recipeFile('Write an MCP server')

const CURRENT = '2026-07-28'
const ROOTS = { roots: [{ uri: 'file:///project' }] }

describe("our client and the SDK's server", () => {
  async function open(mode, methods) {
    const command = [process.execPath, `${ROOT}test/interop/mcp-current-server.mjs`, mode]
    const { server, call } = await startMcpServer(command, { roots: {} }, methods)
    onTestFinished(() => server.close())
    const use = async (name, params) => JSON.parse((await call('tools/call', { name, ...params })).content[0].text)
    return { call, use }
  }

  test.each([
    ['current', 'modern'],
    ['both', 'modern'],
    ['older', 'legacy'],
  ])('with the revisions %s, they agree on the %s way', async (mode, era) => {
    const { call, use } = await open(mode)
    expect((await call('tools/list')).tools.map(({ name }) => name)).toContain('era')
    expect(await use('era')).toBe(era)
  })

  test('we answer its question by calling again', async () => {
    const { call, use } = await open('current')
    expect(await call('tools/call', { name: 'roots' })).toMatchObject({
      inputRequests: { roots: { method: 'roots/list' } },
    })
    expect(await use('roots', { inputResponses: { roots: ROOTS } })).toEqual(ROOTS)
  })

  async function listen(signal) {
    const [acknowledged, changed] = [vi.fn(), vi.fn()]
    const { call, use } = await open('current', {
      'notifications/subscriptions/acknowledged': acknowledged,
      'notifications/tools/list_changed': changed,
    })
    const listening = call(
      'subscriptions/listen',
      { notifications: { toolsListChanged: true } },
      { timeout: Infinity, signal },
    )
    const ending = listening.catch((error) => error)
    await until(() => expect(acknowledged).toHaveBeenCalled())
    return { use, changed, ending, id: acknowledged.mock.calls[0][0]._meta['io.modelcontextprotocol/subscriptionId'] }
  }

  test('a subscription delivers until we cancel it', async () => {
    const impatience = new AbortController()
    const { use, changed, ending } = await listen(impatience.signal)
    await use('change')
    await until(() => expect(changed).toHaveBeenCalledTimes(1))
    impatience.abort(new Error('enough'))
    expect((await ending).message).toBe('enough')
    await use('change')
    await use('era')
    expect(changed).toHaveBeenCalledTimes(1)
  })

  test('a subscription that the server cancels ends at once', async () => {
    const { use, ending, id } = await listen()
    await use('unsubscribe', { _meta: { subscription: id } })
    expect(await Promise.race([ending, use('era')])).toBeInstanceOf(Error)
  })
})

test.each([
  [{ versionNegotiation: { mode: { pin: CURRENT } } }, CURRENT],
  [{ versionNegotiation: { mode: 'auto' } }, CURRENT],
  [{ versionNegotiation: { mode: 'legacy' } }, '2025-11-25'],
  ...['2025-06-18', '2025-03-26', '2024-11-05'].map((old) => [{ supportedProtocolVersions: [old] }, old]),
])("the SDK's client with %j uses our server's tools in revision %s", async (options, revision) => {
  const client = new Client({ name: 'theirs', version: '2.0.0' }, { capabilities: { roots: {} }, ...options })
  const complaints = []
  client.onerror = (error) => complaints.push(error.message)
  client.setRequestHandler('roots/list', () => ROOTS)
  onTestFinished(() => client.close())
  await client.connect(new StdioClientTransport({ command: process.execPath, args: [OUR_SERVER] }))
  expect(client.getNegotiatedProtocolVersion()).toBe(revision)
  expect((await client.listTools()).tools.map(({ name }) => name)).toEqual(['count', 'roots'])

  const steps = []
  const counted = await client.callTool({ name: 'count' }, { onprogress: ({ progress }) => steps.push(progress) })
  expect([counted.content, steps]).toEqual([[{ type: 'text', text: 'Counted to 3' }], [1, 2, 3]])
  expect(JSON.parse((await client.callTool({ name: 'roots' })).content[0].text)).toEqual(ROOTS)
  await expect(client.callTool({ name: 'other' })).rejects.toMatchObject({ code: -32602 })
  expect(complaints).toEqual([])
})

const answerTo = (line) => JSON.parse(succeed([process.execPath, OUR_SERVER], { input: `${line}\n` }).stdout)

test('our server names its revisions to a client that asks for another', () => {
  const params = { _meta: { 'io.modelcontextprotocol/protocolVersion': '2099-01-01' } }
  const { error } = answerTo(JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'tools/list', params }))
  expect(error).toMatchObject({
    code: -32022,
    data: { requested: '2099-01-01', supported: expect.arrayContaining([CURRENT]) },
  })
})

test('the SDK can read our answer to a line that is not JSON', () => {
  expect(parseJSONRPCMessage(answerTo('{oops'))).toEqual({
    jsonrpc: '2.0',
    error: expect.objectContaining({ code: -32700 }),
  })
})

describe("our server refuses what the SDK's server refuses", () => {
  const VERSION = { 'io.modelcontextprotocol/protocolVersion': CURRENT }
  const declaring = (capabilities) => ({ ...VERSION, 'io.modelcontextprotocol/clientCapabilities': capabilities })

  async function refusalOf(args, method, _meta) {
    const child = spawn(process.execPath, args, { stdio: ['pipe', 'pipe', 'inherit'], timeout: 50_000 })
    const server = rpc(channel({ readable: child.stdout, writable: child.stdin }, stack(json(), lines())))
    onTestFinished(() => server.close())
    return server.call(method, { name: 'roots', _meta }).catch(({ code, data }) => [code, data?.requiredCapabilities])
  }

  test.each([
    ['tools/call', declaring({}), [-32021, { roots: {} }]],
    ['tools/call', VERSION, [-32602, undefined]],
    ['tools/list', VERSION, [-32602, undefined]],
    ['server/discover', VERSION, [-32602, undefined]],
    ['tools/list', declaring(null), [-32602, undefined]],
    ['tools/list', declaring([]), [-32602, undefined]],
    ['tools/list', { ...declaring({}), 'io.modelcontextprotocol/protocolVersion': 7 }, [-32602, undefined]],
  ])('%s with %j', async (method, meta, refusal) => {
    const servers = [[OUR_SERVER], [`${ROOT}test/interop/mcp-current-server.mjs`, 'current']]
    expect(await Promise.all(servers.map((args) => refusalOf(args, method, meta)))).toEqual([refusal, refusal])
  })
})

test('our server refuses a request that names no revision, unless initialize came first', () => {
  expect(answerTo('{"jsonrpc":"2.0","id":1,"method":"tools/list"}').error.code).toBe(-32602)
})

test.each([
  ['auto', { code: -32021, data: { requiredCapabilities: { roots: {} } } }],
  ['legacy', { isError: true, content: [{ text: expect.stringContaining('roots capability') }] }],
])("the SDK's client in %s mode is not asked for roots that it has not declared", async (mode, outcome) => {
  const client = new Client({ name: 'theirs', version: '2.0.0' }, { versionNegotiation: { mode } })
  onTestFinished(() => client.close())
  await client.connect(new StdioClientTransport({ command: process.execPath, args: [OUR_SERVER] }))
  expect(await client.callTool({ name: 'roots' }).catch((error) => error)).toMatchObject(outcome)
})

test.each(['current', 'both'])(
  "our client reports the revisions of the SDK's server (%s) that refuses its own",
  async (mode) => {
    const later = await recipe('Use an MCP server', { without: CURRENT, instead: '2099-01-01' })
    const command = [process.execPath, `${ROOT}test/interop/mcp-current-server.mjs`, mode]
    await expect(later.startMcpServer(command, {}, {})).rejects.toMatchObject({
      code: -32022,
      message: `The server supports only these revisions: ${CURRENT}`,
      data: { supported: [CURRENT] },
    })
  },
)

test.each([
  ['server/discover', { supportedVersions: ['2099-01-01'] }],
  ['initialize', { protocolVersion: '2099-01-01' }],
])('our client stops at an unknown revision in the answer to %s', async (_method, result) => {
  const server = `require('node:readline').createInterface(process.stdin).on('line', (line) => {
    console.log(JSON.stringify({ jsonrpc: '2.0', id: JSON.parse(line).id, result: ${JSON.stringify(result)} }))
  })`
  await expect(startMcpServer([process.execPath, '-e', server], {}, {})).rejects.toMatchObject({
    code: -32022,
    data: { supported: ['2099-01-01'] },
  })
})

test("the guide's program uses the guide's server", async () => {
  const reader = await follow(['Use an MCP server', 'Write an MCP server'])
  expect(await reader.run(reader.commands[0])).toEqual(success(reader.outputs[0]))
})
