// Notes that show: under their lines, beside them, and step by step.
import { describe, expect, test } from 'vitest'
import { axeViolations } from '../../../fixtures/support/browser.js'
import { block, expectShown, usePages } from '../../../fixtures/support/page.js'
import { byColorScheme } from '../../../fixtures/support/reader.js'

const site = usePages()
const SOURCE = `function deliver(mail, now) { // @1 @2
  if (late) { // @3
    retry(mail) // @4
  }
  one()
  two()
  return report(${'argument, '.repeat(16)}last) // @5
}
@1{match: "mail", content: "First"}
@2{match: "now", title: "Title", markdown: "Second, with [a link](#to)\\n\\n- and\\n- a list"}
@3{lines: 3, content: "Third"}
@4{match: "retry", content: "Fourth", options: {variant: "danger"}}
@5{match: "last", content: "Fifth"}`
/** The first and last row of each note. */
const ROWS = { 1: [1, 1], 2: [1, 1], 3: [2, 4], 4: [3, 3], 5: [7, 7] }
const FILLER = 'fill()\n'.repeat(40)
const TOUR = `top() // @3\n${FILLER}middle() // @1\n${FILLER}end(${'argument, '.repeat(16)}far) // @7
@1{content: "Middle"}
@3{markdown: "${'Long\\n\\n'.repeat(30)}"}
@7{match: "far", content: "End"}`
const TALL = '<div style="height:900px"></div>'
const PHONE = { width: 360, hasTouch: true, isMobile: true }

const sample = (info) => block(SOURCE, `js id=b ${info}`)
const tour = (options) => block(TOUR, 'js id=b notes=steps showLineNumbers', options)
const entry = (id) => `.codenotes-entry:has(#b-${id})`
const anchor = (id) => `pre a[href="#b-${id}"]`
const row = (number) => `[data-row="${number}"]`
const NEXT = '[data-step-by="1"]'

const first = (page, selector) => page.locator(selector).first()
const box = (page, selector) => first(page, selector).evaluate((node) => node.getBoundingClientRect().toJSON())
const style = (page, selector, name) => first(page, selector).evaluate((node, key) => getComputedStyle(node)[key], name)
const hasFocus = (page, selector) => page.evaluate((given) => document.activeElement.matches(given), selector)
const seen = (page) =>
  page.locator('[data-note-body]:visible').evaluateAll((bodies) => bodies.map((body) => body.dataset.noteBody).join(''))

/** No note lies on a line or on another note, or outside the block, and the page does not scroll sideways. */
async function expectApart(page) {
  const faults = await page.evaluate(() => {
    const frame = document.querySelector('figure').getBoundingClientRect()
    const { right } = document.querySelector('pre').getBoundingClientRect()
    const boxes = (selector) => [...document.querySelectorAll(selector)].map((node) => node.getBoundingClientRect())
    const notes = boxes('.codenotes-entry')
    const code = boxes('.codenotes-run').map(({ top, bottom }) => ({ top, bottom, left: frame.left, right }))
    const meet = (a, b) =>
      Math.min(a.bottom - b.top, b.bottom - a.top, a.right - b.left, b.right - a.left) > 1 && a !== b
    return notes.flatMap((note, index) => [
      ...([...notes, ...code].some((other) => meet(note, other)) ? [`${index} covers something`] : []),
      ...(note.left < frame.left || note.right > frame.right || note.bottom > frame.bottom ? [`${index} is cut`] : []),
      ...(document.documentElement.scrollWidth > innerWidth ? ['the page is too wide'] : []),
    ])
  })
  expect([await seen(page), faults]).toEqual(['12345', []])
}

async function expectUnder(page) {
  await expectApart(page)
  for (const [id, [, last]] of Object.entries(ROWS)) {
    const [note, line, next] = await Promise.all([entry(id), row(last), row(last + 1)].map((part) => box(page, part)))
    expect([note.top >= line.bottom, note.bottom <= next.top], `note ${id}`).toEqual([true, true])
  }
}

