// A page that is dark by its colours alone, in Firefox and WebKit. themes.test.js has the cases in Chromium.
import puppeteer from 'puppeteer-core'
import { expect, onTestFinished, test } from 'vitest'
import { block, documentOf, usePages } from '../../../fixtures/support/page.js'
import { launchWebKit } from '../../../fixtures/support/webkit.js'
import { findFirefox } from '../../../scripts/browsers.mjs'

const site = usePages()

test.each([
  ['Firefox', () => puppeteer.launch({ browser: 'firefox', executablePath: findFirefox() })],
  ['WebKit', launchWebKit],
])('%s follows the text colour, as it changes', async (_, launch) => {
  const browser = await launch()
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  const html = documentOf(await block('a()'), { root: 'style="color:#ddd"' })
  await page.goto(site.publish(html, { strict: false }))
  const paper = () => page.evaluate(() => getComputedStyle(document.querySelector('pre')).backgroundColor)
  await expect.poll(paper).toBe('rgb(13, 17, 23)')
  await page.evaluate(() => document.documentElement.style.setProperty('color', '#333'))
  await expect.poll(paper).toBe('rgb(255, 255, 255)')
})
