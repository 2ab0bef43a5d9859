// A server on version 2 of the MCP SDK. Its argument says which revisions it speaks: current, older or both.

import { inputRequired, McpServer } from '@modelcontextprotocol/server'
import { StdioServerTransport, serveStdio } from '@modelcontextprotocol/server/stdio'

const [mode] = process.argv.slice(2)
const transport = new StdioServerTransport()
const say = (value) => ({ content: [{ type: 'text', text: JSON.stringify(value) }] })

function create({ era }) {
  const mcp = new McpServer({ name: 'theirs', version: '2.0.0' })
  mcp.registerTool('era', {}, () => say(era))
  mcp.registerTool('roots', {}, ({ mcpReq: { inputResponses } }) =>
    inputResponses ? say(inputResponses.roots) : inputRequired({ inputRequests: { roots: inputRequired.listRoots() } }),
  )
  mcp.registerTool('change', {}, () => {
    mcp.sendToolListChanged()
    return say('changed')
  })
  mcp.registerTool('unsubscribe', {}, async ({ mcpReq: { _meta } }) => {
    const params = { requestId: _meta.subscription, reason: 'enough' }
    await transport.send({ jsonrpc: '2.0', method: 'notifications/cancelled', params })
    return say('cancelled')
  })
  return mcp
}

if (mode === 'older') await create({ era: 'legacy' }).connect(transport)
else serveStdio(create, { transport, legacy: mode === 'current' ? 'reject' : 'serve' })
