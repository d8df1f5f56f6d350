// Traits of real starters: a look of their own for code, a dark page that does not say so, a sticky header.
import { describe, expect, test } from 'vitest'
import { block, expectShown, expectStillShown, GAP, usePages } from '../../../fixtures/support/page.js'
import { expectLegible } from '../../../fixtures/support/reader.js'

const site = usePages()
const SOURCE = `send(mail, now) // @1
wait()
close(socket) // @2
@1{match: "mail", content: "One"}
@2{match: "socket", content: "Two"}`
const style = (page, selector, name, pseudo) =>
  page
    .locator(selector)
    .first()
    .evaluate((node, [key, part]) => getComputedStyle(node, part)[key], [name, pseudo])
const box = (page, selector) => page.locator(selector).first().boundingBox()

/** Whether a pointer would reach the element just inside each of its corners. */
const isWhole = (page, selector) =>
  page.locator(selector).evaluate((node) => {
    const { left, right, top, bottom } = node.getBoundingClientRect()
    return [left + 2, right - 2].every((x) =>
      [top + 2, bottom - 2].every((y) => document.elementFromPoint(x, y) === node),
    )
  })

describe('a theme that wraps each <pre>, and hangs a label and a button over its edge', () => {
  const CSS = `<style>@layer theme {
pre { display: flex; padding: 20px; border: 3px solid red; border-radius: 2px; font: 17px / 2 monospace }
pre code { flex: 1 0 100% }
.label, .theirs { position: absolute; top: -12px; border: 0; background: #ccc } .label { left: 8px } .theirs { right: 60px }
.line.diff::before { content: "+" } }</style>`
  const label = {
    pre: (node) =>
      void node.children.push({
        type: 'element',
        tagName: 'span',
        properties: { class: 'label' },
        children: [{ type: 'text', value: 'a.js' }],
      }),
  }
  async function open(info, { source = SOURCE, width } = {}) {
    const page = await site.open(CSS + GAP + (await block(source, `js ${info}`, { transformers: [label] })), { width })
    await page.locator('pre').evaluate((pre) => {
      const wrapper = Object.assign(document.createElement('div'), { style: 'position:relative' })
      pre.before(wrapper)
      wrapper.append(pre)
      pre.append(Object.assign(document.createElement('button'), { className: 'theirs', textContent: 'Copy' }))
    })
    return page
  }

  test.each(['', 'frame=site', 'notes=inline', 'frame=site notes=side'])('%j cuts neither', async (info) => {
    const page = await open(info)
    expect([await isWhole(page, '.label'), await isWhole(page, '.theirs')]).toEqual([true, true])
  })

  test('frame=site shows its box, type and button alone, and notes open', async () => {
    const page = await open('frame=site title=a.js')
    const names = ['paddingLeft', 'borderTopWidth', 'borderBottomLeftRadius', 'fontSize', 'lineHeight']
    expect(await Promise.all(names.map((name) => style(page, 'pre', name)))).toEqual([
      '20px',
      '3px',
      '2px',
      '17px',
      '34px',
    ])
    expect([await style(page, 'figure', 'borderTopWidth'), await page.locator('button, figcaption').count()]).toEqual([
      '0px',
      1,
    ])
    expect((await box(page, '[data-col]')).x - (await box(page, 'pre')).x).toBeCloseTo(23, 0)
    await page.click('[data-note="1"]')
    await expectShown(page, 'One')
  })

  test('a long block scrolls to the end of its longest line, and a short one does not scroll', async () => {
    const page = await open('frame=site {2}', { source: `${'a()\n'.repeat(9)}${'word + '.repeat(30)}last`, width: 400 })
    const last = page.locator('[data-col]').last()
    await last.scrollIntoViewIfNeeded()
    expect(
      await last.evaluate((node) => {
        const { x, y } = node.getBoundingClientRect()
        return document.elementFromPoint(x + 4, y + 4).textContent
      }),
    ).toBe('last')
    const bare = await site.open(await block('a()\nb()', 'js frame=site {2}'))
    expect(await bare.locator('pre').evaluate((pre) => pre.scrollWidth - pre.clientWidth)).toBe(0)
  })

  describe.each(['', 'frame=site'])('with %j', (frame) => {
    test('lines have numbers, and an added one has one sign', async () => {
      const numbered = await open(`${frame} showLineNumbers`)
      expect(await style(numbered, '.line', 'content', '::before')).toContain('counter')
      const page = await open(`${frame} ins={2}`)
      expect([
        await style(page, '.diff', 'content', '::before'),
        await style(page, '.diff', 'content', '::after'),
      ]).toEqual(['none', '"+"'])
    })

    test('notes=inline stand between their line and the next', async () => {
      const page = await open(`${frame} notes=inline`)
      const [first, note, second] = await Promise.all(
        ['[data-row="1"]', '.codenotes-entry', '[data-row="2"]'].map((part) => box(page, part)),
      )
      expect([first.y + first.height <= note.y, note.y + note.height <= second.y]).toEqual([true, true])
    })

    test('notes=side stand beside their lines', async () => {
      const page = await open(`${frame} notes=side`)
      const [pre, line, note] = await Promise.all(
        ['pre', '[data-row="3"]', '.codenotes-entry:has-text("Two")'].map((part) => box(page, part)),
      )
      expect([note.x >= pre.x + pre.width - 1, Math.abs(note.y - line.y) < 12]).toEqual([true, true])
    })

    test('notes=steps show one at a time under the code, and mark its anchor', async () => {
      const page = await open(`${frame} notes=steps`)
      await page.getByRole('button', { name: 'Next' }).click()
      const [pre, note] = await Promise.all(['pre', '.codenotes-entry:visible'].map((part) => box(page, part)))
      expect(note.y).toBeGreaterThanOrEqual(pre.y + pre.height - 1)
      await expect
        .poll(() => page.locator('.codenotes-entry:visible [data-note-body]').allTextContents())
        .toEqual(['Two'])
      expect([
        await style(page, '[data-note="1"]', 'borderBottomStyle'),
        await style(page, '[data-note="2"]', 'borderBottomStyle'),
      ]).toEqual(['dotted', 'solid'])
    })
  })
})

