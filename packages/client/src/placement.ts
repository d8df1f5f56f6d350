/** CSS anchor positioning places a popover. This only tells it the options, and points the arrow. */
import { closest } from './dom.js'

const SCREEN_MARGIN = 8
let anchors = 0

export const place = (box: HTMLElement, anchor: HTMLElement, options: DOMStringMap, signal: AbortSignal): void => {
  const set = (name: string, value: string): void => box.style.setProperty(`--cn-${name}`, value)
  const pane = box.firstChild as HTMLElement
  const name = `--cn-${anchors++}`
  let shift = 0
  set('anchor', name)
  anchor.style.setProperty('anchor-name', name)
  signal.addEventListener('abort', () => {
    anchor.style.removeProperty('anchor-name')
    if (!anchor.getAttribute('style')) anchor.removeAttribute('style')
  })
  options.offset?.split(' ').forEach((pixels, index) => {
    set(index ? 'gap' : 'skid', `${pixels}px`)
  })
  if (options.fallbackPlacements != null) {
    set('fallbacks', options.fallbackPlacements.replace(/\S+/g, '--cn-$&').replace(/ /g, ',') || 'none')
  }

  // No event says that CSS has flipped or shifted the box, so each frame looks.
  const point = (): void => {
    if (signal.aborted) return
    const [a, b, pre] = [anchor, box, closest(anchor, 'pre') ?? anchor].map((element) =>
      element.getBoundingClientRect(),
    ) as [DOMRect, DOMRect, DOMRect]
    const stacked = b.bottom < a.top + 1 ? 'top' : b.top > a.bottom - 1 ? 'bottom' : ''
    const from = Math.max(a.left, pre.left)
    const to = Math.min(a.right, pre.right)
    const placed = b.left - shift
    // CSS centres on the whole anchor, of which a scrolled block may show only a part.
    const left =
      stacked && to - from < a.width - 1
        ? Math.max(SCREEN_MARGIN, Math.min((from + to - b.width) / 2, innerWidth - b.width - SCREEN_MARGIN))
        : placed
    shift = left - placed
    box.dataset.side = stacked || (b.right < a.left + 1 ? 'left' : b.left > a.right - 1 ? 'right' : '')
    set('shift', `${shift}px`)
    set('x', `${(Math.max(from, left) + Math.min(to, left + b.width)) / 2 - left}px`)
    set('y', `${(a.top + a.bottom) / 2 - b.top}px`)
    if (pane.scrollHeight > pane.clientHeight) pane.tabIndex = 0
    requestAnimationFrame(point)
  }
  point()
}