async function expectBeside(page) {
  await expectApart(page)
  // The second follows the first, which has the same line.
  for (const id of [1, 3, 4, 5]) {
    const [note, line, pre] = await Promise.all([entry(id), row(ROWS[id][0]), 'pre'].map((part) => box(page, part)))
    expect([Math.abs(note.top - line.top) < 6, note.left >= pre.right - 1], `note ${id}`).toEqual([true, true])
  }
}

/** Only that note shows, and its anchor is in the visible part of the code. */
async function expectStep(page, id, status) {
  await expect
    .poll(async () => {
      const [token, pre] = [await box(page, anchor(id)), await box(page, 'pre')]
      const isInSight = token.top >= pre.top && token.bottom <= pre.bottom && token.left >= pre.left
      return [await seen(page), await page.innerText('[role=status]'), isInSight && token.right <= pre.right]
    })
    .toEqual([String(id), status, true])
}

describe('inline and side', () => {
  test.each(['wrap showLineNumbers title=a.js', 'showLineNumbers {1} ins={3} "mail" collapse={5-6}'])(
    'notes stand at their lines with no script, and side is inline when narrow (%s)',
    async (meta) => {
      await expectUnder(await site.open(await sample(`notes=inline ${meta}`), { javaScriptEnabled: false }))
      const page = await site.open(await sample(`notes=side ${meta}`), { javaScriptEnabled: false })
      await expectBeside(page)
      await page.setViewportSize({ width: 320, height: 640 })
      await expectUnder(page)
    },
  )

  test('a note has the colour of its anchor and reaches under it, and a bar leads unbroken to one on several lines', async () => {
    const page = await site.open(await sample('notes=inline'), { width: 360 })
    const colours = (selectorOf) => Promise.all([1, 2, 4].map((id) => style(page, selectorOf(id), 'borderBottomColor')))
    expect(await colours((id) => `${entry(id)} samp`)).toEqual(await colours(anchor))
    expect(new Set(await colours(anchor)).size).toBe(3)
    const [token, note] = [await box(page, anchor(1)), await box(page, entry(1))]
    expect([note.left < token.left, note.right > token.right]).toEqual([true, true])

    const [bar, line, hanging] = await Promise.all(['.codenotes-bar', row(2), entry(3)].map((part) => box(page, part)))
    expect(Math.abs(bar.top - line.top)).toBeLessThan(6)
    expect([bar.left, bar.bottom, bar.width]).toEqual([hanging.left, expect.closeTo(hanging.bottom, 0), 3])
  })

  test('in a block that wraps, notes stand at the margin', async () => {
    const page = await site.open(await sample('notes=inline wrap'), { width: 800 })
    expect((await box(page, entry(5))).left).toBeCloseTo((await box(page, row(1))).left, 0)
  })

  test('pointing at or focusing either lights the other, and opens no popover', async () => {
    const page = await site.open(await sample('notes=side'))
    const looks = () => Promise.all([anchor(2), entry(2)].map((part) => style(page, part, 'backgroundColor')))
    const resting = await looks()
    for (const act of ['hover', 'focus'])
      for (const part of [anchor(2), entry(2)]) {
        await page[act](part)
        expect((await looks()).map((colour, index) => colour === resting[index])).toEqual([false, false])
        await page.click('h1')
        expect(await looks()).toEqual(resting)
      }
    await expectShown(page)
  })

  test('Enter or a click on an anchor leads to its note, and leaves the address alone', async () => {
    const page = await site.open(await sample('notes=inline'))
    await page.press(anchor(2), 'Enter')
    expect(await hasFocus(page, entry(2))).toBe(true)
    await page.click(anchor(4))
    expect([await hasFocus(page, entry(4)), page.url().includes('#')]).toEqual([true, false])
  })

  test('a selection may start in an anchor, and neither it nor the copy button takes a note', async () => {
    const page = await site.open(await sample('notes=inline'), { permissions: ['clipboard-read', 'clipboard-write'] })
    const [from, to] = [await box(page, anchor(1)), await box(page, row(5))]
    await page.mouse.move(from.left + from.width / 2, from.top + 8)
    await page.mouse.down()
    await page.mouse.move(to.right + 20, to.top + 8, { steps: 12 })
    await page.mouse.up()
    expect(await page.evaluate(() => String(getSelection()))).toBe(
      'il, now) {\n  if (late) {\n    retry(mail)\n  }\n  one()',
    )
    await page.click('.codenotes-copy')
    await expect
      .poll(() => page.evaluate(() => navigator.clipboard.readText()))
      .toBe(await page.textContent('pre code'))
  })

  test('an error stands under its line, and a token in an anchor keeps its hover', async () => {
    const hovers = { root: 'fixtures/gallery', servers: { ts: true } }
    const source = "const n: number = 'one'\nconst two = 2 // @1\n@1{match: 'two', content: 'Two'}"
    const html = await block(source, 'ts notes=inline diagnostics=show', { hovers })
    const page = await site.open(html)
    const [note, next] = [await box(page, '.codenotes-entry[data-tone=danger]'), await box(page, row(2))]
    expect(note.bottom).toBeLessThan(next.top)
    expect(await page.innerText('[data-tone=danger] [data-note-body]')).toMatch(/not assignable/)
    await page.click('[data-note] [data-hover]')
    await expectShown(page, 'const two: 2')
  })

  test.each(['side', 'steps'])('on a phone the copy button covers no code (%s)', async (name) => {
    const page = await site.open(await sample(`notes=${name}`), PHONE)
    expect((await box(page, '.codenotes-copy')).bottom).toBeLessThanOrEqual((await box(page, row(1))).top)
  })
})

