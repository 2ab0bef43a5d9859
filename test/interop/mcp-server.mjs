// A server on the MCP SDK, with the bad habit of logging to standard output.

import { once } from 'node:events'
import { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js'
import { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js'
import { z } from 'zod'

const mcp = new McpServer({ name: 'theirs', version: '1.0.0' })
const events = []
const say = (value) => ({ content: [{ type: 'text', text: JSON.stringify(value) }] })
mcp.server.onerror = (error) => events.push(`error: ${error.message}`)

mcp.registerTool('add', { inputSchema: { a: z.number(), b: z.number() } }, async ({ a, b }, extra) => {
  for (const progress of [1, 2]) {
    await extra.sendNotification({ method: 'notifications/progress', params: { ...extra._meta, progress } })
  }
  return say(a + b)
})
mcp.registerTool('log', {}, () => {
  console.log(JSON.stringify(Object.fromEntries(Array.from({ length: 120 }, (_, i) => [`key${i}`, i])), null, 2))
  console.log(JSON.stringify({ level: 'info', message: 'JSON, but not JSON-RPC' }))
  return say('logged')
})
mcp.registerTool('ping', {}, async () => say(await mcp.server.ping()))
mcp.registerTool('wait', {}, async ({ signal }) => {
  events.push('waiting')
  await once(signal, 'abort')
  events.push(`cancelled: ${signal.reason}`)
  return say('too late')
})
mcp.registerTool('roots', {}, () => mcp.server.listRoots({}, { timeout: 200 }).then(say, ({ message }) => say(message)))
mcp.registerTool('events', {}, () => say(events))

console.log('Starting up…')
await mcp.connect(new StdioServerTransport())
