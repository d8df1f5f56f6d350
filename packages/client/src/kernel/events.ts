/** One set of listeners serves the whole page, so blocks added later need no call. */
import { onClick, onMouseDown, onPointerDown, onSelectionChange } from './input/clicks.js'
import { onFocusIn, onFocusOut } from './input/focus.js'
import { onKeyDown } from './input/keys.js'
import { onPointerMove, onPointerOut, onPointerOver } from './input/pointer.js'

const LISTENERS: { [Name in keyof DocumentEventMap]?: (event: DocumentEventMap[Name]) => void } = {
  pointerover: onPointerOver,
  pointermove: onPointerMove,
  pointerout: onPointerOut,
  pointerdown: onPointerDown,
  mousedown: onMouseDown,
  click: onClick,
  selectionchange: onSelectionChange,
  focusin: onFocusIn,
  focusout: onFocusOut,
  keydown: onKeyDown,
}

export const listen = (signal: AbortSignal): void => {
  const handled = new WeakSet<Event>()

  const handle = (event: Event): void => {
    if (handled.has(event)) return
    handled.add(event)
    // A move within a shadow root is never heard outside it, so each root that the reader enters gets listeners too.
    if (event.type === 'pointerover' || event.type === 'focusin') {
      for (const node of event.composedPath()) if (node instanceof ShadowRoot) listenAt(node)
    }
    const listener = LISTENERS[event.type as keyof DocumentEventMap] as (event: Event) => void
    listener(event)
  }

  const listenAt = (root: EventTarget): void => {
    // On the way down, where no `stopPropagation` of the page's has had its turn.
    for (const name of Object.keys(LISTENERS)) root.addEventListener(name, handle, { signal, capture: true })
  }

  listenAt(window)
}
