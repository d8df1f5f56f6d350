// Finding things in a site of `--browse`, in a real browser and straight from the disk.
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { axeViolations, complaintsOf, launch, serveFolder } from '../../../fixtures/support/browser.js'
import { codenotes } from '../../../fixtures/support/files.js'
import { useFolder } from '../../../fixtures/support/install.js'

const room = (lines) => '// Room.\n'.repeat(lines)
const LONG = `export const first = 1\n${room(598)}export const middle = first\n${room(599)}export const last = middle\n${room(60)}`
const FILES = {
  'README.md': '# Front\n\n[guide](guide.md)',
  'guide.md': `# The guide\n\n> [!NOTE]\n> Mind this.\n\n${'Words.\n\n'.repeat(40)}## Adding up\n\n${'Words.\n\n'.repeat(40)}`,
  'src/lib #1.ts': `export const add = (a: number) => a + 1\nexport class Adder {\n  addTwice() {\n    return this\n  }\n}\n`,
  'src/main.ts': `import { add } from './lib #1'\nconst one = add(add(1)) // <b>bold</b>\nconst f = (add: 2) => add\n`,
  'src/other.ts': `import { add as plus } from './lib #1'\n${room(80)}plus(2)\n`,
  'src/long.ts': LONG,
  'src/vault.ts': 'export class Vault {\n  #lock() {}\n  shut = () => this.#lock()\n}\n',
}
const LIB = 'src/lib%20%231.ts.html'
const folder = useFolder()
let browser
/** For axe, which cannot read a stylesheet from the disk. */
let server

beforeAll(async () => {
  for (const [name, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), text)
  }
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'))
  codenotes(folder, ['.', '--browse', '--hovers', '--out-dir', 'site'])
  browser = await launch()
  server = await serveFolder(join(folder, 'site'), '/a/b')
})
afterAll(() => Promise.all([browser.close(), server.close()]))

const site = `${pathToFileURL(folder)}/site/`
async function open(path, { width = 1280, base = site, ...options } = {}) {
  const context = await browser.newContext({ viewport: { width, height: 640 }, ...options })
  const page = await context.newPage()
  const complaints = complaintsOf(page)
  page.loaded = []
  page.on('request', (request) => page.loaded.push(...(request.url().match(/(?<=codenotes-index\/).*/) ?? [])))
  onTestFinished(async () => {
    await context.close()
    expect(complaints).toEqual([])
  })
  await page.goto(base + path)
  return page
}

const name = (page, line, text) => page.locator(`#L${line} [data-hover]:text-is("${text}")`).first()
const expectAt = (page, path) => expect.poll(() => page.url()).toBe(site + path)
const scrolled = (page) => page.evaluate(() => Math.round(scrollY))
const focusedText = (page) => page.evaluate(() => document.activeElement.textContent)
/** On screen, and under nothing. */
const expectSeen = (page, selector) =>
  expect
    .poll(() =>
      page.$eval(selector, (element) => {
        const { x, y, height } = element.getClientRects()[0]
        return element.contains(document.elementFromPoint(x + 2, y + height / 2))
      }),
    )
    .toBe(true)

test('a hover counts the uses, and leads to their lines by file', async () => {
  const page = await open('src/main.ts.html')
  expect(page.loaded).toEqual([])
  await name(page, 2, 'add').hover()
  await page.getByRole('link', { name: '6 uses' }).click()
  const list = page.getByRole('dialog')
  await list.getByRole('heading', { name: '6 uses of add in 2 files' }).waitFor()
  expect(await list.locator('h3, a').allTextContents()).toEqual([
    'src/main.ts',
    "1 import { add } from './lib #1'",
    '2 const one = add(add(1)) // <b>bold</b>',
    '2 const one = add(add(1)) // <b>bold</b>',
    'src/other.ts',
    "1 import { add as plus } from './lib #1'",
    "1 import { add as plus } from './lib #1'",
    '82 plus(2)',
  ])
  expect(page.loaded).toHaveLength(1)

  await list.getByRole('link', { name: 'plus(2)' }).click()
  await expectAt(page, 'src/other.ts.html#L82')
  await expectSeen(page, '#L82')
  await page.goBack()
  await expect.poll(() => focusedText(page)).toBe('82 plus(2)')
})

