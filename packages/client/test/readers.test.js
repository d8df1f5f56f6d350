// Every reader: with no script, in the dark, with assistive technology.
import { transformerNotationDiff } from '@shikijs/transformers'
import { describe, expect, test } from 'vitest'
import { axeViolations } from '../../../fixtures/support/browser.js'
import { codenotes, GALLERY } from '../../../fixtures/support/files.js'
import { block, expectShown, usePages, WIDTHS } from '../../../fixtures/support/page.js'
import { expectLegible } from '../../../fixtures/support/reader.js'

const site = usePages()
const SOURCE = 'a\nsend(mail) // @1\n@1{match: "mail", content: "The note"}'
const style = (page, selector, name, pseudo) =>
  page
    .locator(selector)
    .first()
    .evaluate((node, [key, part]) => getComputedStyle(node, part)[key], [name, pseudo])

describe.each(WIDTHS)('at %i px', (width) => {
  test('the gallery is legible', async () => {
    const page = await site.open('', { width, bypassCSP: true })
    await page.goto(site.publish(codenotes('.', GALLERY).stdout))
    await expectLegible(page, { setScheme: (_, colorScheme) => page.emulateMedia({ colorScheme }) })
  })

  test.each(['light', 'dark'])(
    'marked comments, diffs, long notes and live hovers have no axe violation in %s',
    async (colorScheme) => {
      const source = `a() // why @1 [!code --]\nb // so [!code ++]\nc // note\n@1{content: "${'Long words. '.repeat(200)}"}`
      const page = await site.open(
        await block(source, 'js showLineNumbers {3}', { transformers: [transformerNotationDiff()] }),
        { width, colorScheme, root: 'style="color-scheme:light dark;background:Canvas"' },
      )
      await page.click('[data-note]')
      expect(await axeViolations(page)).toEqual([])
      await page.keyboard.press('Escape')
      await page.evaluate(
        () =>
          void window.codenotes.start({
            hover: ({ text }) => (text === 'b' ? new Promise(() => {}) : Promise.reject()),
          }),
      )
      for (const [text, content] of [
        ['c', 'Could not load this.'],
        ['b', 'Loading…'],
      ]) {
        await page.keyboard.press('Escape')
        await page.click(`[data-col]:text-is("${text}")`)
        await expectShown(page, content)
        expect(await axeViolations(page)).toEqual([])
      }
    },
  )

  test.each([
    ['no script', { javaScriptEnabled: false }],
    ['a script that fails to load', { head: '<script src="/missing.js"></script>', mayComplain: true }],
  ])('with %s, a note can be read and matched to its line', async (_, options) => {
    const page = await site.open(await block(SOURCE), { width, ...options })
    await page.click('summary')
    expect([await page.innerText('li'), await page.isVisible('button')]).toEqual(['Line 2: mail\nThe note', false])
    expect(await style(page, '.line', 'content', '::before')).toBe('counter(cn-line) / ""')
  })
})

test.each([
  ['', 'dark', 'light'],
  ['style="color-scheme:light dark"', 'dark', 'dark'],
  ['style="color-scheme:light dark"', 'light', 'light'],
  ['style="color-scheme:dark"', 'light', 'dark'],
  ['class="dark"', 'light', 'dark'],
  ['data-theme="dark"', 'light', 'dark'],
  ['data-theme="light" style="color-scheme:light dark"', 'dark', 'light'],
])('<html %s> on a %s system is %s', async (root, colorScheme, expected) => {
  const page = await site.open(await block(SOURCE), { root, colorScheme })
  await page.click('[data-note]')
  const colours = [
    await style(page, 'pre', 'backgroundColor'),
    await style(page, '[data-row="2"] [data-col]', 'color'),
    await style(page, ':popover-open', 'backgroundColor'),
  ]
  expect(colours).toEqual(
    {
      light: ['rgb(255, 255, 255)', 'rgb(98, 44, 188)', 'rgb(255, 255, 255)'],
      dark: ['rgb(13, 17, 23)', 'rgb(210, 168, 255)', 'rgb(27, 34, 44)'],
    }[expected],
  )
})

