/** Event delegation: listeners at the window serve the whole page, so blocks added later need no call. */
import type { Listeners } from './feature.js'

/** Until `signal` aborts, gives each event to every group that has a listener for it, in order. */
export const listen = (groups: Listeners[], signal: AbortSignal): void => {
  const names = new Set(groups.flatMap((group) => Object.keys(group)))
  const handled = new WeakSet<Event>()

  const handle = (event: Event): void => {
    if (handled.has(event)) return
    handled.add(event)
    // A move within a shadow root is never heard outside it, so each root that the reader enters gets listeners too.
    if (event.type === 'pointerover' || event.type === 'focusin') {
      for (const node of event.composedPath()) if (node instanceof ShadowRoot) listenAt(node)
    }
    for (const group of groups) {
      const listener = group[event.type as keyof Listeners] as EventListener | undefined
      listener?.(event)
    }
  }

  const listenAt = (root: EventTarget): void => {
    // On the way down, where no `stopPropagation` of the page's has had its turn.
    for (const name of names) root.addEventListener(name, handle, { signal, capture: true })
  }

  listenAt(window)
}
