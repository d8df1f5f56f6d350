/** A highlighted block before its notes are put in. */

import type { Element, ElementContent } from 'hast'
import { element } from '../../../util/src/hast.js'
import type { Line } from '../format/listing.js'
import { type TokenLine, toTokenLine } from '../scan/tokens.js'
import type { Frame, Scan } from '../scan/types.js'
import type { Labels } from '../settings/options.js'
import { type IsInherited, joinLines, runNodes, tokenNodes } from './lines.js'

export interface Pre {
  /** The `<pre>`, and whatever transformers put around it. */
  nodes: ElementContent[]
  pre: Element
  /** A transformer may leave none. */
  code: Element | undefined
  lineElements: Element[]
  lines: TokenLine[]
}

/** Transformers may drop lines and add some, so what is drawn need not be just what the listing shows. */
export interface Highlighted extends Pre {
  /** The listing's line behind each of `lines`. */
  origins: (Line | undefined)[]
  /** Where a line of the listing is among `lines`, or the next if it is gone. */
  indexOf(line: Line | undefined): number
}

function preElement({ themeName, style }: Frame, code: Element): Element {
  const className = ['shiki', ...(themeName.match(/\S+/g) ?? [])]
  return element('pre', { className, style: style || undefined, tabIndex: 0 }, [code])
}

/** What has the colours of the `<pre>` needs no style. Themes write a colour in either case. */
function inheritedFrom(frame: Frame): IsInherited {
  const inherited = frame.style.replace(/background-color:[^;]*;|--[\w-]+-bg:[^;]*;/g, '').toLowerCase()
  const known = new Map<string, boolean>()
  return (style) => {
    if (!known.has(style)) known.set(style, style.toLowerCase() === inherited)
    return known.get(style) as boolean
  }
}

export function buildPre(scan: Scan, columns: boolean): Pre {
  const isInherited = inheritedFrom(scan.frame)
  const lines = scan.lines.map(({ spans }) => toTokenLine(spans))
  const lineElements = lines.map((line) =>
    element(
      'span',
      { className: ['line'] },
      columns ? tokenNodes(line, isInherited) : runNodes(line.spans, isInherited),
    ),
  )
  const code = element('code', {}, joinLines(lineElements))
  const pre = preElement(scan.frame, code)
  return { nodes: [pre], pre, code, lineElements, lines }
}

/** A `<pre>` may scroll, so it is a tab stop, and a tab stop needs a name. */
export function nameForKeyboard({ properties }: Element, title: string | undefined, labels: Partial<Labels>): void {
  properties.role ??= 'group'
  properties.ariaLabel ??= title || (labels.code ?? 'Code')
}
