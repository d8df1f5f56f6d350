// A long source of `--browse` in Firefox and WebKit. The other files run every path in Chromium.
import { join } from 'node:path'
import puppeteer from 'puppeteer-core'
import { expect, onTestFinished, test } from 'vitest'
import { serveFolder } from '../../../fixtures/support/browser.js'
import { codenotes, scratch } from '../../../fixtures/support/files.js'
import { launchWebKit } from '../../../fixtures/support/webkit.js'
import { findFirefox } from '../../../scripts/browsers.mjs'

test.each([
  ['Firefox', () => puppeteer.launch({ browser: 'firefox', executablePath: findFirefox() })],
  ['WebKit', launchWebKit],
])('in %s, an address leads to its line in a long source', async (_, launch) => {
  const folder = scratch({ 'a.py': 'print(1)\n'.repeat(1200) })
  codenotes(folder, ['a.py', '--browse', '--out-dir', 'site'])
  const server = await serveFolder(join(folder, 'site'))
  onTestFinished(server.close)
  const browser = await launch()
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  await page.setViewport({ width: 1280, height: 640 })
  const isInView = (id) => {
    const { top } = document.getElementById(id).getBoundingClientRect()
    return top > 0 && top < innerHeight
  }
  for (const fragment of ['L1050', 'L450', 'L720-L722']) {
    await page.goto(`${server.origin}/a.py.html#${fragment}`)
    await expect.poll(() => page.evaluate(isInView, fragment.split('-')[0])).toBe(true)
  }
})
