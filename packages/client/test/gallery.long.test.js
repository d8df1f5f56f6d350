import { describe, expect, test } from 'vitest'
import { axeViolations } from '../../../fixtures/support/browser.js'
import { codenotes, GALLERY } from '../../../fixtures/support/files.js'
import { usePages, WIDTHS } from '../../../fixtures/support/page.js'

const site = usePages()

describe.each(WIDTHS)('at %i px', (width) => {
  test.each(['light', 'dark'])(
    'the gallery has no axe violation in %s, closed or with any note open',
    async (colorScheme) => {
      const page = await site.open('', { width, colorScheme, bypassCSP: true })
      await page.goto(site.publish(codenotes('.', GALLERY).stdout))
      expect(await axeViolations(page)).toEqual([])
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width)
      const anchors = await page.locator('[data-note][tabindex]:not([data-tone])').all()
      expect(anchors.length, 'anchors').toBeGreaterThan(0)
      for (const anchor of anchors) {
        await anchor.focus()
        // The one open note might be that of the anchor before.
        await expect.poll(() => anchor.getAttribute('aria-expanded')).toBe('true')
        await expect.poll(() => page.locator(':popover-open').count()).toBe(1)
        expect(await axeViolations(page)).toEqual([])
      }
      const summaries = await page.locator('summary').all()
      expect(summaries.length, 'lists').toBeGreaterThan(0)
      for (const summary of summaries) await summary.press('Enter')
      expect(await page.locator('details[open]').count()).toBe(summaries.length)
      expect(await axeViolations(page)).toEqual([])
    },
  )
})
