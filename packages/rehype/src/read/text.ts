/** Recovers the code from a `<pre>`, whatever a highlighter has made of its lines. */
import type { Element, Text } from 'hast'
import { toString as textOf } from 'hast-util-to-string'
import { isGutter, isLine, isPadding, type Mark, markOf } from './highlighters.js'

export interface ReadText {
  source: string
  /** The text nodes of `source`, each with its offset there. */
  pieces: { node: Text; offset: number }[]
  /** It has been coloured already. */
  isHighlighted: boolean
  /** It holds links, emphasis or components, which rendering would lose. */
  hasOwnMarkup: boolean
  /** It holds text that may not be code, such as a tooltip or a folded section. */
  isUncertain: boolean
  gutter?: string
  marks: [row: number, mark: Mark][]
}

export const STRUCTURE = new Set(['span', 'code', 'pre', 'div', 'table', 'tbody', 'tr', 'td', 'br'])
const NOT_CODE = new Set(['code', 'pre', 'table', 'details', 'button', 'style', 'script', 'template', 'p', 'ul', 'ol'])

function mayNotBeCode(node: Element, parent: Element, holder: Element): boolean {
  const { hidden, ariaHidden, popover } = node.properties
  const isAside = NOT_CODE.has(node.tagName) || hidden || ariaHidden === 'true' || popover != null
  // Within a line, a `<div>` is harmless only as the one thing beside the line's number.
  const splitsLine =
    node.tagName === 'div' &&
    parent !== holder &&
    parent.children.some(
      (other) => other !== node && !(other.type === 'element' && isGutter(other, parent)) && textOf(other),
    )
  return Boolean(isAside || splitsLine) && textOf(node).trim() !== ''
}

export function readText(holder: Element): ReadText {
  const read: ReadText = {
    source: '',
    pieces: [],
    isHighlighted: false,
    hasOwnMarkup: false,
    isUncertain: false,
    marks: [],
  }
  let row = 1
  /** The row on which the last line element began. */
  let lineRow = 0

  function addBreak(): void {
    read.source += '\n'
    row++
  }

  function visitElement(node: Element, parent: Element): void {
    if (parent === holder && isLine(node)) {
      // Lines that are blocks need no break between them to be shown.
      if (row === lineRow) addBreak()
      lineRow = row
    }
    const mark = markOf(node)
    if (mark) read.marks.push([row, mark])
    read.isHighlighted = true
    read.hasOwnMarkup ||= !mark && !STRUCTURE.has(node.tagName) && node.children.length > 0
    read.isUncertain ||= mayNotBeCode(node, parent, holder)
    if (!isPadding(node)) visit(node)
    // What follows must not run on from the last line, where it would hide a hook.
    if (node.tagName === 'code' && parent === holder && read.isUncertain) addBreak()
  }

  function visit(parent: Element): void {
    for (const node of parent.children) {
      if (node.type === 'text') {
        read.pieces.push({ node, offset: read.source.length })
        read.source += node.value
        for (let at = node.value.indexOf('\n'); at >= 0; at = node.value.indexOf('\n', at + 1)) row++
      } else if (node.type !== 'element') read.hasOwnMarkup ||= node.type !== 'comment'
      else if (node.tagName === 'br') {
        // An empty line may hold a break to give it height, and then its `<br>` as well.
        if (!isLine(parent) || row === lineRow) addBreak()
      } else if (isGutter(node, parent)) read.gutter ??= textOf(node)
      else visitElement(node, parent)
    }
  }

  visit(holder)
  return read
}