describe('a page that is dark by its colours alone', () => {
  const [LIGHT, DARK] = ['rgb(255, 255, 255)', 'rgb(13, 17, 23)']
  const NIGHT = 'background: #15202b; color: oklch(0.88 0 0)'
  const expectPaper = (page, colour) => expect.poll(() => style(page, 'pre', 'backgroundColor')).toBe(colour)

  test("is followed, as the reader's system changes, and with all motion turned off", async () => {
    const css = `<style>@media (prefers-color-scheme: dark) { body { ${NIGHT} } }
* { transition: none !important; animation: none !important }</style>`
    const page = await site.open(css + GAP + (await block(SOURCE)))
    const schemes = ['dark', 'light', 'dark']
    await expectLegible(page, { schemes, setScheme: (_, colorScheme) => page.emulateMedia({ colorScheme }) })
  })

  test('is followed when a switch with no script turns it, and its markup stays as it was', async () => {
    const page = await site.open(
      `<style>body:has(:checked) { ${NIGHT} }</style><input type="checkbox">${await block(SOURCE)}`,
    )
    const before = await page.content()
    await page.check('input')
    await expectPaper(page, DARK)
    expect(await page.content()).toBe(before)
    await page.uncheck('input')
    await expectPaper(page, LIGHT)
  })

  test('is followed by a block that comes later, but not on paper', async () => {
    const page = await site.open(`<style>body { ${NIGHT} }</style>`)
    await page.evaluate((html) => document.body.insertAdjacentHTML('beforeend', html), await block(SOURCE))
    await expectPaper(page, DARK)
    await page.emulateMedia({ media: 'print' })
    await expectPaper(page, LIGHT)
  })

  test.each([
    ['a marker', `<div class="light" style="${NIGHT}">@</div>`],
    ['a declared scheme', `<div style="${NIGHT}; color-scheme: light">@</div>`],
    ['a light card', `<div style="${NIGHT}"><article style="background: #fff; color: #333">@</article></div>`],
    ['grey text', '<div style="color: #888">@</div>'],
    ['one dark banner', `@<div style="${NIGHT}">@</div>`],
  ])('%s keeps blocks light', async (_, body) => {
    const html = await block('a()')
    const page = await site.open(body.replaceAll('@', () => html))
    await page.waitForTimeout(300)
    expect(await style(page, 'pre', 'backgroundColor')).toBe(LIGHT)
  })
})

test.each(['', 'class="dark"'])('bold and italic tokens show that they have a hover, in <html %s>', async (root) => {
  const theme = (name) => ({
    name,
    settings: [
      { scope: 'entity.name.function', settings: { foreground: '#777777', fontStyle: 'bold' } },
      { scope: 'variable', settings: { foreground: '#777777', fontStyle: 'italic' } },
    ],
  })
  const html = await block('send(mail)', 'js', { themes: { light: theme('day'), dark: theme('night') } })
  const page = await site.open(html.replaceAll(' data-col=', ' data-hover="0" data-col='), { root })
  await page.focus('pre')
  const looks = await page.locator('[data-col="1"], [data-col="6"]').evaluateAll((tokens) =>
    tokens.map((token) => {
      const { fontWeight, fontStyle, textDecorationLine, textDecorationStyle } = getComputedStyle(token)
      return `${fontWeight} ${fontStyle} ${textDecorationLine} ${textDecorationStyle}`
    }),
  )
  expect(looks).toEqual(['700 normal underline dotted', '400 italic underline dotted'])
})

test('a pinned note closes when its anchor goes under a sticky header, and not before', async () => {
  const header = '<header style="position:fixed;inset:0 0 auto;height:100px;z-index:5;background:#eee"></header>'
  const page = await site.open(header + GAP.repeat(3) + (await block(SOURCE)) + GAP.repeat(9))
  const scrollAnchorTo = (y) =>
    page.locator('[data-note="1"]').evaluate((anchor, top) => scrollBy(0, anchor.getBoundingClientRect().top - top), y)
  await page.click('[data-note="1"]')
  await page.mouse.move(1, 600)
  await scrollAnchorTo(105)
  await expectStillShown(page, 'One')
  await scrollAnchorTo(50)
  await expectShown(page)
})
