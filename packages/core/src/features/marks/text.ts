/** Wraps exact characters in `<mark>`, `<ins>` or `<del>`. No token or anchor is split: a mark that crosses one is. */
import type { Element, ElementContent } from 'hast'
import { toString as textOf } from 'hast-util-to-string'
import { element, text } from '../../../../util/src/hast.js'
import { firstWhere } from '../../base/search.js'
import type { TextMark } from '../../format/listing.js'
import type { Highlighted } from '../../render/pre.js'

interface Wrapping extends TextMark {
  pieces: Element[]
}

/** `marks` are in order and do not overlap. `start` is the offset of the first of `nodes`. */
function wrap(nodes: ElementContent[], marks: Wrapping[], start: number): ElementContent[] {
  const result: ElementContent[] = []
  let open: { mark: Wrapping; children: ElementContent[] } | undefined
  const markFrom = (offset: number): Wrapping | undefined => marks[firstWhere(marks, ({ end }) => end > offset)]

  function add(node: ElementContent, mark: Wrapping | undefined): void {
    if (mark && open?.mark !== mark) {
      open = { mark, children: [] }
      const piece = element(mark.tag, {}, open.children)
      result.push(piece)
      mark.pieces.push(piece)
    }
    if (!mark) open = undefined
    ;(open?.children ?? result).push(node)
  }

  let position = start
  for (const node of nodes) {
    const from = position
    const end = from + (node.type === 'comment' ? 0 : textOf(node).length)
    const next = markFrom(from)
    if (!next || next.start >= end) add(node, undefined)
    else if (next.start <= from && end <= next.end) add(node, next)
    else if (node.type === 'element') {
      node.children = wrap(node.children, marks, from)
      add(node, undefined)
    } else if (node.type === 'text') {
      while (position < end) {
        const mark = markFrom(position)
        const isInside = mark !== undefined && mark.start <= position
        const until = Math.min(end, (isInside ? mark.end : mark?.start) ?? end)
        add(text(node.value.slice(position - from, until - from)), isInside ? mark : undefined)
        position = until
      }
    }
    position = end
  }
  return result
}

/** Where marks overlap, the later in this list wins, as in Expressive Code. */
const PRIORITY = ['mark', 'del', 'ins']

function withoutOverlaps(marks: TextMark[]): TextMark[] {
  const edges = marks
    .flatMap(({ tag, start, end }) => [
      { tag, offset: start, step: 1 },
      { tag, offset: end, step: -1 },
    ])
    .sort((a, b) => a.offset - b.offset)
  const depths = new Map<string, number>()
  const flat: TextMark[] = []
  edges.forEach(({ tag, offset, step }, index) => {
    depths.set(tag, (depths.get(tag) ?? 0) + step)
    const end = edges[index + 1]?.offset ?? offset
    const top = PRIORITY.findLast((name) => depths.get(name)) as TextMark['tag'] | undefined
    if (!top || end === offset) return
    const last = flat.at(-1)
    if (last?.tag === top && last.end === offset) last.end = end
    else flat.push({ tag: top, start: offset, end })
  })
  return flat
}

/** A mark in several pieces is drawn as one, so each piece says at which end it is cut. */
function markCuts(pieces: Element[]): void {
  pieces.forEach(({ properties }, index) => {
    const cuts = [...(index > 0 ? ['start'] : []), ...(index < pieces.length - 1 ? ['end'] : [])]
    if (cuts.length > 0) properties.dataCut = cuts.join(' ')
  })
}

/** The last step on a line, since others find its tokens among its children. `found` are the marks of the meta. */
export function markText({ lineElements, origins }: Highlighted, found: Map<number, TextMark[]>): void {
  lineElements.forEach((line, index) => {
    const { marks, margin = 0 } = origins[index] ?? {}
    if (!marks && !found.has(index)) return
    const own = (marks ?? []).map(({ tag, start, end }) => ({ tag, start: start - margin, end: end - margin }))
    const flat = withoutOverlaps([...own, ...(found.get(index) ?? [])]).map(
      (mark): Wrapping => ({ ...mark, pieces: [] }),
    )
    line.children = wrap(line.children, flat, 0)
    for (const { pieces } of flat) markCuts(pieces)
  })
}
