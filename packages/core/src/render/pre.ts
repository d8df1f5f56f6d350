/** A highlighted block before its notes are put in. */
import type { Element, ElementContent } from 'hast'
import type { Frame, Scan } from '../scan/types.js'
import { type Line, toLine } from '../tokens.js'
import { joinLines, runNodes, tokenNodes } from './lines.js'
import { element } from './nodes.js'

export interface Highlighted {
  /** The `<pre>`, and whatever transformers put around it. */
  nodes: ElementContent[]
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
    element('span', { className: ['line'] }, columns ? tokenNodes(line) : runNodes(line.spans, inherited)),
  )
  const code = element('code', {}, joinLines(lineElements))
  const pre = preElement(scan.frame, code)
  return { nodes: [pre], lineElements, lines, indexOf: (index) => index }
}
