// The MCP recipes against version 1 of the SDK, which knows only the revisions that start with `initialize`.

import { once } from 'node:events'
import { Client } from '@modelcontextprotocol/sdk/client/index.js'
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js'
import { ListRootsRequestSchema } from '@modelcontextprotocol/sdk/types.js'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { until } from '../support/network.ts'
import { ROOT } from '../support/programs.ts'
import { recipe, recipeFile } from './recipes.ts'

const { startMcpServer } = await recipe('Use an MCP server')

describe("our client and the SDK's server", () => {
  async function open(methods) {
    const noise = vi.spyOn(console, 'warn').mockImplementation(() => {})
    onTestFinished(() => noise.mockRestore())
    const { server, call } = await startMcpServer(
      [process.execPath, `${ROOT}test/interop/mcp-server.mjs`],
      { roots: {} },
      methods,
    )
    onTestFinished(() => server.close())
    async function use(name, params, options) {
      const { content } = await call('tools/call', { name, arguments: {}, ...params }, options)
      return JSON.parse(content[0].text)
    }
    return { server, use, noise }
  }

  test('tools, progress, and a ping each way', async () => {
    const progress = []
    const { server, use } = await open({ 'notifications/progress': (params) => void progress.push(params) })
    expect((await server.call('tools/list')).tools.map(({ name }) => name)).toContain('add')
    expect(await use('add', { arguments: { a: 2, b: 3 }, _meta: { progressToken: 'sum' } })).toBe(5)
    expect(progress).toEqual([1, 2].map((progress) => ({ progressToken: 'sum', progress })))
    expect([await server.call('ping'), await use('ping'), await use('events')]).toEqual([{}, {}, []])
    await server.close()
    expect(await server.closed).toBeUndefined()
  })

  test('we cancel its tool', async () => {
    const { use } = await open()
    const impatience = new AbortController()
    const waiting = use('wait', {}, { signal: impatience.signal })
    await until(async () => expect(await use('events')).toEqual(['waiting']))
    impatience.abort(new Error('enough'))
    await expect(waiting).rejects.toThrow('enough')
    await until(async () => expect(await use('events')).toEqual(['waiting', 'cancelled: enough']))
  })

  test('it cancels its call to us, and gets no late answer', async () => {
    const cancelled = []
    const { use } = await open({
      async 'roots/list'(_params, { id, signal }) {
        if (!signal.aborted) await once(signal, 'abort')
        cancelled.push(id)
        return { roots: [] }
      },
    })
    expect(await use('roots')).toContain('timed out')
    await until(() => expect(cancelled).toEqual([0]))
    expect(await use('events')).toEqual([])
  })

  test('what it logs to standard output is neither answered nor counted', async () => {
    const { use, noise } = await open()
    expect(noise).toHaveBeenCalledTimes(1)
    expect(await use('log')).toBe('logged')
    expect(noise).toHaveBeenCalledTimes(1 + 122 + 1)
    expect(await use('events')).toEqual([])
  })
})

describe("the SDK's client and our server", () => {
  async function open(listRoots) {
    const args = [recipeFile('Write an MCP server')]
    const transport = new StdioClientTransport({ command: process.execPath, args, stderr: 'pipe' })
    const client = new Client({ name: 'theirs', version: '1.0.0' }, { capabilities: { roots: {} } })
    const complaints = []
    client.onerror = (error) => complaints.push(error.message)
    transport.stderr.on('data', (text) => complaints.push(String(text)))
    client.setRequestHandler(ListRootsRequestSchema, listRoots)
    onTestFinished(() => client.close())
    await client.connect(transport)
    return { client, complaints }
  }

  test('tools, progress, a ping, and a call back', async () => {
    const roots = [{ uri: 'file:///project' }]
    const { client, complaints } = await open(() => ({ roots }))
    expect(client.getServerVersion().name).toBe('my-server')
    expect(await client.ping()).toEqual({})
    expect((await client.listTools()).tools.map(({ name }) => name)).toEqual(['count', 'roots'])

    const steps = []
    const counted = await client.callTool({ name: 'count' }, undefined, { onprogress: (step) => steps.push(step) })
    expect(counted.content).toEqual([{ type: 'text', text: 'Counted to 3' }])
    expect(steps).toEqual([1, 2, 3].map((progress) => ({ progress, total: 3 })))
    expect(JSON.parse((await client.callTool({ name: 'roots' })).content[0].text)).toEqual({ roots })
    await expect(client.callTool({ name: 'other' })).rejects.toMatchObject({ code: -32602 })
    expect(complaints).toEqual([])
  })

  test('it cancels our tool, which cancels its own call to the client', async () => {
    const impatience = new AbortController()
    let ourCall: AbortSignal | undefined
    const { client, complaints } = await open(async (_request, { signal }) => {
      ourCall = signal
      impatience.abort(new Error('enough'))
      await once(signal, 'abort')
      return { roots: [] }
    })
    await expect(client.callTool({ name: 'roots' }, undefined, { signal: impatience.signal })).rejects.toThrow('enough')
    await until(() => expect(ourCall?.aborted).toBe(true))
    // An answer to the cancelled request would arrive before this one, and the SDK would complain of it.
    await client.ping()
    expect(complaints).toEqual([])
  })
})
