/** Links from prose into code. */

import { closest, roots, targetOf } from '../../kernel/dom.js'
import { show } from '../../kernel/opening.js'
import { PINNED } from '../../kernel/popover/popover.js'
import { goToNote } from '../layouts/index.js'
import { SHOWN_ANCHOR } from '../layouts/parts.js'
import { piecesOf } from './find.js'

const linkedId = (): string => {
  const id = location.hash.slice(1)
  try {
    return decodeURIComponent(id)
  } catch {
    // Not escaped after all.
    return id
  }
}

/** Scrolls to the note that the address names, and opens it. Says whether there was one. */
const reveal = (): boolean => {
  const id = linkedId()
  const body = id ? roots().flatMap((root) => root.getElementById(id) ?? [])[0] : undefined
  const anchor = body?.dataset.noteBody && piecesOf(body.parentElement as HTMLElement)[0]
  if (!anchor) return false
  // The browser opened the list to show its target.
  closest(body, '.codenotes-notes')?.removeAttribute('open')
  anchor.scrollIntoView({ block: 'center', behavior: 'instant' })
  if (anchor.matches(SHOWN_ANCHOR)) goToNote(body)
  else {
    show(anchor, 'script', PINNED)
    anchor.focus()
  }
  return true
}

export const followLinks = (signal: AbortSignal): void => {
  const on = (name: string, listener: (event: never) => void, target: EventTarget = window): void =>
    target.addEventListener(name, listener as EventListener, { signal, capture: name !== 'load', passive: true })
  /** The address that the page opened with is followed once, and never after the reader has taken over. */
  let isInitialHashDone = false

  // After the browser's own jump, or the router's.
  const revealSoon = (isWanted = (): boolean => true): void => {
    setTimeout(() => {
      if (!signal.aborted && isWanted() && reveal()) isInitialHashDone = true
    })
  }
  const revealInitialHash = (): void => revealSoon(() => !isInitialHashDone)
  const dropInitialHash = (): void => {
    isInitialHashDone = true
  }

  revealInitialHash()
  for (const name of ['DOMContentLoaded', 'load']) on(name, revealInitialHash)
  for (const name of ['wheel', 'pointerdown', 'keydown']) on(name, dropInitialHash)
  on('hashchange', () => revealSoon())
  // A second click on a link changes no hash.
  on('click', (event: Event) => {
    if ((closest(targetOf(event), 'a:not([data-note])') as HTMLAnchorElement | undefined)?.href === location.href)
      revealSoon()
  })
  // Routers change the address with no `hashchange`.
  const onNavigation = ({ navigationType }: { navigationType: string }): void => {
    if (navigationType === 'push') revealSoon()
  }
  on('currententrychange', onNavigation, (window as { navigation?: EventTarget }).navigation)
}
