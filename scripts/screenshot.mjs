// Retakes the README's pictures from the gallery. Run `npm run demo` first.
import { pathToFileURL } from 'node:url'
import { launch } from '../fixtures/support/browser.js'

const browser = await launch()
for (const colorScheme of ['light', 'dark']) {
  const page = await browser.newPage({
    colorScheme,
    viewport: { width: 700, height: 900 },
    deviceScaleFactor: 2,
    reducedMotion: 'reduce',
  })
  await page.goto(pathToFileURL('demo/index.html').href)
  await page.setViewportSize({ width: 1000, height: 900 })
  await page.locator('#beside').screenshot({ path: `docs/side-${colorScheme}.png` })
  await page.setViewportSize({ width: 700, height: 900 })
  await page.addStyleTag({ content: 'main > :not(#report) { visibility: hidden }' })
  await page.locator('#report').evaluate((block) => scrollBy(0, block.getBoundingClientRect().top - 16))
  await page.click('#report [data-note]')
  await page.hover('#report [data-hover]:text-is("most_common")')
  await page.locator(':popover-open').nth(1).waitFor()
  const { y } = await page.locator('#report').boundingBox()
  const note = await page.locator(':popover-open').nth(1).boundingBox()
  await page.screenshot({
    path: `docs/note-${colorScheme}.png`,
    clip: { x: 0, y: y - 16, width: 700, height: note.y + note.height - y + 44 },
  })
}
await browser.close()
