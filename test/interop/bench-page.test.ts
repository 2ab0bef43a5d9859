import { expect, test } from 'vitest'
import { toHtml } from '../../packages/cli/src/bench/html.ts'
import { reportOf, row, USUAL } from '../support/bench-reports.ts'
import { startChromium } from './chromium.ts'

/** Runs in the page. A word, with its hyphens and dots, is broken if its letters lie on more than one line. */
function inspectPage() {
  const broken = []
  let words = 0
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT)
  while (walker.nextNode()) {
    for (const { 0: word, index } of walker.currentNode.data.matchAll(/[\w.-]+/g)) {
      const range = document.createRange()
      range.setStart(walker.currentNode, index)
      range.setEnd(walker.currentNode, index + word.length)
      if (new Set([...range.getClientRects()].map(({ top }) => Math.round(top))).size > 1) broken.push(word)
      if (word === 'length-prefix') words++
    }
  }
  const { scrollWidth, clientWidth } = document.documentElement
  const labelPixels = (12 * document.querySelector('svg').getBoundingClientRect().width) / 900
  return { broken: [...new Set(broken)], words, overflow: scrollWidth - clientWidth, labelPixels }
}

test.each([1280, 375])('at %d pixels no name breaks inside a word, and the page holds its width', async (width) => {
  const page = await (await startChromium()).newPage({ viewport: { width, height: 800 } })
  for (const link of [64e3, 1e7, 1e8, 1e11]) {
    await page.setContent(toHtml(reportOf(USUAL, link)))
    const { broken, words, overflow, labelPixels } = await page.evaluate(inspectPage)
    expect({ broken, overflow }).toEqual({ broken: [], overflow: 0 })
    expect(words).toBeGreaterThan(USUAL.length)
    const isCut = await page
      .locator('.scroll')
      .evaluateAll((all) => all.map((box) => box.scrollWidth > box.clientWidth))
    expect(isCut).toEqual([width < 900, width < 900])
    expect(labelPixels).toBeGreaterThan(11)
  }

  const long = 'x'.repeat(300)
  const spec = `json,magic:<b>&amp;,deflate:dictionary=/some-folder/${long},length-prefix`
  await page.setContent(toHtml(reportOf([row(spec, 50, 1e5), ...USUAL], 1e7, `<img src=x>/${long}`)))
  expect(await page.evaluate(inspectPage)).toMatchObject({ broken: [long], overflow: 0 })
  expect(await page.locator('b, img').count()).toBe(0)
  expect(await page.locator('tr.pick .name').innerText()).toBe(spec)
})
