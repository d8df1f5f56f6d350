/** What a feature can add to the kernel. The kernel knows features by this description alone. */
import type { Target } from './dom.js'
import type { Hold, Popover } from './popover/popover.js'

export interface Feature {
  /** Runs when the client starts. `signal` aborts when it stops, after the last popover has closed. */
  start?(signal: AbortSignal): void
  /** They hear the whole page and its shadow roots, before the kernel's listeners and the page's own. */
  listeners?: Listeners
  /** What it shows in popovers. Where several sources could serve, the earliest wins. */
  sources?: Source[]
  /** The pointer, the focus or a click has reached `target`. It is `null` when the reader is nowhere. */
  onEnter?(target: Target): void
  /** The focus has left `target`. */
  onLeave?(target: Target): void
  /** `box` is a dead copy of a popover, as in a page restored by a router, and is about to be removed. */
  onStalePopover?(box: HTMLElement): void
}

export type Listeners = { [Name in keyof DocumentEventMap]?: (event: DocumentEventMap[Name]) => void }

/** What asks for a popover. A `press` is a tap, Enter or Space, and a `click` is the mouse's. */
export type Cause = 'hover' | 'focus' | 'click' | 'press' | 'script'

/** One kind of popover content, such as notes. */
export interface Source {
  /** Matches its anchors: the elements that a reader points at, clicks or focuses. */
  selector: string
  /** How to open the popover of `anchor`, or nothing to leave that to a later source. */
  openerFor(anchor: HTMLElement, cause: Cause): Opener | undefined
  /** The reader has moved on, so work towards a popover that has not opened yet should end. */
  cancel?(): void
}

export interface Opener {
  /** Calls `onOpen` with the popover, at once or later. There may turn out to be none. */
  open(onOpen: (popover: Popover | undefined) => void, hold: Hold): void
  /** Milliseconds that the pointer or the focus must rest on the anchor, if not the usual time. */
  delay?: number
  /** Whether a click or a press pins the popover. */
  pins?: boolean
  /** Whether a click or a press closes it once it is pinned. */
  closesPinned?: boolean
  /** Whether the popover that is open at the anchor must make way for a new one. */
  replaces?(popover: Popover): boolean
}

let installed: readonly Feature[] = []

export const installFeatures = (features: readonly Feature[]): void => {
  installed = features
}

export const features = (): readonly Feature[] => installed

export const sources = (): Source[] => installed.flatMap((feature) => feature.sources ?? [])

export const notifyEnter = (target: Target): void => {
  for (const feature of installed) feature.onEnter?.(target)
}

export const notifyLeave = (target: Target): void => {
  for (const feature of installed) feature.onLeave?.(target)
}
