/** The copy button. */
import { closest, onAbort, targetOf } from '../../kernel/dom.js'
import type { Feature } from '../../kernel/feature.js'
import { copyCode } from './copy.js'

/** By a stylesheet, as a change to the DOM would upset a framework that has yet to hydrate. */
const showButtons = (signal: AbortSignal): void => {
  if (!document.adoptedStyleSheets) return
  const sheet = new CSSStyleSheet()
  sheet.replaceSync('.codenotes-copy{--cn-ready:block}')
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet]
  onAbort(signal, () => {
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter((other) => other !== sheet)
  })
}

export const copy: Feature = {
  start: showButtons,
  listeners: {
    click(event) {
      const button = closest(targetOf(event), '.codenotes-copy')
      if (button) copyCode(button)
    },
  },
}