test('a definition has its uses too, and `this` is none of them', async () => {
  const page = await open(LIB)
  for (const [line, text, count] of [
    [1, 'a', '1 use'],
    [2, 'Adder', 'No uses'],
  ]) {
    await page.keyboard.press('Escape')
    await name(page, line, text).hover()
    await expect.poll(() => page.locator('.codenotes-definition').allTextContents()).toEqual([count])
  }
})

test('a private method is no use of itself', async () => {
  const page = await open('src/vault.ts.html')
  await name(page, 2, 'lock').hover()
  await expect.poll(() => page.locator('.codenotes-definition').allTextContents()).toEqual(['1 use'])
})

test('a middle click opens a definition, or the uses, in a new tab', async () => {
  const page = await open('src/main.ts.html')
  const inNewTab = async (locator) => {
    const [tab] = await Promise.all([page.context().waitForEvent('page'), locator.click({ button: 'middle' })])
    await tab.waitForURL(/\.html/)
    return tab
  }
  expect((await inNewTab(name(page, 2, 'add'))).url()).toBe(`${site}${LIB}#L1`)
  await page.bringToFront()
  await name(page, 1, 'add').hover()
  const tab = await inNewTab(page.getByRole('link', { name: '6 uses' }))
  await tab.getByRole('heading', { name: '6 uses of add' }).waitFor()
  await expectAt(page, 'src/main.ts.html')
})

test.each(['', '#L600', '#L1-L3'])(
  'from the address %j, Back returns from a definition in the same file',
  async (hash) => {
    const page = await open(`src/long.ts.html${hash}`)
    for (const jump of [
      () => name(page, 1200, 'middle').click({ modifiers: ['ControlOrMeta'] }),
      () =>
        name(page, 1200, 'middle')
          .hover()
          .then(() => page.getByRole('link', { name: 'Go to definition' }).click()),
    ]) {
      await name(page, 1200, 'middle').scrollIntoViewIfNeeded()
      await expectSeen(page, '#L1200')
      const left = await scrolled(page)
      await jump()
      await expectSeen(page, '#L600')
      await page.goBack()
      await expect.poll(() => scrolled(page)).toBe(left)
    }
  },
)

test('Back from another page returns to the place left, not to the line in the address', async () => {
  const page = await open('src/other.ts.html#L1')
  await name(page, 82, 'plus').scrollIntoViewIfNeeded()
  const left = await scrolled(page)
  await name(page, 82, 'plus').click({ modifiers: ['ControlOrMeta'] })
  await expectAt(page, `${LIB}#L1`)
  await page.goBack()
  await page.waitForLoadState()
  await expect.poll(() => scrolled(page)).toBe(left)
})

test.each([
  ['add', `${LIB}#L1`],
  ['adder.addtw', `${LIB}#L3`],
  ['adtwc', `${LIB}#L3`],
  ['main', 'src/main.ts.html'],
  ['src/oth', 'src/other.ts.html'],
  ['long last', 'src/long.ts.html#L1200'],
  ['./src/long.ts:600:14', 'src/long.ts.html#L600'],
  ['adding', 'guide.html#adding-up'],
  ['the guide', 'guide.html'],
])('in the finder, %j and Enter lead to %s', async (query, path) => {
  const page = await open('src/index.html')
  await page.keyboard.press('/')
  await page.keyboard.type(query)
  await page.keyboard.press('Enter')
  await expectAt(page, path)
})

test.each(['#Adding-Up', '#user-content-adding-up'])('%s leads to its heading, as on GitHub', async (hash) => {
  const page = await open(`guide.html${hash}`)
  await expectAt(page, 'guide.html#adding-up')
  await expectSeen(page, '#adding-up')
  await page.goto(`${site}guide.html#the-guide`)
  await page.goto(`${site}guide.html${hash}`)
  await expectSeen(page, '#adding-up')
  await page.goBack()
  await expectAt(page, 'guide.html#the-guide')
})

