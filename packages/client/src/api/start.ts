import { forgetAnswers } from '../features/hovers/live.js'
import { followLinks } from '../features/notes/links.js'
import { recoverNotes, unwatchPage } from '../features/notes/portal.js'
import { restoreTabStops } from '../features/tab-stops/index.js'
import { onAbort } from '../kernel/dom.js'
import { listen } from '../kernel/events.js'
import { pointAt } from '../kernel/input/pointer.js'
import { closeWhere } from '../kernel/popover/popover.js'
import { register, registered } from '../kernel/settings.js'
import type { StartOptions } from '../types.js'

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
