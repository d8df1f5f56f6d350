import { onAbort } from './dom.js'
import { forgetAnswers } from './hovers/live.js'
import { listen } from './input/listen.js'
import { pointAt } from './input/pointer.js'
import { restoreTabStops } from './input/tab-stops.js'
import { followLinks } from './notes/links.js'
import { recoverNotes, unwatchPage } from './notes/loans.js'
import { closeWhere } from './popover/popover.js'
import { register, registered } from './settings.js'
import type { StartOptions } from './types.js'

let stop: (() => void) | undefined

export const hideAll = (): void => {
  closeWhere(() => true)
}

/** By a stylesheet, as a change to the DOM would upset a framework that has yet to hydrate. */
const showCopyButtons = (signal: AbortSignal): void => {
  if (!document.adoptedStyleSheets) return
  const sheet = new CSSStyleSheet()
  sheet.replaceSync('.codenotes-copy{--cn-ready:block}')
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet]
  onAbort(signal, () => {
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter((other) => other !== sheet)
  })
}

export const start = (options?: StartOptions): (() => void) => {
  register(document, options)
  if (stop) return stop
  const running = new AbortController()
  const { signal } = running
  showCopyButtons(signal)
  listen(signal)
  followLinks(signal)
  addEventListener('beforeprint', () => closeWhere(() => true, true), { signal })
  // The page may have been saved with a note open.
  const recover = (): void => recoverNotes(document)
  recover()
  addEventListener('DOMContentLoaded', recover, { signal })

  onAbort(signal, () => {
    pointAt(null, { isDragging: true })
    closeWhere(() => true, true)
    restoreTabStops()
    unwatchPage()
    forgetAnswers()
    registered.delete(document)
    stop = undefined
  })
  stop = () => running.abort()
  return stop
}
