/** Tokens: what is known of one, which one the reader is on, and its popover. */
import { closest, describeBy, emit, inherited, onAbort, type Target } from '../../kernel/dom.js'
import { closeWhere, open, PINNED, type Popover } from '../../kernel/popover/popover.js'
import { optionsAt } from '../../kernel/settings.js'
import type { Token } from '../../types.js'

/** Only within a file, since pages use `data-col` for their own grids too. */
export const TOKEN = '[data-file] :is([data-col],[data-hover]),[data-file][data-col]'

let current: HTMLElement | undefined
let boxes = 0

const languageClass = (element: Element): string | undefined => {
  return /language-(\S+)/.exec(closest(element, '[class*=language-]')?.className ?? '')?.[1]
}

/** Nothing for an element that is no token of a file, or that a `filter` turns down. */
export const describe = (element: HTMLElement | undefined): Token | undefined => {
  if (!element || !closest(element, '[data-file]')) return undefined
  const { file, lang, filter } = optionsAt(element)
  const text = element.textContent
  const colStart = Number(element.dataset.col)
  const token = {
    file: file ?? inherited(element, 'file') ?? '',
    lang: lang ?? inherited(element, 'lang') ?? languageClass(element) ?? '',
    row: Number(inherited(element, 'row') ?? 1),
    colStart,
    colEnd: colStart + [...text].length - 1,
    text,
  }
  return !filter || filter(token, element) ? token : undefined
}

const announce = (element: HTMLElement | undefined, name: string): void => {
  const token = describe(element)
  if (element && token) emit(element, name, token)
}

/** Tells the page that the pointer or the focus is now at `target`. */
export const enterToken = (target: Target): void => {
  const next = closest(target, '[data-col]')
  if (next === current) return
  announce(current, 'tokenleave')
  current = next
  announce(current, 'tokenenter')
}

export const leaveToken = (target: Target): void => {
  if (target === current) enterToken(null)
}

/** Opens a popover that is the token's description, for as long as it shows. */
export const openAtToken = (element: HTMLElement, fill: (popover: Popover) => void): Popover | undefined => {
  closeWhere(({ box, hold }) => hold !== PINNED && !box.contains(element), true)
  return open(element, {}, (popover) => {
    const id = `codenotes-hover-${++boxes}`
    popover.box.id = id
    describeBy(element, id, true)
    onAbort(popover.life.signal, () => describeBy(element, id, false))
    fill(popover)
  })
}
