/** The children of a line element. */
import type { Element, ElementContent } from 'hast'
import { element, text } from '../../../util/src/hast.js'
import { memoize } from '../scan/memoize.js'
import type { Token, TokenLine } from '../scan/tokens.js'
import type { Span } from '../scan/types.js'

/** The styles that show on whitespace. */
export const showsOnSpace = memoize(({ style }) => /decoration|background/.test(style))

/** Whether text in a style looks just as it would with none. */
export type IsInherited = (style: string) => boolean

function styled(style: string, value: string): ElementContent {
  return style ? element('span', { style }, [text(value)]) : text(value)
}

/** From this many tokens on, one style around them all is shorter than one on each. */
const SHORTEST_SHARED_RUN = 3

/** One element for each token, with its column. What inherits its style needs none of its own. */
export function tokenNodes({ text: line, spans, tokens }: TokenLine, isInherited: IsInherited): ElementContent[] {
  const nodes: ElementContent[] = []
  const hasStyledSpace = spans.some(({ scope }) => showsOnSpace(scope))
  let position = 0
  let spanIndex = -1
  let spanEnd = 0

  function addSpace(until: number, to: ElementContent[]): void {
    while (position < until) {
      while (spanEnd <= position) spanEnd += (spans[++spanIndex] as Span).text.length
      const { scope } = spans[spanIndex] as Span
      const space = line.slice(position, hasStyledSpace ? Math.min(until, spanEnd) : until)
      to.push(hasStyledSpace && showsOnSpace(scope) ? styled(scope.style, space) : text(space))
      position += space.length
    }
  }

  for (let index = 0; index < tokens.length; ) {
    const first = tokens[index] as Token
    const style = isInherited(first.style) ? '' : first.style
    let runEnd = index + 1
    while (tokens[runEnd]?.style === first.style) runEnd++
    const isShared = style !== '' && !hasStyledSpace && runEnd - index >= SHORTEST_SHARED_RUN
    const run = isShared ? [] : nodes
    addSpace(first.start, nodes)
    if (isShared) nodes.push(element('span', { style }, run))
    for (; index < runEnd; index++) {
      const { start, end, col } = tokens[index] as Token
      const dataCol = String(col)
      addSpace(start, run)
      run.push(element('span', style && !isShared ? { dataCol, style } : { dataCol }, [text(line.slice(start, end))]))
      position = end
    }
  }
  addSpace(line.length, nodes)
  return nodes
}

/** One element for each change of colour. What inherits its style needs none. */
export function runNodes(spans: Span[], isInherited: IsInherited): ElementContent[] {
  const runs: { style: string; value: string }[] = []
  for (const { text: value, scope } of spans) {
    const last = runs.at(-1)
    const isBare = value.trim() ? isInherited(scope.style) : !showsOnSpace(scope)
    const style = isBare ? '' : scope.style
    // Space between two runs of one colour need not part them.
    const before = last?.style === '' && !last.value.trim() && !showsOnSpace(scope) ? runs.at(-2) : undefined
    if (last?.style === style) last.value += value
    else if (before?.style === style) before.value += runs.pop()?.value + value
    else runs.push({ style, value })
  }
  return runs.map(({ style, value }) => styled(style, value))
}

export function joinLines(lines: Element[]): ElementContent[] {
  const joined: ElementContent[] = []
  for (const line of lines) joined.push(line, text('\n'))
  joined.pop()
  return joined
}