test('variables restyle it; forced colours and reduced motion are respected', async () => {
  const page = await site.open(await block(SOURCE), {
    root: 'style="--codenotes-background:#ffe;--codenotes-radius:1px"',
    reducedMotion: 'reduce',
  })
  await page.click('[data-note]')
  const box = (name) => style(page, ':popover-open', name)
  expect([await box('backgroundColor'), await box('borderRadius'), await box('animationName')]).toEqual([
    'rgb(255, 255, 238)',
    '1px',
    'none',
  ])
  await page.emulateMedia({ forcedColors: 'active' })
  expect(await style(page, '[data-note]', 'outlineStyle')).toBe('solid')
})

test("markup: 'bootstrap' opens under Bootstrap 5", async () => {
  const source = `one(two, three, four) // @1 @2 @3 @4
@1{match: "one", title: "<T>", content: "<b> 100%", options: {placement: "bottom-start", trigger: "click"}}
@2{match: "two", title: "<T>", markdown: "**Bold**", options: {trigger: "hover", offset: [0, 9], delay: {show: 1}, fallbackPlacements: ["top"], animation: false}}
@3{match: "three", title: "1.0", content: "true", options: {placement: "right"}}
@4{match: "four", content: '{"a": "%41"}', options: {placement: "left", customClass: "mine"}}`
  const head =
    '<link rel="stylesheet" href="/node_modules/bootstrap/dist/css/bootstrap.css"><script src="/node_modules/bootstrap/dist/js/bootstrap.bundle.js"></script>'
  const page = await site.open(
    `<div style="margin:200px">${await block(source, 'js', { markup: 'bootstrap' })}</div>`,
    { head },
  )
  await page.evaluate(() => {
    for (const anchor of document.querySelectorAll('[data-bs-toggle="popover"]')) new bootstrap.Popover(anchor)
  })
  const popovers = () =>
    page
      .locator('body > .popover.show')
      .evaluateAll((boxes) =>
        boxes.map((box) => [box.dataset.popperPlacement, ...[...box.children].slice(1).map((part) => part.innerHTML)]),
      )
  await page.hover('[data-note="1"]')
  await page.waitForTimeout(300)
  expect(await popovers()).toEqual([])
  for (const [id, expected] of [
    [2, ['top', '&lt;T&gt;', '<p><strong>Bold</strong></p>']],
    [3, ['right', '<span>1.0</span>', '<span>true</span>']],
    [4, ['left', '<span>{"a": "%41"}</span>']],
  ]) {
    await page.mouse.move(1, 1)
    await expect.poll(popovers).toEqual([])
    await page.hover(`[data-note="${id}"]`)
    await expect.poll(popovers).toEqual([expected])
  }
  await page.mouse.move(1, 1)
  await page.click('[data-note="1"]')
  await expect.poll(popovers).toEqual([['bottom', '&lt;T&gt;', '&lt;b&gt; 100%']])
})

test("a screen reader gets a note's title, a block's name, and no line numbers", async () => {
  const source = 'a\nsend(mail) // @1\n@1{match: "mail", title: "Why", content: "The note"}'
  const page = await site.open(await block(source, 'js title=send.js showLineNumbers{71}'))
  await page.focus('[data-note]')
  await expectShown(page, 'WhyThe note')
  const { nodes } = await (await page.context().newCDPSession(page)).send('Accessibility.getFullAXTree')
  const spoken = nodes.filter((node) => !node.ignored).map((node) => [node.name?.value, node.description?.value])
  expect(spoken).toEqual(
    expect.arrayContaining([
      ['mail', 'Why The note'],
      ['send.js', undefined],
    ]),
  )
  expect(spoken.filter(([name]) => /7[12]/.test(name))).toEqual([])
})