test('the finder is a combobox, which loads only the names', async () => {
  const page = await open('guide.html')
  await page.keyboard.press('Control+k')
  const field = page.getByRole('combobox')
  await field.pressSequentially('add')
  const names = () => page.locator('[role=option] b').allTextContents()
  await expect.poll(names).toEqual(['add', 'Adder', 'addTwice', 'Adding up', 'README.md'])
  await page.keyboard.press('ArrowUp')
  await page.keyboard.press('ArrowUp')
  const chosen = page.getByRole('option', { selected: true })
  expect(await chosen.getAttribute('id')).toBe(await field.getAttribute('aria-activedescendant'))
  expect(page.loaded).toEqual(['names.js'])
  await page.keyboard.press('Enter')
  await expectSeen(page, '#adding-up')
  await page.getByRole('button', { name: 'Find' }).click()
  await field.pressSequentially('no/such')
  expect([await field.inputValue(), await page.getByRole('status').textContent()]).toEqual([
    'no/such',
    'Nothing matches.',
  ])
})

test.each([320, 1280, 1600])('at %i pixels the outline leads to a line, and the path stays in view', async (width) => {
  const page = await open('src/long.ts.html', { width })
  if (width === 320) await page.getByRole('button', { name: 'Outline' }).click()
  await page.getByRole('navigation', { name: 'Outline' }).getByRole('link', { name: 'middle' }).click()
  await expectSeen(page, '#L600')
  await expectSeen(page, '.browse-header [aria-current]')
  await expect.poll(() => page.locator('#browse-outline [aria-current]').allTextContents()).toEqual(['middle'])
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width)
})

test('a jump shows the start of its line, though the code was scrolled sideways', async () => {
  const page = await open('src/main.ts.html', { width: 320 })
  const left = () => page.$eval('main pre', (pre) => pre.scrollLeft)
  await page.$eval('main pre', (pre) => pre.scrollTo(999, 0))
  expect(await left()).toBeGreaterThan(50)
  await page.getByRole('button', { name: 'Outline' }).click()
  await page.getByRole('navigation', { name: 'Outline' }).getByRole('link', { name: 'one' }).click()
  await expect.poll(left).toBe(0)
})

test('the arrow keys start at the line that the reader has come to', async () => {
  const page = await open('src/long.ts.html#L600')
  for (const start of [() => {}, () => page.$eval('main pre', (pre) => pre.focus({ preventScroll: true }))]) {
    await start()
    await page.keyboard.press('ArrowRight')
    expect(await page.evaluate(() => document.activeElement.closest('.line')?.id)).toBe('L600')
  }
})

test('tabbing on from a hover leaves the page where it is', async () => {
  const page = await open('src/long.ts.html#L600')
  await page.keyboard.press('ArrowRight')
  await page.getByRole('link', { name: '1 use' }).waitFor()
  const place = await scrolled(page)
  for (let count = 0; count < 2; count++) await page.keyboard.press('Tab')
  expect([await page.evaluate(() => document.activeElement.className), await scrolled(page)]).toEqual([
    'codenotes-copy',
    place,
  ])
})

test('a long file is still one text, with lines of one height', async () => {
  const page = await open('src/long.ts.html#L598')
  await expectSeen(page, '#L598')
  const tops = await page.$$eval('#L599, #L600, #L601, #L602', (lines) =>
    lines.map((line) => line.getBoundingClientRect().top),
  )
  for (const index of [1, 2, 3]) expect(tops[index] - tops[index - 1]).toBeCloseTo(tops[1] - tops[0], 0)
  const selected = await page.$eval('main code', (code) => {
    getSelection().selectAllChildren(code)
    return getSelection().toString()
  })
  expect(selected.trimEnd()).toBe(LONG.trimEnd())
})

test.each(['light', 'dark'])('from a server and under a prefix, all of it is accessible, %s', async (colorScheme) => {
  const options = { base: `${server.origin}/a/b/`, colorScheme }
  expect(await axeViolations(await open('guide.html', options))).toEqual([])
  const page = await open(LIB, options)
  expect(await axeViolations(page)).toEqual([])
  await name(page, 1, 'add').hover()
  await page.getByRole('link', { name: '6 uses' }).click()
  await page.getByRole('heading', { name: '6 uses of add' }).waitFor()
  expect(await axeViolations(page)).toEqual([])
  await page.keyboard.press('/')
  await page.getByRole('option').first().waitFor()
  expect(await axeViolations(page)).toEqual([])
})
