import puppeteer from 'puppeteer-core'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { block, documentOf, usePages, WIDTHS } from '../../../fixtures/support/page.js'
import { findFirefox } from '../../../scripts/browsers.mjs'

const site = usePages()
let firefox
beforeAll(async () => {
  firefox = await puppeteer.launch({ browser: 'firefox', executablePath: findFirefox() })
})
afterAll(() => firefox.close())

test.each(WIDTHS)('the main paths in Firefox at %i px', async (width) => {
  site.routes['/ask'] = ({ searchParams }, response) =>
    response.end(JSON.stringify({ content: `Live ${searchParams.get('text')}` }))
  const html = await block(
    'send(mail, now) // @1 @2\n@1{match: "mail", markdown: "One [link](#to)"}\n@2{match: "now", content: "Two"}',
    'js id=b',
  )
  const page = await firefox.newPage()
  await page.setViewport({ width, height: 640 })
  await page.goto(
    site.publish(
      documentOf(`<div style="margin-top:120px" data-hover-url="/ask">${html}</div>`, {
        root: 'style="color-scheme:dark"',
      }),
    ),
  )
  const expectShown = (...texts) =>
    expect.poll(() => page.$$eval(':popover-open', (boxes) => boxes.map((box) => box.textContent))).toEqual(texts)

  await page.keyboard.press('Tab')
  await page.keyboard.press('Tab')
  await expectShown('One link')
  await page.keyboard.press('Tab')
  expect(await page.evaluate(() => document.activeElement.textContent)).toBe('link')
  await page.keyboard.press('Escape')
  await expectShown()

  await page.hover('[data-note="2"]')
  await expectShown('Two')
  await expect
    .poll(() =>
      page.$eval(':popover-open', (box) => [
        box.dataset.side,
        Math.round(
          document.querySelector('[data-note="2"]').getBoundingClientRect().top - box.getBoundingClientRect().bottom,
        ),
      ]),
    )
    .toEqual(['top', 9])
  await page.hover('[data-col="1"]')
  await expectShown('Live send')
  await page.click('[data-note="2"]')
  await page.mouse.move(1, 1)
  await expectShown('Two')
  await page.mouse.click(1, 1)
  await expectShown()

  await page.evaluate(() => location.assign('#b-1'))
  await expectShown('One link')
  expect(await page.$eval('pre', (pre) => getComputedStyle(pre).backgroundColor)).toBe('rgb(13, 17, 23)')
  await page.close()
})
