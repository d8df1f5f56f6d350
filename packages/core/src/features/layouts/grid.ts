/**
 * The figure is a grid whose rows the code shares. The code is cut into runs of lines wherever a note starts or ends,
 * and each run and each note is given its row twice: for notes under their lines, and for notes beside them.
 */
import type { Element, ElementContent } from 'hast'
import { groupBy } from '../../../../util/src/group.js'
import { element } from '../../../../util/src/hast.js'
import type { TokenRange } from '../../format/ranges.js'
import type { RenderedNote } from '../../render/anchors.js'
import type { Highlighted } from '../../render/pre.js'

/** A note, with the first range that it marks and the last. */
export interface Placed {
  note: RenderedNote
  first: TokenRange
  last: TokenRange
  /** Its variant, or a number that differs from its neighbours'. The stylesheet makes a colour of it. */
  tone: string
  /** Its row of the code's grid when it stands under its last line. */
  row: number
  /** No other note stands between it and that line. */
  isNext: boolean
  /** The rows of its first line, in both arrangements. */
  top: Rows
  /** Those of its last. */
  bottom: Rows
}

interface Rows {
  under: number
  beside: number
}

/** The notes that start on one line, and the rows that they may take beside the code. */
export interface Group {
  notes: Placed[]
  row: number
  end: number
}

const byPlace = (a: TokenRange, b: TokenRange): number => a.index - b.index || a.first.start - b.first.start

const TONES = 4
const UNPLACED = { row: 0, isNext: false, top: { under: 0, beside: 0 }, bottom: { under: 0, beside: 0 } }

/** In reading order. Of two that start together the longer is first, so that its bar lies under the other's. */
export function placeNotes(notes: RenderedNote[]): Placed[] {
  let count = 0
  return notes
    .map((note) => {
      const ranges = note.anchors.flat().sort(byPlace)
      return { note, first: ranges[0] as TokenRange, last: ranges.at(-1) as TokenRange }
    })
    .sort((a, b) => byPlace(a.first, b.first) || b.last.index - a.last.index)
    .map((ends) => ({ ...UNPLACED, ...ends, tone: ends.note.popover.variant ?? String(count++ % TONES) }))
}

export const spansLines = ({ anchors }: RenderedNote): boolean => anchors.length === 1 && (anchors[0]?.length ?? 0) > 1

interface Run {
  children: ElementContent[]
  starting: Placed[]
  ending: Placed[]
}

/** Lines stay inline within a run, with their real line breaks, so that a selection copies as it does anywhere. */
function cutIntoRuns({ code, lineElements }: Highlighted, placed: Placed[]): Run[] {
  const startingAt = groupBy(placed, ({ first }) => lineElements[first.index] as ElementContent)
  const endingAt = groupBy(placed, ({ last }) => lineElements[last.index] as ElementContent)
  // A step lights whole runs, so each anchor of a note that has several needs its own.
  const anchors = placed.flatMap(({ note }) => note.anchors)
  const linesAt = (end: number): Set<ElementContent | undefined> =>
    new Set(anchors.map((anchor) => lineElements[(anchor.at(end) as TokenRange).index]))
  const [firstLines, lastLines] = [linesAt(0), linesAt(-1)]
  const runs: Run[] = []
  let isOver = false
  for (const node of (code as Element).children) {
    let run = runs.at(-1)
    if (!run || firstLines.has(node) || (isOver && node.type !== 'text')) {
      run = { children: [], starting: startingAt.get(node) ?? [], ending: [] }
      runs.push(run)
      isOver = false
    }
    run.children.push(node)
    run.ending = endingAt.get(node) ?? run.ending
    isOver ||= lastLines.has(node)
  }
  return runs
}

/** Returns the notes in groups, and the number of rows. */
export function layOut(block: Highlighted, placed: Placed[]): { groups: Group[]; rows: number } {
  const groups: Group[] = []
  // The first row is the space above the code.
  let under = 2
  let beside = 2
  const runs = cutIntoRuns(block, placed).map(({ children, starting, ending }) => {
    // An empty row ends each group's. It takes the height that long notes need beyond that of their lines.
    if (starting.length > 0 && groups.length > 0) beside++
    if (starting.length > 0) groups.push({ notes: starting, row: beside, end: 0 })
    const own = { under: under++, beside: beside++ }
    for (const each of starting) each.top = own
    // A note on one line comes before one that only ends there, since it points at its tokens.
    for (const [count, each] of ending.toSorted((a, b) => b.first.index - a.first.index).entries())
      Object.assign(each, { row: under++, isNext: count === 0, bottom: own })
    const style = `--cn-under:${own.under};--cn-beside:${own.beside}`
    return element('span', { className: ['codenotes-run'], style }, children)
  })
  const rows = Math.max(under, beside + 1)
  for (const [index, group] of groups.entries()) group.end = groups[index + 1]?.row ?? beside + 1
  ;(block.code as Element).children = runs
  return { groups, rows }
}
