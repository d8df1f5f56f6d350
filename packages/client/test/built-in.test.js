// Hovers from a language server, as a reader meets them.
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { codenotes } from '../../../fixtures/support/files.js'
import { away, block, expectShown, focused, GAP, usePages } from '../../../fixtures/support/page.js'
import { project, TYPESCRIPT } from '../../../fixtures/support/projects.js'
import { expectLegible } from '../../../fixtures/support/reader.js'

const site = usePages()
const hovers = { root: 'fixtures/gallery', servers: { ts: true } }
const SOURCE = '/** A **doc** */\nconst one = 1 + 1\nconst two = one // @1\n@1{match: "two", content: "Note"}'
const ONE = 'const one: numberA doc'
const token = (page, text) => page.locator(`[data-hover]:text-is("${text}")`).last()

test("the command's pages of a real project work from disk, with no request but for their assets, in light and dark", async () => {
  const root = project(TYPESCRIPT)
  expect(codenotes(root, ['src', '--hovers', '--out-dir', 'site']).status).toBe(0)
  const page = await site.open('')
  const requests = []
  page.on('request', (request) => requests.push(request.url()))
  const fileOf = (name) => pathToFileURL(join(root, 'site', name)).href
  await page.goto(fileOf('main.ts.html'))
  await expectLegible(page, { selector: '[data-hover]:not([data-note] *)' })
  await token(page, 'add').hover()
  await expectShown(page, '(alias) function add(a: number): numberAdds one.')
  const colours = await page
    .locator(':popover-open pre span')
    .evaluateAll((spans) => spans.map((span) => getComputedStyle(span).color))
  expect([new Set(colours).size > 2, await page.textContent(':popover-open strong')]).toEqual([true, 'one'])
  expect(requests.filter((url) => !url.startsWith('data:')).sort()).toEqual(
    ['codenotes.css', 'codenotes.js', 'main.ts.html'].map(fileOf),
  )
})

test.each([true, false])('arrow keys walk the tokens that have an answer (columns: %s)', async (columns) => {
  const page = await site.open(GAP + (await block(SOURCE, 'ts', { hovers, columns })))
  await page.keyboard.press('Tab')
  for (const [key, text, shown] of [
    ['ArrowRight', 'one', ONE],
    ['ArrowDown', 'two', 'Note'],
    ['ArrowRight', 'one', ONE],
    ['ArrowLeft', 'two', 'Note'],
  ]) {
    await page.keyboard.press(key)
    expect(await focused(page)).toBe(text)
    await expectShown(page, shown)
  }
})

test('a tap opens one, and it wins over a live hover', async () => {
  const page = await site.open(GAP + (await block(SOURCE, 'ts', { hovers })), {
    hasTouch: true,
    isMobile: true,
    width: 320,
  })
  await page.evaluate(() => void window.codenotes.start({ hover: () => 'Live' }))
  await token(page, 'one').tap()
  await expectShown(page, ONE)
  await page.tap('h1')
  await page.tap('[data-row="3"] [data-col="1"]')
  await expectShown(page, 'Live')
})

test('tokens are quiet until the pointer or the focus is in the block', async () => {
  const page = await site.open(GAP + (await block(SOURCE, 'ts', { hovers })))
  const line = () => token(page, 'one').evaluate((node) => getComputedStyle(node).textDecorationLine)
  const seen = [await line()]
  for (const act of [() => page.hover('summary'), () => away(page), () => page.keyboard.press('Tab')])
    seen.push(await act().then(line))
  expect(seen).toEqual(['none', 'underline', 'none', 'underline'])
})

test("data from a visitor's comment makes only harmless elements", async () => {
  const kinds = [
    ['script', ''],
    ['a', 'javascript:alert(1)'],
    ['span', 'color:red;position:fixed'],
  ]
  const parts = ['<img src=x onerror=alert(1)>', [0, 'alert(1)'], [1, 'link'], [2, 'over']]
  const answers = JSON.stringify([parts, kinds]).replaceAll('"', '~')
  const page = await site.open(
    `<p data-file data-hovers="x"><b data-hover="0">here</b></p><i id="x" data-answers="${answers}"></i>`,
  )
  await page.click('b')
  expect(await page.innerHTML(':popover-open .codenotes-prose')).toBe(
    '&lt;img src=x onerror=alert(1)&gt;<span>alert(1)</span><a>link</a><span>over</span>',
  )
})
