/** Moving between tokens by keyboard. */
import { all, closest, targetOf } from '../../kernel/dom.js'
import { hasModifier } from '../../kernel/input/keys.js'
import { anchorAt } from '../../kernel/opening.js'
import { hoverFunctionFor } from './live.js'
import { tokenOf } from './tokens.js'

const ARROWS = ['ArrowLeft', 'ArrowUp', 'ArrowRight', 'ArrowDown']
const BLOCK = 'pre,[data-file]'

/** With live hovers any token may have something to show. Otherwise only those that say so have. */
export const hoverableTokens = (element: HTMLElement): HTMLElement[] => {
  const file = closest(element, '[data-file]')
  const tokens = file ? all(file, hoverFunctionFor(element) ? '[data-col],[data-hover]' : '[data-hover]') : []
  return tokens.filter((token) => closest(token, '[data-file]') === file)
}

/** The first of `tokens`, or with `here`, the one nearest to its column in the first other row. */
const nextToken = (
  tokens: HTMLElement[],
  here: { row: number; colStart: number } | undefined,
): HTMLElement | undefined => {
  let best: { element: HTMLElement; row: number; distance: number } | undefined
  for (const element of tokens) {
    const token = tokenOf(element)
    if (!token || token.row === here?.row) continue
    if (!here) return element
    const distance = Math.abs(token.colStart - here.colStart) || 0
    if (best && (token.row !== best.row || distance >= best.distance)) break
    best = { element, row: token.row, distance }
  }
  return best?.element
}

/** Moves the focus from a block, anchor or token to the token that an arrow key points at. */
const moveFocus = (from: HTMLElement, key: string): void => {
  const isBackward = key === 'ArrowLeft' || key === 'ArrowUp'
  const isVertical = key === 'ArrowUp' || key === 'ArrowDown'
  // The note of a link shows already, so the tokens inside it are the next stop.
  const current = from.matches('span[data-note]') ? (all(from, '[data-col],[data-hover]')[0] ?? from) : from
  const direction = isBackward ? Node.DOCUMENT_POSITION_PRECEDING : Node.DOCUMENT_POSITION_FOLLOWING
  const isBlock = current.matches(BLOCK)
  const ahead = hoverableTokens(from).filter((token) => isBlock || current.compareDocumentPosition(token) & direction)
  if (isBackward) ahead.reverse()
  const next = nextToken(ahead, isVertical && !isBlock ? tokenOf(current) : undefined)
  if (!next) return
  closest(next, '.codenotes-fold')?.setAttribute('open', '')
  // Focusable only while it has the focus: no tab stop is left behind.
  next.tabIndex = -1
  next.addEventListener('blur', () => next.removeAttribute('tabindex'), { once: true })
  next.focus()
}

export const onArrowKey = (event: KeyboardEvent): void => {
  const target = targetOf(event)
  if (!ARROWS.includes(event.key) || hasModifier(event) || !(target instanceof HTMLElement)) return
  const isInCode = anchorAt(target) || target.matches(`${BLOCK},[data-note]`)
  if (!isInCode || hoverableTokens(target).length === 0) return
  moveFocus(target, event.key)
  // It would scroll.
  event.preventDefault()
}
