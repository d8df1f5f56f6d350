/**
 * The figure is a grid whose rows the code shares. The code is cut into runs of lines wherever a note starts or ends,
 * and each run and each note is given its row twice: for notes under their lines, and for notes beside them.
 */
import type { Element, ElementContent } from 'hast'
import { groupBy } from '../../base/group.js'
import type { TokenRange } from '../../format/ranges.js'
import type { RenderedNote } from '../../render/anchors.js'
import { element } from '../../render/nodes.js'
import type { Highlighted } from '../../render/pre.js'

/** A note, with the index of its first line and of its last. */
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
}

/** The notes that start on one line, and the rows that they may take beside the code. */
export interface Group {
  notes: Placed[]
  row: number
  end: number
}

const byPlace = (a: TokenRange, b: TokenRange): number => a.index - b.index || a.first.start - b.first.start

const TONES = 4

/** In reading order. */
export function placeNotes(notes: RenderedNote[]): Placed[] {
  let count = 0
  return notes
    .map((note) => {
      const ranges = note.anchors.flat().sort(byPlace)
      return { note, first: ranges[0] as TokenRange, last: ranges.at(-1) as TokenRange }
    })
    .sort((a, b) => byPlace(a.first, b.first))
    .map((ends) => ({ tone: ends.note.popover.variant ?? String(count++ % TONES), row: 0, isNext: false, ...ends }))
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
  const runs: Run[] = []
  for (const node of (code as Element).children) {
    let run = runs.at(-1)
    const starting = startingAt.get(node)
    if (!run || starting || (run.ending.length > 0 && node.type !== 'text')) {
      run = { children: [], starting: starting ?? [], ending: [] }
      runs.push(run)
    }
    run.children.push(node)
    run.ending = endingAt.get(node) ?? run.ending
  }
  return runs
}

/** Returns the notes in groups, and the number of rows. */
export function layOut(block: Highlighted, placed: Placed[]): { groups: Group[]; rows: number } {
  const groups: Group[] = []
  // The first row is the space above the code.
  let under = 2
  let beside = 2
  let spanning: Placed[] = []
  const runs = cutIntoRuns(block, placed).map(({ children, starting, ending }) => {
    spanning = [...spanning, ...starting.filter(({ note }) => spansLines(note))]
    const dataTone = spanning.at(-1)?.tone
    spanning = spanning.filter((each) => !ending.includes(each))
    // An empty row ends each group's. It takes the height that long notes need beyond that of their lines.
    if (starting.length > 0 && groups.length > 0) beside++
    if (starting.length > 0) groups.push({ notes: starting, row: beside, end: 0 })
    const style = `--cn-under:${under++};--cn-beside:${beside++}`
    // A note on one line comes before one that only ends there, since it points at its tokens.
    for (const [count, each] of ending.toSorted((a, b) => b.first.index - a.first.index).entries())
      Object.assign(each, { row: under++, isNext: count === 0 })
    return element('span', { className: ['codenotes-run'], dataTone, style }, children)
  })
  const rows = Math.max(under, beside + 1)
  for (const [index, group] of groups.entries()) group.end = groups[index + 1]?.row ?? beside + 1
  ;(block.code as Element).children = runs
  return { groups, rows }
}
