/** A highlighted block before its notes are put in. */
import type { Element, ElementContent } from 'hast'
import type { Labels } from '../options.js'
import type { Frame, Scan } from '../scan/types.js'
import { type Line, toLine } from '../tokens.js'
import { joinLines, runNodes, tokenNodes } from './lines.js'
import { element } from './nodes.js'

export interface Highlighted {
  /** The `<pre>`, and whatever transformers put around it. */
  nodes: ElementContent[]
  pre: Element
  /** A transformer may have left it out. */
  code: Element | undefined
  lineElements: Element[]
  lines: Line[]
  /** Where the line that was at `index` before any transformer is now, or the next if it is gone. */
  indexOf(index: number): number
}

function preElement({ themeName, style }: Frame, code: Element): Element {
  const className = ['shiki', ...(themeName.match(/\S+/g) ?? [])]
  return element('pre', { className, style: style || undefined, tabIndex: 0 }, [code])
}

export function highlight(scan: Scan, columns: boolean): Highlighted {
  // What has the colours of the `<pre>` needs no element.
  const inherited = scan.frame.style.replace(/background-color:[^;]*;|--[\w-]+-bg:[^;]*;/g, '').toLowerCase()
  const lines = scan.lines.map(({ spans }) => toLine(spans))
  const lineElements = lines.map((line) =>
    element('span', { className: ['line'] }, columns ? tokenNodes(line, inherited) : runNodes(line.spans, inherited)),
  )
  const code = element('code', {}, joinLines(lineElements))
  const pre = preElement(scan.frame, code)
  return { nodes: [pre], pre, code, lineElements, lines, indexOf: (index) => index }
}

/** A `<pre>` may scroll, so it is a tab stop, and a tab stop needs a name. */
export function nameForKeyboard({ properties }: Element, title: string | undefined, labels: Partial<Labels>): void {
  properties.role ??= 'group'
  properties.ariaLabel ??= title || (labels.code ?? 'Code')
}

/** Skipping a shorter block would cost a browser more than it saves. */
const FEWEST_ROWS_TO_SKIP = 8
/** Hangul, CJK and emoji, which take about two columns. An astral character is two units already. */
const WIDE = /[\u1100-\u115f\u2e80-\ud7a3\uf900-\ufaff\uff00-\uff60]/g

function widthOf({ text }: Line): number {
  const cells = text.replace(WIDE, '  ').split('\t')
  const last = cells.pop() as string
  return cells.reduce((width, cell) => width + cell.length + 4 - (cell.length % 4), last.length)
}

/** Tells the stylesheet how large the code is, so that a browser may skip it while it is off screen. */
export function reserveSize({ properties }: Element, lines: Line[]): void {
  if (lines.length < FEWEST_ROWS_TO_SKIP) return
  const columns = lines.reduce((widest, line) => Math.max(widest, widthOf(line)), 0)
  // An empty last line makes no row.
  const rows = lines.length - Number(!lines.at(-1)?.text)
  properties.style = [properties.style, `--cn-rows:${rows};--cn-columns:${columns}`].filter(Boolean).join(';')
}