test("a site's rules move and colour nothing, and cannot keep a tour from its first step", async () => {
  const head = `<script src="/dist/codenotes.js"></script><style>
    * { color: #888; letter-spacing: 2px; font-family: serif; animation: none !important }
    main span { padding: 3px; background: #888 } main :not(span) + :not(span) { margin-top: 1rem }
    #page :is(a, button, samp) { color: #888; background: #888; padding: 9px; text-decoration: underline }</style>`
  const looks = (page) =>
    page.locator('.line, pre a, .codenotes-entry, .codenotes-steps > *').evaluateAll((nodes) =>
      nodes.map((node) => {
        const { color, backgroundColor, fontFamily, letterSpacing, padding } = getComputedStyle(node)
        return [color, backgroundColor, fontFamily, letterSpacing, padding].join()
      }),
    )
  const open = async (html) => [await site.open(html, { head, root: 'id="page"' }), await site.open(html)]
  const [side, plainSide] = await open(await sample('notes=side'))
  await expectBeside(side)
  expect(await looks(side)).toEqual(await looks(plainSide))
  const [steps, plainSteps] = await open(await tour())
  await expectStep(steps, 1, '1 of 3')
  expect(await looks(steps)).toEqual(await looks(plainSteps))
})

test('axe finds nothing in light or dark, and a screen reader meets each note once', async () => {
  const blocks = await Promise.all(
    ['inline', 'side', 'steps'].map((name) => block(SOURCE, `js id=${name} notes=${name}`)),
  )
  const page = await site.open(blocks.join(''), { root: 'style="background:Canvas"' })
  for (const scheme of ['light', 'dark']) {
    await byColorScheme(page, scheme)
    expect(await axeViolations(page), scheme).toEqual([])
  }
  const spoken = async (id) => (await page.locator(id).ariaSnapshot()).match(/First|Second|Third|Fourth|Fifth/g).join()
  const all = 'First,Second,Third,Fourth,Fifth'
  expect(await Promise.all(['#inline', '#side', '#steps'].map(spoken))).toEqual([all, all, 'First'])
})

