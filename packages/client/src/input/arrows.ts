/** Moving between tokens by keyboard. */
import { all, closest } from '../dom.js'
import { hoverFor } from '../hovers/live.js'
import { describe } from '../hovers/tokens.js'

const ARROWS: Record<string, { isBackward: boolean; isVertical: boolean }> = {
  ArrowLeft: { isBackward: true, isVertical: false },
  ArrowRight: { isBackward: false, isVertical: false },
  ArrowUp: { isBackward: true, isVertical: true },
  ArrowDown: { isBackward: false, isVertical: true },
}

export const isArrow = (key: string): boolean => key in ARROWS

export const hasHovers = (element: HTMLElement): boolean => {
  return hoverFor(element) !== undefined
}

/** The first of `tokens`, or with `here`, the one nearest to its column in the first other row. */
const pick = (tokens: HTMLElement[], here: { row: number; colStart: number } | undefined): HTMLElement | undefined => {
  let best: { element: HTMLElement; row: number; distance: number } | undefined
  for (const element of tokens) {
    const token = describe(element)
    if (!token || token.row === here?.row) continue
    if (!here) return element
    const distance = Math.abs(token.colStart - here.colStart)
    if (best && (token.row !== best.row || distance >= best.distance)) break
    best = { element, row: token.row, distance }
  }
  return best?.element
}

/** Moves the focus from a block, anchor or token to the token that an arrow key points at. */
export const step = (from: HTMLElement, key: string): void => {
  const { isBackward, isVertical } = ARROWS[key] ?? {}
  const file = closest(from, '[data-file]') as HTMLElement
  const tokens = all(file, '[data-col]').filter((token) => closest(token, '[data-file]') === file)
  const current = from.matches('[data-note]') ? (all(from, '[data-col]')[0] ?? from) : from
  if (isBackward) tokens.reverse()
  const index = tokens.indexOf(current)
  const next = pick(tokens.slice(index + 1), isVertical && index >= 0 ? describe(current) : undefined)
  if (!next) return
  // Focusable only while it has the focus: no tab stop is left behind.
  next.tabIndex = -1
  next.addEventListener('blur', () => next.removeAttribute('tabindex'), { once: true })
  next.focus()
}
