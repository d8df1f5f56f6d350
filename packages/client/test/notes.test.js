import { describe, expect, test } from 'vitest'
import {
  away,
  block,
  expectShown,
  expectStillShown,
  focused,
  GAP,
  usePages,
  WIDTHS,
} from '../../../fixtures/support/page.js'
import { fence, fromMarkdown } from '../../../fixtures/support/render.js'

const site = usePages()
const SOURCE =
  'send(mail, now) // @1 @2\n@1{match: "mail", markdown: "One [link](#to)"}\n@2{match: "now", content: "Two"}'
const ONE = '[data-note="1"]'
const TWO = '[data-note="2"]'
const two = async () => `${GAP}${await block(SOURCE, 'js id=b')}<a href="#b-2">After</a>`
const withOptions = async (options, content = 'One') =>
  GAP + (await block(`send(mail) // @1\n@1{match: "mail", content: "${content}", options: {${options}}}`))
const press = async (page, ...keys) => {
  for (const key of keys) await page.keyboard.press(key)
}

describe.each(WIDTHS)('at %i px', (width) => {
  const open = async (body, options) => site.open(await body, { width, ...options })

  test('hovering opens, the pointer can travel to a link, and leaving closes', async () => {
    const page = await open(two())
    await page.hover(ONE)
    await expectShown(page, 'One link')
    const { x, y } = await page.locator(':popover-open a').boundingBox()
    await page.mouse.move(x + 5, y + 5, { steps: 8 })
    await expectStillShown(page, 'One link')
    await page.mouse.click(x + 5, y + 5)
    await expect.poll(() => page.url()).toMatch(/#to$/)
    await page.mouse.click(1, 1)
    await page.hover(TWO)
    await expectShown(page, 'Two')
    expect(await page.locator('pre code').textContent()).toBe('send(mail, now)')
    await away(page)
    await expectShown(page)
  })

  test('a click pins; another, a click outside or Escape closes', async () => {
    const page = await open(two())
    for (const close of [() => page.click(TWO), () => page.click('h1'), () => press(page, 'Escape')]) {
      await page.click(TWO)
      await away(page)
      await expectStillShown(page, 'Two')
      expect(await page.getAttribute(TWO, 'aria-expanded')).toBe('true')
      await close()
      await expectStillShown(page)
      expect(await page.getAttribute(TWO, 'aria-expanded')).toBe('false')
    }
  })

  test('after a click, Tab goes into the note', async () => {
    const page = await open(two())
    await page.click(ONE)
    await press(page, 'Tab')
    expect(await focused(page)).toBe('link')
  })

  test('a pinned note stays while another is hovered', async () => {
    const page = await open(two())
    await page.click(TWO)
    await page.hover(ONE)
    await expectShown(page, 'Two', 'One link')
  })

  test('Tab goes from an anchor through its links to the next anchor, and Escape gives the focus back', async () => {
    const page = await open(two())
    await press(page, 'Tab')
    await expectShown(page, 'One link')
    await press(page, 'Tab')
    await expectStillShown(page, 'One link')
    expect(await focused(page)).toBe('link')
    await press(page, 'Escape')
    await expectStillShown(page)
    expect(await focused(page)).toBe('mail')
    await press(page, 'Enter', 'Tab', 'Shift+Tab')
    expect(await focused(page)).toBe('mail')
    await press(page, 'Enter', 'Shift+Tab', 'Tab', 'Tab', 'Tab')
    expect(await focused(page)).toBe('now')
    await expectShown(page, 'Two')
    await press(page, 'Tab')
    await expectShown(page)
  })

  test.each(['Enter', 'Space'])('%s pins, without scrolling', async (key) => {
    const page = await open(`${await two()}<div style="height:2000px"></div>`)
    await page.focus(TWO)
    await press(page, key, 'Tab')
    await expectStillShown(page, 'Two')
    expect(await page.evaluate(() => scrollY)).toBe(0)
  })

  test('a tap opens, and another, or one outside, closes', async () => {
    const page = await open(two(), { hasTouch: true, isMobile: true })
    for (const closer of [TWO, 'h1']) {
      await page.tap(TWO)
      await expectStillShown(page, 'Two')
      await page.tap(closer)
      await expectShown(page)
    }
  })

  test.each([
    ['hover', { hover: true, focus: true, click: false, key: true, tap: true }],
    ['focus', { hover: false, focus: true, click: true, key: true, tap: true }],
    ['click', { hover: false, focus: false, click: true, key: true, tap: true }],
    ['manual', { hover: false, focus: false, click: false, key: false, tap: false }],
  ])('trigger: %s', async (trigger, expected) => {
    const page = await open(withOptions(`trigger: "${trigger}"`), { hasTouch: true })
    const actions = {
      hover: () => page.hover(ONE),
      focus: () => page.focus(ONE),
      click: () => page.click(ONE).then(() => away(page)),
      key: () => page.focus(ONE).then(() => press(page, 'Escape', 'Enter')),
      tap: () => page.tap(ONE),
    }
    for (const [name, act] of Object.entries(actions)) {
      await act()
      await expectStillShown(page, ...(expected[name] ? ['One'] : []))
      await page.click('h1')
      await expectShown(page)
    }
  })

  test('dragging to select opens nothing, and selects clean code', async () => {
    const page = await open(two())
    const [from, to] = [await page.locator('[data-col="1"]').boundingBox(), await page.locator(TWO).boundingBox()]
    for (const [start, selected] of [
      [from.x, 'send(mail, now'],
      [to.x, 'now'],
    ]) {
      await page.mouse.click(1, 1)
      await page.mouse.move(start + 1, to.y + 8)
      await page.mouse.down()
      await page.mouse.move(to.x + to.width - 1, to.y + 8, { steps: 10 })
      await expectStillShown(page)
      await page.mouse.up()
      await expectStillShown(page)
      expect(await page.evaluate(() => String(getSelection()))).toBe(selected)
    }
  })

  test('where notes overlap each can be read, the narrowest first', async () => {
    const page = await open(
      GAP +
        (await block(
          'a + b + c // @1 @2 @3\n@1{content: "All"}\n@2{match: "b", content: "B"}\n@3{match: "b", content: "Too"}',
        )),
    )
    await page.click('[data-note="1"]')
    await expectShown(page, 'All')
    await page.click('[data-note="1 2 3"]')
    await expectShown(page, 'BTooAll')
    await press(page, 'Escape')
    expect(await page.locator('.codenotes-notes [data-note-body]').allTextContents()).toEqual(['All', 'B', 'Too'])
  })

  test('a link to a note scrolls to it and opens it: on load, on a click, and again', async () => {
    const tall = '<div style="height:2000px"></div>'
    const page = await open(`${tall}${await two()}${tall}<a id="far" href="#b-2">Far</a>`, { hash: '#b-1' })
    await expectStillShown(page, 'One link')
    for (let click = 0; click < 2; click++) {
      await page.click('#far')
      await expectStillShown(page, 'Two')
      expect([await focused(page), await page.locator('details[open]').count()]).toEqual(['now', 0])
    }
  })

  test('links and Tab work with smooth scrolling', async () => {
    const tall = '<div style="height:3000px"></div>'
    const page = await open(`<a id="far" href="#b-2">Far</a>${tall}${await two()}${tall}`, {
      root: 'style="scroll-behavior:smooth"',
    })
    await page.focus('[data-note="1"]')
    await page.waitForTimeout(1500)
    await expectShown(page, 'One link')
    await page.click('#far')
    await page.waitForTimeout(1500)
    await expectShown(page, 'Two')
  })

  test('the copy button copies the clean code, and its words can be translated', async () => {
    const html = await block('a // @1\n\n\tb\n@1{content: "n"}', 'js showLineNumbers title=t {1}', {
      labels: { copy: 'Kopieren', copied: 'Kopiert', notes: 'Notizen', line: 'Zeile' },
    })
    const page = await open(html, { permissions: ['clipboard-read', 'clipboard-write'] })
    const clipboard = () => page.evaluate(() => navigator.clipboard.readText())
    await page.getByRole('button', { name: 'Kopieren' }).click()
    await page.getByRole('button', { name: 'Kopiert' }).waitFor()
    expect([await clipboard(), await page.textContent('details')]).toEqual(['a\n\n\tb', 'Notizen (1)Zeile 1: a n'])
    await page.evaluate(() =>
      navigator.clipboard.writeText('').then(() => getSelection().selectAllChildren(document.querySelector('code'))),
    )
    await press(page, 'Control+c')
    expect(await clipboard()).toBe('a\n\n\tb')
  })
})

test('delay holds back showing and hiding', async () => {
  const page = await site.open(await withOptions('delay: {show: 5000, hide: 9000}'))
  await page.clock.install()
  await page.hover(ONE)
  await expectStillShown(page)
  await page.clock.fastForward(5000)
  await expectShown(page, 'One')
  await away(page)
  await expectStillShown(page, 'One')
  await page.clock.fastForward(9000)
  await expectShown(page)
})

test('title, customClass, variant, animation and html take effect', async () => {
  const look = async (options, content) => {
    const page = await site.open(await withOptions(options, content))
    await page.click(ONE)
    return page.locator(':popover-open').evaluate((box) => ({
      text: box.textContent,
      classes: [...box.classList],
      border: getComputedStyle(box).borderColor,
      animated: getComputedStyle(box).animationName !== 'none',
    }))
  }
  const plain = await look('')
  const styled = await look('title: "T", customClass: "a b", variant: "danger", animation: false')
  expect(plain).toMatchObject({ text: 'One', animated: true })
  expect(styled).toEqual({
    text: 'TOne',
    classes: ['codenotes-popover', 'a', 'b'],
    border: 'rgb(207, 34, 46)',
    animated: false,
  })
  const texts = [await look('', '<b>One</b>'), await look('html: true', '<b>One</b>')].map(({ text }) => text)
  expect(texts).toEqual(['<b>One</b>', 'One'])
})

test('methods and events', async () => {
  const page = await site.open(`${await two()}<button id="toggle">Toggle</button>`)
  await page.evaluate((selector) => {
    window.handle = codenotes.note(document.querySelector(selector))
    window.log = []
    for (const name of ['show', 'shown', 'hide', 'hidden']) {
      document.addEventListener(`codenotes:${name}`, (event) => {
        log.push(`${name} ${event.target.textContent}`)
        if (window.veto === name) event.preventDefault()
      })
    }
    document.querySelector('#toggle').onclick = () => handle.toggle()
  }, TWO)
  const steps = [
    [() => handle.show(), 'Two'],
    [() => handle.setContent({ title: 'T', content: '<b>' }), 'T<b>'],
    [() => [Object.assign(window, { veto: 'hide' }), handle.hide()].length, 'T<b>'],
    [() => [Object.assign(window, { veto: 'show' }), codenotes.hideAll(), handle.show()].length],
    [() => [Object.assign(window, { veto: '' }), handle.disable(), handle.show()].length],
    [() => [handle.enable(), handle.toggle()].length, 'T<b>'],
    [() => handle.hide()],
  ]
  for (const [act, ...texts] of steps) {
    await page.evaluate(act)
    await expectShown(page, ...texts)
  }
  const names = ['show', 'shown', 'hide', 'hide', 'hidden', 'show', 'show', 'shown', 'hide', 'hidden']
  expect(await page.evaluate(() => log)).toEqual(names.map((name) => `${name} now`))
  for (const texts of [['T<b>'], [], ['T<b>']]) {
    await page.click('#toggle')
    await expectStillShown(page, ...texts)
  }
  await page.evaluate(() => handle.dispose())
  await page.click(TWO)
  await expectStillShown(page)
})

test('start changes no markup and no layout, is idempotent, and can be undone', async () => {
  const page = await site.open(await two(), { head: '' })
  const state = () =>
    page.evaluate(() => [
      [...document.querySelectorAll('*')].map((node) => [
        node.tagName,
        ...[...node.attributes].map(({ name, value }) => name + value).sort(),
      ]),
      ...[...document.querySelectorAll('pre, details, a')].map((node) => JSON.stringify(node.getBoundingClientRect())),
    ])
  const before = await state()
  await page.evaluate("import('/dist/client.js').then((module) => void (window.client = module))")
  await page.hover(TWO)
  await expectStillShown(page)
  expect(await page.isVisible('.codenotes-copy')).toBe(false)
  expect(await page.evaluate(() => new Set([client.start(), client.start()]).size)).toBe(1)
  expect([await state(), await page.isVisible('.codenotes-copy')]).toEqual([before, true])
  await page.click(TWO)
  await expectShown(page, 'Two')
  await page.evaluate(() => client.start()())
  await page.click(ONE)
  await expectStillShown(page)
  expect([await state(), await page.isVisible('.codenotes-copy')]).toEqual([before, false])
})

test('the script may be included twice, and blocks added later work', async () => {
  const script = '<script src="/dist/codenotes.js"></script>'
  const page = await site.open('', { head: `${script}${script}<script type="module" src="/dist/auto.js"></script>` })
  await page.evaluate((html) => document.querySelector('main').insertAdjacentHTML('beforeend', html), await two())
  await page.click(TWO)
  await expectStillShown(page, 'Two')
})

test('an open list keeps its text and its height while a note shows', async () => {
  const page = await site.open(await two())
  await page.click('summary')
  const list = async () => [await page.textContent('details'), await page.locator('details').boundingBox()]
  const before = await list()
  await page.click(ONE)
  await expectShown(page, 'One link')
  expect(await list()).toEqual(before)
})

test('a block inside a note has notes of its own', async () => {
  const inner = fence('js', 'inner // @1\n@1{content: "Deep"}').replace(/^/gm, '   ')
  const page = await site.open(
    GAP + GAP + (await fromMarkdown(`${fence('js', 'outer // @1')}\n1. Top\n\n${inner}`)).html,
  )
  await page.click('text=outer')
  await page.click(':popover-open [data-note]')
  await expect.poll(() => page.locator(':popover-open :popover-open').textContent()).toBe('Deep')
  await page.keyboard.press('Escape')
  await expectShown(page)
})

test("a page's own data-col, and links among tokens, keep their keys", async () => {
  const page = await site.open('<div data-col="1"><input></div><p data-file><a data-col="1" href="#to">a</a></p>')
  await page.locator('input').pressSequentially('a b')
  await page.locator('input').evaluate((input) => input.dispatchEvent(new Event('keydown', { bubbles: true })))
  expect(await page.inputValue('input')).toBe('a b')
  await page.press('a', 'Enter')
  await expect.poll(() => page.url()).toMatch(/#to$/)
})
