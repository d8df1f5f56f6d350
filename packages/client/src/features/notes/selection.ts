import { closest, targetOf } from '../../kernel/dom.js'

/** Chromium starts no selection at the first character of something focusable, so during a press an anchor is not. */
export const allowSelection = (event: MouseEvent): void => {
  const anchor = closest(targetOf(event), '[data-note][tabindex]')
  if (!anchor) return
  anchor.removeAttribute('tabindex')
  setTimeout(() => {
    anchor.tabIndex = 0
  })
}
