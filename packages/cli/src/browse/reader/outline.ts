/** The outline marks where the reader is. */
import { closest, revealCurrent } from './dom.js'

/** Whether its top is above `level`, which counts from the top of the screen. */
function isReached(target: Element | null, level: number): boolean {
  if (!target) return false
  // To measure a line in a chunk off screen, the browser would have to lay that chunk out.
  const chunk = target.closest('.browse-chunk')?.getBoundingClientRect()
  const isElsewhere = chunk && (chunk.top > level || chunk.bottom < level)
  return (isElsewhere ? chunk : target.getBoundingClientRect()).top <= level
}

function lastReached(links: HTMLAnchorElement[]): HTMLAnchorElement | undefined {
  const targetOf = (link: HTMLAnchorElement | undefined): Element | null =>
    document.getElementById(decodeURIComponent(link?.hash.slice(1) ?? ''))
  // A little below where a jump leads.
  const level = Number.parseFloat(getComputedStyle(targetOf(links[0]) ?? document.body).scrollMarginTop) + 8
  let [low, high] = [0, links.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if (isReached(targetOf(links[middle]), level)) low = middle + 1
    else high = middle
  }
  return links[low - 1]
}

export function startOutline(): void {
  const outline = document.getElementById('browse-outline')
  if (!outline) return
  const links = [...outline.querySelectorAll('a')]
  let current: HTMLAnchorElement | undefined

  const mark = (): void => {
    const next = lastReached(links)
    if (next === current) return
    current?.removeAttribute('aria-current')
    current = next
    current?.setAttribute('aria-current', 'location')
    revealCurrent(outline)
  }
  addEventListener('scroll', mark, { passive: true })
  outline.addEventListener('toggle', () => revealCurrent(outline))
  // On a narrow screen it lies over the page, and makes way once the reader has chosen.
  outline.addEventListener('click', (event) => {
    if (closest(event, 'a')) outline.togglePopover?.(false)
  })
}
