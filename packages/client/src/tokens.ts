/** Tokens: what is known of one, and moving between them by keyboard. */
import { all, closest, inherited } from './dom.js'
import { optionsAt } from './settings.js'
import type { Token } from './types.js'

/** Nothing for an element that is no token of a file, or that a `filter` turns down. */
export const describe = (element: HTMLElement | null | undefined): Token | undefined => {
  if (!element || !closest(element, '[data-file]')) return
  const { file, lang, filter } = optionsAt(element)
  const text = element.textContent as string
  const colStart = Number(element.dataset.col)
  const token = {
    file: file ?? (inherited(element, 'file') as string),
    lang:
      lang ??
      inherited(element, 'lang') ??
      /language-(\S+)/.exec(`${closest(element, '[class*=language-]')?.className}`)?.[1] ??
      '',
    row: Number(inherited(element, 'row') ?? 1),
    colStart,
    colEnd: colStart + [...text].length - 1,
    text,
  }
  return !filter || filter(token, element) ? token : undefined
}

/** Moves the focus from a block, anchor or token to the token that an arrow key points at. */
export const step = (from: HTMLElement, key: string): void => {
  const tokens = all(closest(from, '[data-file]') as HTMLElement, '[data-col]').filter(
    (token) => !closest(token, 'details') || closest(token, 'details') === closest(from, 'details'),
  )
  const backwards = /Left|Up/.test(key)
  const current = from.matches('[data-note]') ? all(from, '[data-col]')[0] : from
  const here = describe(current)
  if (backwards) tokens.reverse()
  let best: HTMLElement | undefined
  let bestRow: number | undefined
  let least = Infinity
  for (const element of tokens.slice(tokens.indexOf(current as HTMLElement) + 1)) {
    const token = describe(element)
    const vertical = here?.colStart && /Up|Down/.test(key)
    if (!token || (vertical && token.row === here.row)) continue
    bestRow ??= token.row
    const distance = vertical ? Math.abs(token.colStart - here.colStart) : 0
    if (token.row !== bestRow || distance >= least) break
    best = element
    least = distance
  }
  if (!best) return
  // Focusable only while it has the focus: no tab stop is left behind.
  best.tabIndex = -1
  best.addEventListener('blur', () => best.removeAttribute('tabindex'), { once: true })
  best.focus()
}
