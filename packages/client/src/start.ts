import { copy } from './copy.js'
import { closest } from './dom.js'
import { answers } from './hover.js'
import { reveal } from './links.js'
import { closeWhere } from './popover.js'
import { register, registered } from './settings.js'
import { listeners, point } from './triggers.js'
import type { StartOptions } from './types.js'

let stop: (() => void) | undefined

export const hideAll = (): void => closeWhere(() => true)

export const start = (options?: StartOptions): (() => void) => {
  register(document, options)
  if (stop) return stop
  const running = new AbortController()
  const { signal } = running
  const on = (name: string, listener: (event: never) => unknown, target: EventTarget | undefined = window): void =>
    // Clicks come last, so that a page's own button can toggle a note.
    target.addEventListener(name, listener as EventListener, { signal, capture: name !== 'click' && name !== 'load' })
  const revealSoon = (): unknown => setTimeout(() => signal.aborted || reveal())
  // A stylesheet shows the copy buttons, as a change to the DOM would upset a framework that has yet to hydrate.
  const ready = new CSSStyleSheet()
  ready.replaceSync('.codenotes{--cn-ready:block}')
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, ready]

  for (const entry of Object.entries(listeners)) on(...entry)
  on('click', ({ target }: MouseEvent) => {
    copy(target)
    // A second click on a link changes no hash.
    if ((closest(target, 'a') as HTMLAnchorElement | null)?.href === location.href) revealSoon()
  })
  on('hashchange', revealSoon)
  on('load', revealSoon)
  on('beforeprint', hideAll)
  // Routers change the address with no `hashchange`.
  on(
    'currententrychange',
    (event: { navigationType?: string }) => event.navigationType === 'push' && revealSoon(),
    (window as { navigation?: EventTarget }).navigation,
  )
  revealSoon()

  stop = () => {
    if (signal.aborted) return
    running.abort()
    point(null, true)
    closeWhere(() => true, true)
    answers.clear()
    registered.delete(document)
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter((sheet) => sheet !== ready)
    stop = undefined
  }
  return stop
}
