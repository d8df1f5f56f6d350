// What a reader sees of marks, folds, gaps, wrapped lines and line numbers.
import { expect, test } from 'vitest'
import { axeViolations } from '../../../fixtures/support/browser.js'
import { scratch } from '../../../fixtures/support/files.js'
import { block, expectShown, GAP, usePages } from '../../../fixtures/support/page.js'
import { expectLegible } from '../../../fixtures/support/reader.js'
import { expectTrueSizes, FAR } from '../../../fixtures/support/skipping.js'

const site = usePages()
const ROWS = Array.from({ length: 12 }, (_, index) => `row${index + 1}()`).join('\n')
const visibleRows = (page) =>
  page.$$eval('[data-row]', (rows) => rows.filter((row) => row.checkVisibility()).map((row) => Number(row.dataset.row)))

/** The numbers as they are drawn. Only the browser's own snapshot has the text of a counter. */
async function drawnNumbers(page) {
  const session = await page.context().newCDPSession(page)
  const { documents, strings } = await session.send('DOMSnapshot.captureSnapshot', { computedStyles: [] })
  return documents[0].layout.text.map((index) => strings[index]).filter((text) => /^\d+$/.test(text))
}

test('the three marks differ without colour, and are legible under an anchor and on a marked row', async () => {
  const source = 'send(mail, now) // a comment @1\nf(old) // a comment\n@1{content: "n"}'
  const page = await site.open(GAP + (await block(source, 'js "comment" ins="l, n" del="old" {2}')))
  const lines = await page.$$eval('mark, ins, del', (marks) => [
    ...new Set(marks.map((mark) => `${mark.localName} ${getComputedStyle(mark).textDecorationLine}`)),
  ])
  expect(lines.sort()).toEqual(['del line-through', 'ins underline', 'mark none'])
  await expectLegible(page)
})

test('a fold opens with no script, and line numbers stay true', async () => {
  const html = await block(ROWS, 'js showLineNumbers{21} collapse={1-9,11}')
  const page = await site.open(html, { javaScriptEnabled: false })
  await expect.poll(() => drawnNumbers(page)).toEqual(['30', '32'])
  await page.getByLabel('9 folded lines').press('Enter')
  await expect.poll(() => drawnNumbers(page)).toEqual([21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 32].map(String))
})

test('a fold opens for a link to its text, and is copied whole', async () => {
  const html = await block(ROWS, 'js collapse={2-11}')
  const page = await site.open(html, { permissions: ['clipboard-read', 'clipboard-write'], bypassCSP: true })
  expect([await visibleRows(page), await axeViolations(page)]).toEqual([[1, 12], []])
  await page.locator('.codenotes-copy').dispatchEvent('click')
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(ROWS)
  await page.goto(`${site.publish(await page.content())}#:~:text=row5`)
  await expect.poll(() => visibleRows(page)).toHaveLength(12)
})

test('the arrow keys go into a fold', async () => {
  const page = await site.open(GAP + (await block('one\ntwo', 'js collapse={2}')))
  await page.evaluate(() => void window.codenotes.start({ hover: ({ text }) => text }))
  await page.focus('pre')
  await page.keyboard.press('ArrowRight')
  await page.keyboard.press('ArrowDown')
  await expectShown(page, 'two')
})

test('blocks with folds and gaps have their true size before they are shown', async () => {
  const include = scratch({ 'a.js': ROWS })
  const blocks = [
    await block(ROWS, 'js collapse={2-5,8-}'),
    await block('', 'js file=/a.js#L1-L4,L6-L8,L10-', { include }),
  ]
  await expectTrueSizes(await site.open(FAR + blocks.join('')), 2)
})

test('a wrapped line keeps its indent', async () => {
  const page = await site.open(await block(`a\n\t  ${'word '.repeat(40)}`, 'text wrap showLineNumbers'), { width: 400 })
  const starts = await page.$$eval('[data-row="2"] [data-col]', (words) =>
    Object.values(Object.groupBy(words, (word) => word.offsetTop)).map(([first]) =>
      Math.round(first.getBoundingClientRect().x),
    ),
  )
  expect([starts.length > 3, new Set(starts).size]).toEqual([true, 1])
})

test.each(['light', 'dark'])('line numbers stay in view, and cover the code that scrolls, in %s', async (scheme) => {
  const html = await block(`${'wide '.repeat(99)}\n`.repeat(2), 'text showLineNumbers {2}')
  const page = await site.open(html, { root: `class="${scheme}"` })
  const { x, y } = await page.locator('pre').boundingBox()
  const gutter = () => page.screenshot({ clip: { x, y: y + 10, width: 45, height: 50 } })
  const atRest = await gutter()
  await page.$eval('pre', (pre) => pre.scrollTo(203, 0))
  expect([await page.$eval('pre', (pre) => pre.scrollLeft), (await gutter()).equals(atRest)]).toEqual([203, true])
})
