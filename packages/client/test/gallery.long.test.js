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
      for (const anchor of await page.locator('[data-note][tabindex]').all()) {
        await anchor.focus()
        await expect.poll(() => page.locator(':popover-open').count()).toBe(1)
        expect(await axeViolations(page)).toEqual([])
      }
      for (const summary of await page.locator('summary').all()) await summary.press('Enter')
      expect(await axeViolations(page)).toEqual([])
    },
  )
})
