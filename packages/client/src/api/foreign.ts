/** Gives code that we did not render the same `data-file`, `data-row` and `data-col` as our own. */
import { all, closest } from '../kernel/dom.js'
import { register } from '../kernel/settings.js'
import type { FileOptions, RowOptions, TokenOptions } from '../types.js'
import { start } from './start.js'

const LINE_NUMBERS = '.linenos,.lineno,.ln,.lnt'
/** A line break, other space, a number, a word, a run of operator marks, or one character. */
const PIECE = /\n|[^\S\n]+|\d[\w.]*\w|[\p{L}\p{N}\p{M}_$]+|[-+*/=<>!&|]+|.(?:\p{M}|\p{EMod}|\u200d.)*/gu

const rowSelector = ({ rowTag = 'row' }: RowOptions): string => `[data-${rowTag}],[data-row]`
const tokenSelector = ({ tokenTag = 'token' }: RowOptions): string => `[data-${tokenTag}],[data-col],[data-col-start]`

/** Numbers the tokens marked in `root`, or if `wrap` is set, makes its words into tokens. */
const markTokens = (root: HTMLElement, options: RowOptions, wrap: boolean): void => {
  const isRow = Boolean(root.dataset.row)
  let row = 1
  let col = 1
  const consume = (piece: string): string | HTMLElement => {
    const span = wrap && piece.trim() ? document.createElement('span') : undefined
    if (span) {
      if (!isRow) span.dataset.row = `${row}`
      span.dataset.col = `${col}`
      span.append(piece)
    }
    col += [...piece].length
    if (piece === '\n' && !isRow) {
      row++
      col = 1
    }
    return span ?? piece
  }
  const visit = (node: ChildNode): void => {
    if (node instanceof Text) {
      const pieces = (node.data.match(PIECE) ?? []).map(consume)
      if (wrap) node.replaceWith(...pieces)
    } else if (node instanceof HTMLElement && !node.matches(LINE_NUMBERS)) {
      if (node.matches('br')) consume('\n')
      if (node.matches(tokenSelector(options))) {
        node.dataset.col ||= node.dataset.colStart || `${col}`
        if (!isRow) node.dataset.row ||= `${row}`
      }
      for (const child of [...node.childNodes]) visit(child)
    }
  }
  visit(root)
}

/** Returns the file that holds `element`, which is the element itself if none does. */
const registerInFile = (element: HTMLElement, options: TokenOptions): HTMLElement => {
  const file = closest(element, '[data-file]') ?? element
  start()
  register(element, options)
  file.dataset.file ??= ''
  // The arrow keys need a place to start from.
  if (!file.hasAttribute('tabindex') && !file.querySelector('pre[tabindex]')) file.tabIndex = 0
  return file
}

export const createFile = (element: HTMLElement, options: FileOptions = {}): void => {
  const rows = all(element, rowSelector(options))
  const wrap = !element.querySelector(tokenSelector(options))
  let row = 0
  element.dataset.file = element.getAttribute(`data-${options.fileTag ?? 'file'}`) ?? ''
  registerInFile(element, options)
  for (const line of rows) {
    row = Number(line.dataset.row) || row + 1
    line.dataset.row = `${row}`
    markTokens(line, options, wrap)
  }
  // In a table of line numbers and code, the code comes last.
  if (rows.length === 0) markTokens(all(element, 'pre').pop() ?? element, options, wrap)
}

export const createRow = (element: HTMLElement, options: RowOptions = {}): void => {
  const scope = closest(element.parentElement, '[data-file]') ?? element.parentElement ?? element
  registerInFile(element, options)
  element.dataset.row ??= ''
  element.dataset.row ||= `${all(scope, rowSelector(options)).indexOf(element) + 1 || 1}`
  markTokens(element, options, !element.querySelector(tokenSelector(options)))
}

export const createToken = (element: HTMLElement, options: RowOptions = {}): void => {
  registerInFile(element, options)
  element.dataset.col ??= ''
  markTokens(closest(element, `${rowSelector(options)},pre`) ?? element.parentElement ?? element, options, false)
}

export const autocreateFiles = (options: FileOptions = {}): void => {
  for (const file of all(document, `[data-${options.fileTag ?? 'file'}]`)) createFile(file, options)
}
