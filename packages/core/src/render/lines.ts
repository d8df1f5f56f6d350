/** The children of a line element. */
import type { Element, ElementContent } from 'hast'
import type { Look, Span } from '../scan/types.js'
import type { Line } from '../tokens.js'
import { element, text } from './nodes.js'

/** The styles that show on whitespace. */
const showsOnSpace = ({ style }: Look): boolean => style.includes('decoration') || style.includes('background')

function styled(style: string, value: string): ElementContent {
  return style ? element('span', { style }, [text(value)]) : text(value)
}

/** One element for each token, with its column. */
export function tokenNodes({ text: line, spans, tokens }: Line): ElementContent[] {
  const nodes: ElementContent[] = []
  let position = 0
  let spanIndex = -1
  let spanEnd = 0

  function addSpace(until: number): void {
    while (position < until) {
      while (spanEnd <= position) spanEnd += (spans[++spanIndex] as Span).text.length
      const { look } = spans[spanIndex] as Span
      const space = line.slice(position, Math.min(until, spanEnd))
      nodes.push(showsOnSpace(look) ? styled(look.style, space) : text(space))
      position += space.length
    }
  }

  for (const { start, end, col, style } of tokens) {
    addSpace(start)
    nodes.push(
      element('span', style ? { dataCol: String(col), style } : { dataCol: String(col) }, [
        text(line.slice(start, end)),
      ]),
    )
    position = end
  }
  addSpace(line.length)
  return nodes
}

/** Joins neighbours of one style. Space joins what follows it, as in Shiki, whose transformers count on that. */
export function mergeSpans(spans: Span[], alike: (a: Span, b: Span) => boolean = () => true): Span[] {
  const runs: Span[] = []
  for (const span of spans) {
    const last = runs.at(-1)
    if (last && last.look.style === span.look.style && alike(last, span)) last.text += span.text
    else runs.push({ ...span })
  }
  return runs.filter((run, index) => {
    const next = runs[index + 1]
    if (!next || run.text.trim() || showsOnSpace(run.look) || showsOnSpace(next.look)) return true
    next.text = run.text + next.text
    return false
  })
}

/** One element for each change of colour. */
export function runNodes(spans: Span[], inherited: string): ElementContent[] {
  return mergeSpans(spans).map((run) =>
    styled(run.look.style.toLowerCase() === inherited ? '' : run.look.style, run.text),
  )
}

export function joinLines(lines: Element[]): ElementContent[] {
  const joined: ElementContent[] = []
  for (const line of lines) joined.push(line, text('\n'))
  joined.pop()
  return joined
}
