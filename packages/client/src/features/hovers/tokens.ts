/** Tokens: what is known of one, which one the reader is on, and its popover. */
import { closest, emit, inheritedData, onAbort, type Target, toggleDescribedBy } from '../../kernel/dom.js'
import { closeWhere, open, PINNED, type Popover } from '../../kernel/popover/popover.js'
import { optionsAt } from '../../kernel/settings.js'
import type { Token } from '../../types.js'

/** Only within a file, since pages use `data-col` for their own grids too. */
export const TOKEN = '[data-file] :is([data-col],[data-hover]),[data-file][data-col]'

let current: HTMLElement | undefined
let lastPopoverId = 0

const languageClass = (element: Element): string | undefined => {
  return /language-(\S+)/.exec(closest(element, '[class*=language-]')?.className ?? '')?.[1]
}

/** Nothing for an element that is no token of a file, or that a `filter` turns down. */
export const tokenOf = (element: HTMLElement | undefined): Token | undefined => {
  if (!element || !closest(element, '[data-file]')) return undefined
  const { file, lang, filter } = optionsAt(element)
  const text = element.textContent
  const colStart = Number(element.dataset.col)
  const token = {
    file: file ?? inheritedData(element, 'file') ?? '',
    lang: lang ?? inheritedData(element, 'lang') ?? languageClass(element) ?? '',
    row: Number(inheritedData(element, 'row') ?? 1),
    colStart,
    colEnd: colStart + [...text].length - 1,
    text,
  }
  return !filter || filter(token, element) ? token : undefined
}

const emitTokenEvent = (element: HTMLElement | undefined, name: string): void => {
  const token = tokenOf(element)
  if (element && token) emit(element, name, token)
}

/** Tells the page that the pointer or the focus is now at `target`. */
export const enterToken = (target: Target): void => {
  const next = closest(target, '[data-col]')
  if (next === current) return
  emitTokenEvent(current, 'tokenleave')
  current = next
  emitTokenEvent(current, 'tokenenter')
}

export const leaveToken = (target: Target): void => {
  if (target === current) enterToken(null)
}

/** Opens a popover that is the token's description, for as long as it shows. */
export const openAtToken = (element: HTMLElement, fill: (popover: Popover) => void): Popover | undefined => {
  closeWhere(({ box, hold }) => hold !== PINNED && !box.contains(element), true)
  return open(element, {}, (popover) => {
    const id = `codenotes-hover-${++lastPopoverId}`
    popover.box.id = id
    toggleDescribedBy(element, id, true)
    onAbort(popover.lifetime.signal, () => toggleDescribedBy(element, id, false))
    fill(popover)
  })
}
