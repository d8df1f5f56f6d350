// A site of `--browse` in a real browser, straight from the disk.
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { complaintsOf, launch } from '../../../fixtures/support/browser.js'
import { codenotes } from '../../../fixtures/support/files.js'
import { useFolder } from '../../../fixtures/support/install.js'
import { expectShown } from '../../../fixtures/support/page.js'

const FILES = {
  'README.md': '# Front',
  'src/lib.ts': `${'// Room.\n'.repeat(80)}export const add = (a: number) => a + 1\n`,
  'src/main.ts': "import { add } from './lib'\nconst one = 1\nconst f = (one: 2) => one\nadd(one)\n",
}
const folder = useFolder()
let browser

beforeAll(async () => {
  mkdirSync(join(folder, 'src'))
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text)
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'))
  codenotes(folder, ['.', '--browse', '--hovers', '--out-dir', 'site'])
  browser = await launch()
})
afterAll(() => browser.close())

const site = `${pathToFileURL(folder)}/site/`
async function open(path, { width = 1280, ...options } = {}) {
  const page = await browser.newPage({ viewport: { width, height: 640 }, ...options })
  const complaints = complaintsOf(page)
  onTestFinished(async () => {
    await page.close()
    expect(complaints).toEqual([])
  })
  await page.goto(site + path)
  return page
}

const name = (page, line, text) => page.locator(`#L${line} [data-hover]:text-is("${text}")`)
const expectAt = (page, path) => expect.poll(() => page.url()).toBe(site + path)
const linesWith = (page, selector) =>
  page.$$eval(selector, (found) => found.map((each) => each.closest('.line').id).join(' '))
const expectInView = (page, selector) =>
  expect
    .poll(async () => {
      const { y } = await page.locator(selector).boundingBox()
      return y >= -1 && y < 640
    })
    .toBe(true)

test("a hover's link leads to the line on another page", async () => {
  const page = await open('src/main.ts.html')
  await name(page, 4, 'add').hover()
  await page.getByRole('link', { name: 'Go to definition' }).click()
  await expectAt(page, 'src/lib.ts.html#L81')
  await expectInView(page, '#L81')
})

test('pointing lights the uses of one thing, and Ctrl-click goes to it', async () => {
  const page = await open('src/main.ts.html')
  await name(page, 4, 'one').hover()
  await expect.poll(() => linesWith(page, '[data-lit]')).toBe('L2 L4')
  await name(page, 4, 'one').click({ modifiers: ['ControlOrMeta'] })
  await expectAt(page, 'src/main.ts.html#L2')
  await page.mouse.move(1, 1)
  await expectShown(page)
  await expect.poll(() => linesWith(page, '[data-lit]')).toBe('')
})

test('an address names a range of lines, and clicks on numbers make one', async () => {
  const page = await open('src/lib.ts.html#L70-L72')
  expect(await linesWith(page, '[data-selected]')).toBe('L70 L71 L72')
  await expectInView(page, '#L70')
  await page.click('#L75 > a')
  await page.click('#L74 > a', { modifiers: ['Shift'] })
  await expectAt(page, 'src/lib.ts.html#L74-L75')
  expect(await linesWith(page, '[data-selected]')).toBe('L74 L75')
})

test('on a phone with no script, the tree leads to every page', async () => {
  const page = await open('src/lib.ts.html', { width: 320, javaScriptEnabled: false })
  await page.click('.browse-header > a')
  await expectInView(page, '#browse-tree')
  for (const [label, path] of [
    ['main.ts', 'src/main.ts.html'],
    ['README.md', 'index.html'],
    ['src', 'src/index.html'],
  ]) {
    await page.click(`#browse-tree a:text-is("${label}")`)
    await expectAt(page, path)
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320)
  }
})
