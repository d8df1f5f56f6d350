// The main paths in Firefox and WebKit. The other files run every path in Chromium.
import puppeteer from 'puppeteer-core'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { codenotes, GALLERY } from '../../../fixtures/support/files.js'
import { block, documentOf, usePages, WIDTHS } from '../../../fixtures/support/page.js'
import { byDataTheme, expectLegible } from '../../../fixtures/support/reader.js'
import { expectTrueSizes, farBlocks } from '../../../fixtures/support/skipping.js'
import { launchWebKit } from '../../../fixtures/support/webkit.js'
import { findFirefox } from '../../../scripts/browsers.mjs'

const site = usePages()
const SOURCE =
  'send(mail, now) // @1 @2\n@1{match: "mail", markdown: "One [link](#to)"}\n@2{match: "now", content: "Two"}'
const TALL = '<div style="height:1500px"></div>'

describe.each([
  ['Firefox', () => puppeteer.launch({ browser: 'firefox', executablePath: findFirefox() })],
  ['WebKit', launchWebKit],
])('%s', (_, launch) => {
  let browser
  let page
  beforeAll(async () => {
    browser = await launch()
  })
  afterAll(() => browser.close())

  async function open(html, width = 1280) {
    page = await browser.newPage()
    onTestFinished(() => page.close())
    await page.setViewport({ width, height: 640 })
    await page.goto(site.publish(html, { strict: false }))
  }
  const poll = (read) => expect.poll(() => page.evaluate(read))
  const expectShown = (...texts) =>
    poll(() => [...document.querySelectorAll(':popover-open')].map((box) => box.textContent)).toEqual(texts)
  const expectGap = (side) =>
    poll(() => {
      const box = document.querySelector(':popover-open')
      const [a, b] = [document.querySelector('[data-open]'), box].map((node) => node.getBoundingClientRect())
      return [box.dataset.side, Math.round(Math.max(a.top - b.bottom, b.top - a.bottom))]
    }).toEqual([side, 9])

  test.each(WIDTHS)('the main paths at %i px', async (width) => {
    site.routes['/ask'] = ({ searchParams }, response) =>
      response.end(JSON.stringify({ content: `Live ${searchParams.get('text')}` }))
    const body = `<div style="margin-top:120px" data-hover-url="/ask">${await block(SOURCE, 'js id=b')}</div>`
    await open(documentOf(body, { root: 'style="color-scheme:dark"' }), width)

    await page.keyboard.press('Tab')
    await page.keyboard.press('Tab')
    await expectShown('One link')
    await page.keyboard.press('Tab')
    expect(await page.evaluate(() => document.activeElement.textContent)).toBe('link')
    await page.keyboard.press('Escape')
    await expectShown()

    await page.hover('[data-note="2"]')
    await expectShown('Two')
    await expectGap('top')
    await page.hover('[data-col="1"]')
    await expectShown('Live send')
    await page.click('[data-note="2"]')
    await page.mouse.move(1, 1)
    await expectShown('Two')
    await page.mouse.click(1, 1)
    await expectShown()

    await page.evaluate(() => location.assign('#b-1'))
    await expectShown('One link')
    await poll(() => getComputedStyle(document.querySelector('pre')).backgroundColor).toBe('rgb(13, 17, 23)')
  })

  test.each(WIDTHS)('the gallery is legible at %i px', async (width) => {
    await open(codenotes('.', GALLERY).stdout, width)
    await expectLegible(page)
    await expectLegible(page, { selector: '#report [data-row="5"] [data-hover]' })
  })

  test('a marker on the page sets the scheme', async () => {
    await open(documentOf(await block(SOURCE)))
    await expectLegible(page, { setScheme: byDataTheme })
  })

  test('on a scrolled page a note near the top opens below, ends its animation, and follows', async () => {
    await open(documentOf(TALL + (await block(SOURCE)) + TALL))
    await page.evaluate(() => scrollBy(0, document.querySelector('[data-note]').getBoundingClientRect().top - 20))
    await page.click('[data-note="2"]')
    await expectGap('bottom')
    await poll(() => getComputedStyle(document.querySelector(':popover-open')).borderTopColor).toBe(
      'rgb(213, 218, 225)',
    )
    await page.evaluate(() => scrollBy(0, -200))
    await expectGap('top')
    await page.evaluate(() => document.querySelector('h1').style.setProperty('padding', '20px'))
    await expectGap('top')
  })

  test('skipped blocks have their true size', async () => {
    await open(documentOf(await farBlocks()))
    await expectTrueSizes(page)
  })

  test('find-in-page reaches a long block that is off screen', async () => {
    await open(documentOf(TALL + TALL + (await block(`${'line\n'.repeat(30)}needle`))))
    expect(await page.evaluate(() => window.find('needle'))).toBe(true)
    await poll(() => String(getSelection())).toBe('needle')
  })
})
