import type { Place } from '../base/mistakes.js'
import { firstWhere } from '../base/search.js'
import type { Look, ScannedLine } from '../scan/types.js'

/** A block as its author wrote it. Here a `row` is an index into `lines`. */
export interface Source {
  text: string
  lines: string[]
  /** The offset in `text` of each line. */
  starts: number[]
}

export function toSource(written: string): Source {
  const text = written.replace(/\r\n?/g, '\n').replace(/\n$/, '')
  const lines = text.split('\n')
  let offset = 0
  const starts = lines.map((line) => {
    offset += line.length + 1
    return offset - line.length - 1
  })
  return { text, lines, starts }
}

export function placeOf({ starts }: Source, offset: number): Place {
  const line = firstWhere(starts, (start) => start > offset)
  return { line, column: offset - (starts[line - 1] as number) + 1 }
}

const NO_LOOK: Look = { scopes: [], style: '' }
const spanEnds = new WeakMap<ScannedLine, number[]>()

/** The span that holds the character at `index`. */
export function spanAt(line: ScannedLine | undefined, index: number): { text: string; look: Look } {
  if (!line) return { text: '', look: NO_LOOK }
  let ends = spanEnds.get(line)
  if (!ends) {
    let end = 0
    ends = line.spans.map((span) => {
      end += span.text.length
      return end
    })
    spanEnds.set(line, ends)
  }
  return line.spans[firstWhere(ends, (end) => end > index)] ?? { text: '', look: NO_LOOK }
}
