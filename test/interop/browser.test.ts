import { expect, test } from 'vitest'
import { startServer, typescript } from '../support/programs.ts'
import { startChromium } from './chromium.ts'

test('the browser example works in Chromium, with no unsafe-eval', async () => {
  const server = await startServer(typescript('examples/browser/server.ts'))
  const browser = await startChromium()
  const page = await browser.newPage()
  const complaints = []
  page
    .on('console', (message) => complaints.push(message.text()))
    .on('pageerror', (error) => complaints.push(error.message))
  await page.addInitScript(
    "addEventListener('securitypolicyviolation', (event) => console.error(event.violatedDirective))",
  )

  const response = await page.goto(`http://127.0.0.1:${server.port}`)
  expect(response.headers()['content-security-policy']).toBe("default-src 'self'")
  const output = (id) => page.locator(`#${id}:not(:empty)`).textContent({ timeout: 50_000 })
  expect(await output('engine')).toBe('fflate')
  expect(await output('socket')).toMatch(/^MESSAGE 100, after 1692 bytes went as \d{3}$/)
  expect(await output('document')).toBe('1000000 readings, 22 °C on average')
  expect([complaints, server.stderr]).toEqual([[], ''])
})
