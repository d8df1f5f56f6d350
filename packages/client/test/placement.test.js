import { describe, expect, test } from 'vitest'
import { block, documentOf, expectShown, expectStillShown, usePages, WIDTHS } from '../../../fixtures/support/page.js'
import { expectLegible } from '../../../fixtures/support/reader.js'

const site = usePages()
const ANCHOR = '[data-note]'
const noted = (options = '', content = 'Some words', line = 'mail') =>
  block(`${line} // @1\n@1{match: "mail", content: "${content}", options: {${options}}}`)
const at = (left, top, html) => `<div style="position:absolute;left:${left}px;top:${top}px">${html}</div>`

/** Where the note is, once it has stopped moving. `whole` says that it is all on screen and on top. */
async function geometry(page) {
  await page.waitForTimeout(200)
  return page.evaluate(() => {
    const box = document.querySelector(':popover-open')
    const [a, b] = [document.querySelector('[data-note]'), box].map((node) => node.getBoundingClientRect().toJSON())
    const corners = [b.left + 4, b.right - 4].flatMap((x) =>
      [b.top + 4, b.bottom - 4].map((y) => document.elementFromPoint(x, y)),
    )
    const inView = b.left >= 0 && b.top >= 0 && b.right <= innerWidth && b.bottom <= innerHeight
    const arrow = getComputedStyle(box, '::before')
    const tip = { x: b.left + Number.parseFloat(arrow.left), y: b.top + Number.parseFloat(arrow.top) }
    const side =
      b.bottom <= a.top
        ? 'top'
        : b.top >= a.bottom
          ? 'bottom'
          : b.right <= a.left
            ? 'left'
            : b.left >= a.right
              ? 'right'
              : 'over'
    const points = /top|bottom/.test(side) ? a.left <= tip.x && tip.x <= a.right : a.top <= tip.y && tip.y <= a.bottom
    return { a, b, side, points, whole: inView && corners.every((node) => box.contains(node)) }
  })
}

async function placed(body, options) {
  const page = await site.open(body, options)
  await page.click(ANCHOR)
  return geometry(page)
}

test.each(['top', 'right', 'bottom', 'left'].flatMap((side) => ['', '-start', '-end'].map((align) => [side, align])))(
  'placement: %s%s',
  async (side, align) => {
    const { a, b, ...rest } = await placed(at(600, 300, await noted(`placement: "${side}${align}"`)))
    const [start, end] = /top|bottom/.test(side) ? ['left', 'right'] : ['top', 'bottom']
    const edge = (box) => ({ '': (box[start] + box[end]) / 2, '-start': box[start], '-end': box[end] })[align]
    expect(rest).toEqual({ side, points: true, whole: true })
    expect(Math.abs(edge(a) - edge(b))).toBeLessThan(1.5)
  },
)

test('auto takes the side with more room', async () => {
  const html = await noted('placement: "auto"')
  expect([(await placed(at(600, 150, html))).side, (await placed(at(600, 450, html))).side]).toEqual(['bottom', 'top'])
})

test('offset moves it along and away', async () => {
  const { a, b } = await placed(at(600, 300, await noted('offset: [20, 30]')))
  expect([(b.left + b.right - a.left - a.right) / 2, a.top - b.bottom].map(Math.round)).toEqual([20, 30])
})

test('fallbackPlacements replaces the usual flip', async () => {
  expect((await placed(at(600, 0, await noted('fallbackPlacements: ["right", "left"]')))).side).toBe('right')
})

