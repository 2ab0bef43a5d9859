import { expect, test } from 'vitest'
import { startChromium } from './chromium.ts'
import { follow, success } from './follow.ts'
import { freePort } from './free-port.ts'
import { recipe } from './recipes.ts'

const PAGE = `data:text/html;charset=utf-8,${encodeURIComponent('<title>Grüße €😀</title>')}`

test("Chromium's DevTools take commands and send events as text, and the error for binary says so", async () => {
  const port = await freePort()
  const browser = await startChromium(`--remote-debugging-port=${port}`)
  await browser.newPage()
  const targets = await (await fetch(`http://127.0.0.1:${port}/json/list`)).json()
  const tab = targets.find(({ type }) => type === 'page').webSocketDebuggerUrl

  const { titleOf } = await recipe('Drive Chromium')
  expect(await titleOf(tab, PAGE)).toBe('Grüße €😀')
  await expect(titleOf(tab, 'no address')).rejects.toThrow('invalid URL')

  const inBinary = await recipe('Drive Chromium', { without: ', { text: true }' })
  await expect(inBinary.titleOf(tab, PAGE)).rejects.toMatchObject({
    code: 'CLOSED',
    message: expect.stringContaining('set text: true'),
  })
})

test("the guide's program prints the title of a page", async () => {
  const reader = await follow(['Drive Chromium'])
  await (await startChromium(`--remote-debugging-port=${reader.port}`)).newPage()
  expect(await reader.run(reader.commands[0])).toEqual(success(reader.outputs[0]))
})
