/**
 * The markup makes every block a tab stop, since with no script it cannot be known which ones scroll.
 * Those with nothing for the keyboard to do are skipped. That waits for Tab, so that hydration meets no change.
 */
import { all, onAbort, roots } from '../../kernel/dom.js'
import type { Feature } from '../../kernel/feature.js'
import { hoverableTokens } from '../hovers/arrow-keys.js'

const skipped = new WeakSet<Element>()

const needsKeyboard = (pre: HTMLElement): boolean => {
  const scrolls = pre.scrollWidth > pre.clientWidth || pre.scrollHeight > pre.clientHeight
  return scrolls || pre.contains(hoverableTokens(pre)[0] ?? null)
}

const updateTabStops = (): void => {
  const blocks = roots()
    .flatMap((root) => all(root, '.codenotes pre'))
    .filter((pre) => pre.tabIndex === 0 || skipped.has(pre))
  // All are measured before any is changed, so that layout runs once.
  const needed = new Set(blocks.filter(needsKeyboard))
  for (const pre of blocks) {
    pre.tabIndex = needed.has(pre) ? 0 : -1
    if (!needed.has(pre)) skipped.add(pre)
  }
}

const restoreTabStops = (): void => {
  for (const pre of all(document, '.codenotes pre')) if (skipped.has(pre)) pre.tabIndex = 0
}

export const tabStops: Feature = {
  start: (signal) => onAbort(signal, restoreTabStops),
  listeners: {
    keydown(event) {
      if (event.key === 'Tab') updateTabStops()
    },
  },
}
