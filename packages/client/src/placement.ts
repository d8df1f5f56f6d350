/** CSS anchor positioning places a popover. This only tells it the options, and points the arrow. */

export const place = (box: HTMLElement, anchor: HTMLElement, options: DOMStringMap, signal: AbortSignal): void => {
  const set = (name: string, value: string): void => box.style.setProperty(`--cn-${name}`, value)
  const pane = box.firstChild as HTMLElement
  options.offset?.split(' ').forEach((pixels, index) => {
    set(index ? 'gap' : 'skid', `${pixels}px`)
  })
  if (options.fallbackPlacements != null) {
    set('fallbacks', options.fallbackPlacements.replace(/\S+/g, '--cn-$&').replace(/ /g, ',') || 'none')
  }

  // No event says that CSS has flipped or shifted the box, so each frame looks.
  const point = (): void => {
    if (signal.aborted) return
    const a = anchor.getBoundingClientRect()
    const b = box.getBoundingClientRect()
    box.dataset.side =
      b.bottom < a.top + 1
        ? 'top'
        : b.top > a.bottom - 1
          ? 'bottom'
          : b.right < a.left + 1
            ? 'left'
            : b.left > a.right - 1
              ? 'right'
              : ''
    set('x', `${(Math.max(a.left, b.left) + Math.min(a.right, b.right)) / 2 - b.left}px`)
    set('y', `${(a.top + a.bottom) / 2 - b.top}px`)
    if (pane.scrollHeight > pane.clientHeight) pane.tabIndex = 0
    requestAnimationFrame(point)
  }
  point()
}