describe.each(WIDTHS)('at %i px', (width) => {
  const LONG = 'A sentence of several words. '.repeat(4)
  const tall = '<div style="height:500px"></div>'

  test.each(['top', 'left', 'right', 'bottom-start', 'top-end'])(
    '%s flips and shifts to stay on screen in every corner',
    async (placement) => {
      const html = await noted(`placement: "${placement}"`, LONG)
      for (const [left, top] of [
        [0, -20],
        [width - 110, -20],
        [0, 540],
        [width - 110, 540],
      ]) {
        expect(await placed(at(left, top, html), { width })).toMatchObject({
          whole: true,
          points: true,
          side: expect.not.stringMatching('over'),
        })
      }
    },
  )

  test('follows scrolling, flips at the edge, and leaves with its anchor', async () => {
    const page = await site.open(`${tall}${await noted()}${tall.repeat(4)}`, { width })
    await page.click(ANCHOR)
    const { a } = await geometry(page)
    await page.mouse.wheel(0, 200)
    const moved = await geometry(page)
    expect([moved.a.top < a.top, Math.round(moved.a.top - moved.b.bottom)]).toEqual([true, 9])
    await page.evaluate((distance) => scrollBy(0, distance), moved.a.top - 10)
    expect(await geometry(page)).toMatchObject({ side: 'bottom', whole: true })
    await page.mouse.wheel(0, 300)
    await expectShown(page)
  })

  test('shows from a scrolled pre, and leaves when its anchor scrolls out of it', async () => {
    const page = await site.open(tall + (await noted('', LONG, `${'pad + '.repeat(60)}mail${' + pad'.repeat(60)}`)), {
      width,
    })
    await page.click(ANCHOR)
    expect(await geometry(page)).toMatchObject({ whole: true, points: true })
    await page
      .locator('pre')
      .evaluate((pre) => pre.scrollBy(pre.querySelector('[data-note]').getBoundingClientRect().left - 20, 0))
    expect(await geometry(page)).toMatchObject({ whole: true, points: true })
    await page.locator('pre').evaluate((pre) => pre.scrollTo(0, 0))
    await expectShown(page)
  })

  test('stays on screen for an anchor wider than the screen', async () => {
    const page = await site.open(tall + (await block(`${'pad + '.repeat(90)}0 // @1\n@1{content: "${LONG}"}`)), {
      width,
    })
    await page.click('[data-col="1"]')
    expect(await geometry(page)).toMatchObject({ whole: true, points: true })
  })

  test('leaves when its anchor is removed', async () => {
    const page = await site.open(await noted(), { width })
    await page.click(ANCHOR)
    await expectShown(page, 'Some words')
    await page.locator(ANCHOR).evaluate((anchor) => anchor.remove())
    await expectShown(page)
  })

  test('a long note scrolls inside, also by keyboard', async () => {
    const page = await site.open(at(0, 290, await noted('', LONG.repeat(40))), { width })
    await page.focus(ANCHOR)
    expect(await geometry(page)).toMatchObject({ whole: true, points: true })
    await page.keyboard.press('Tab')
    await page.keyboard.press('ArrowDown')
    await expect.poll(() => page.locator('.codenotes-pane').evaluate((pane) => pane.scrollTop)).toBeGreaterThan(0)
  })

  test.each([
    ['overflow: hidden', (html) => `<div style="margin-top:200px;overflow:hidden;height:70px">${html}</div>`],
    ['a transform', (html) => `<div style="transform:translate(20px,200px);overflow:hidden;width:200px">${html}</div>`],
    [
      'a sticky header',
      (html) =>
        `<header style="position:sticky;top:0;z-index:2147483647;height:200px;background:#eee"></header>${html}`,
    ],
  ])('%s does not clip it', async (_, wrap) => {
    expect(await placed(wrap(await noted('', LONG)), { width })).toMatchObject({
      side: 'top',
      whole: true,
      points: true,
    })
  })

  test('in a modal dialog it is on top, and Escape closes it first', async () => {
    const page = await site.open(`<dialog>${await noted('', LONG)}</dialog>`, { width })
    await page.locator('dialog').evaluate((dialog) => dialog.showModal())
    await page.click(ANCHOR)
    expect(await geometry(page)).toMatchObject({ whole: true, points: true })
    await page.keyboard.press('Escape')
    await expectStillShown(page)
    expect(await page.isVisible('dialog')).toBe(true)
  })
})

test.each([
  ['top-start', 'right'],
  ['bottom-end', 'left'],
])('right to left, %s lines up with the %s edge', async (placement, edge) => {
  const { a, b, whole } = await placed(at(600, 300, await noted(`placement: "${placement}"`)), { root: 'dir="rtl"' })
  expect([Math.round(Math.abs(a[edge] - b[edge])), whole]).toEqual([0, true])
})

test('with no fallbacks it keeps its side, and stays on screen', async () => {
  const html = await noted('placement: "bottom", fallbackPlacements: []', 'A sentence of several words. '.repeat(40))
  expect(await placed(at(600, 400, html))).toMatchObject({ side: 'bottom', whole: true })
})

test('under CSS zoom it is still at its anchor', async () => {
  const { a, b, whole } = await placed(at(300, 200, await noted()), { root: 'style="zoom:1.5"' })
  expect([Math.round(a.top - b.bottom), Math.abs(a.left + a.right - b.left - b.right) < 2, whole]).toEqual([
    9,
    true,
    true,
  ])
})

test('it follows an anchor that layout moves and a note that grows, and at rest asks for no frame', async () => {
  const page = await site.open(`<div style="height:200px"></div>${await noted()}`)
  await page.click(ANCHOR)
  for (const change of [
    () => document.querySelector('h1').style.setProperty('padding', '1px'),
    () => document.querySelector('main').style.setProperty('padding-left', '70px'),
    () => codenotes.note(document.querySelector('[data-note]')).setContent('One\ntwo\nthree'),
  ]) {
    await page.evaluate(change)
    await expect
      .poll(() => geometry(page).then(({ a, b, points }) => [Math.round(a.top - b.bottom), points]))
      .toEqual([9, true])
  }
  await page.evaluate(() => {
    window.frames = 0
    window.requestAnimationFrame = () => ++window.frames
  })
  await page.waitForTimeout(400)
  expect(await page.evaluate(() => window.frames)).toBe(0)
})

describe('on a screen as low as at 400% zoom', () => {
  const LONG = 'A sentence of several words. '.repeat(20)
  const low = { viewport: { width: 320, height: 180 } }

  test('the page scrolls to make room', async () => {
    const tall = '<div style="height:500px"></div>'
    const page = await site.open(tall + (await noted('', LONG)) + tall, low)
    await page.locator(ANCHOR).evaluate((anchor) => anchor.scrollIntoView({ block: 'center' }))
    await page.click(ANCHOR)
    const { b, ...rest } = await geometry(page)
    expect(rest).toMatchObject({ whole: true, points: true, side: expect.stringMatching(/top|bottom/) })
    expect(b.height).toBeGreaterThan(127)
  })

  test('where it cannot scroll, the note covers its anchor', async () => {
    const { b, whole } = await placed(`<div style="position:fixed;top:50px">${await noted('', LONG)}</div>`, low)
    expect([Math.round(b.height), whole]).toEqual([128, true])
  })
})

test('without the Popover API a note still opens at its anchor, and nothing throws', async () => {
  const page = await site.open('')
  await page.addInitScript(() => {
    for (const name of ['showPopover', 'hidePopover', 'popover']) delete HTMLElement.prototype[name]
    delete Document.prototype.adoptedStyleSheets
  })
  await page.goto(site.publish(documentOf(`<div style="transform:translate(90px,200px)">${await noted()}</div>`)))
  await expectLegible(page)
})