describe('steps', () => {
  test('the buttons go by number, scroll the code alone, and tell the site', async () => {
    const labels = { next: 'Weiter', step: '{step} von {count}' }
    const page = await site.open((await tour({ labels })) + TALL)
    await page.setViewportSize({ width: 1280, height: 900 })
    await page.evaluate(() => {
      window.steps = []
      document.addEventListener('codenotes:step', ({ detail }) => window.steps.push(detail))
    })
    await expectStep(page, 1, '1 von 3')
    const place = await box(page, NEXT)
    for (const [id, status] of [
      [3, '2 von 3'],
      [7, '3 von 3'],
      [7, '3 von 3'],
    ]) {
      await page.mouse.click(place.left + 9, place.top + 9)
      await expectStep(page, id, status)
      expect(await box(page, NEXT)).toEqual(place)
    }
    expect(await page.getByRole('button', { name: 'Weiter', disabled: true }).count()).toBe(1)
    expect(await page.evaluate(() => window.steps)).toEqual([
      { step: 2, count: 3, id: '3' },
      { step: 3, count: 3, id: '7' },
    ])
  })

  test('on a phone a long note leaves the whole block on one screen, and taps work it', async () => {
    const page = await site.open(await tour(), PHONE)
    expect((await box(page, 'figure')).height).toBeLessThan(640)
    await page.tap(NEXT)
    await expectStep(page, 3, '2 of 3')
    await page.tap(anchor(7))
    await expectStep(page, 7, '3 of 3')
  })

  test('the keyboard works it, and with reduced motion the code is there at once', async () => {
    const page = await site.open(await tour(), { reducedMotion: 'reduce' })
    expect(await style(page, 'pre', 'scrollBehavior')).toBe('auto')
    await page.press(NEXT, 'Enter')
    await page.keyboard.press('ArrowRight')
    await expectStep(page, 7, '3 of 3')
    await page.press(anchor(1), 'Enter')
    await expectStep(page, 1, '1 of 3')
    await page.keyboard.press('ArrowRight')
    await expectStep(page, 3, '2 of 3')
    expect(await hasFocus(page, entry(3))).toBe(true)
  })

  test("only a step's own lines stand out, and its anchor keeps the colour of its variant", async () => {
    const source =
      'a() // @1\nb() // @2\nc()\nd() // @1\n@1{content: "A", options: {variant: "danger"}}\n@2{content: "B"}'
    const page = await site.open(await block(source, 'js id=b notes=steps'))
    const tinted = () =>
      page
        .locator('.line')
        .evaluateAll((lines) => lines.map((line) => getComputedStyle(line.parentElement).boxShadow !== 'none'))
    expect(await tinted()).toEqual([true, false, false, true])
    expect(await style(page, anchor(1), 'boxShadow')).toContain('rgb(207, 34, 46)')
    await page.click(NEXT)
    expect([await tinted(), await style(page, anchor(1), 'boxShadow')]).toEqual([[false, true, false, false], 'none'])
    await page.emulateMedia({ forcedColors: 'active' })
    expect(await Promise.all([1, 2].map((id) => style(page, anchor(id), 'outlineStyle')))).toEqual(['none', 'solid'])
  })

  test('a link to a note opens its step, on load and later', async () => {
    const page = await site.open(`<a href="#b-3" id="link">Link</a>${TALL}${await tour()}${TALL}`, { hash: '#b-7' })
    await expectStep(page, 7, '3 of 3')
    await page.click('#link')
    await expectStep(page, 3, '2 of 3')
    const [token, note] = [await box(page, anchor(3)), await box(page, entry(3))]
    expect([token.top >= 0, note.bottom <= 640]).toEqual([true, true])
  })

  test('a block added later works, is inline while the client is stopped, and obeys note()', async () => {
    const page = await site.open('')
    await page.evaluate((html) => document.querySelector('main').insertAdjacentHTML('beforeend', html), await tour())
    await expectStep(page, 1, '1 of 3')
    await page.click(NEXT)
    await page.evaluate(() => window.codenotes.start()())
    expect([await seen(page), await page.isVisible(NEXT)]).toEqual(['317', false])
    await page.evaluate(() => void window.codenotes.start())
    await expectStep(page, 3, '2 of 3')
    for (let again = 0; again < 2; again++) {
      await first(page, 'pre').evaluate((pre) => pre.scrollTo({ top: 0, left: 0, behavior: 'instant' }))
      await first(page, anchor(7)).evaluate((node) => window.codenotes.note(node).show())
      await expectStep(page, 7, '3 of 3')
    }
  })

  test('with no script it is inline', async () => {
    const page = await site.open(await sample('notes=steps'), { javaScriptEnabled: false })
    await expectUnder(page)
    expect(await page.isVisible(NEXT)).toBe(false)
  })
})
