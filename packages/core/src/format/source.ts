import type { Place } from '../base/mistakes.js'
import { firstWhere } from '../base/search.js'
import type { ScannedLine, Scope } from '../scan/types.js'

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

const NO_SCOPE: Scope = { stack: [], style: '' }
const spanEnds = new WeakMap<ScannedLine, number[]>()

/** The span that holds the character at `index`. */
export function spanAt(line: ScannedLine | undefined, index: number): { text: string; scope: Scope } {
  if (!line) return { text: '', scope: NO_SCOPE }
  let ends = spanEnds.get(line)
  if (!ends) {
    let end = 0
    ends = line.spans.map((span) => {
      end += span.text.length
      return end
    })
    spanEnds.set(line, ends)
  }
  return line.spans[firstWhere(ends, (end) => end > index)] ?? { text: '', scope: NO_SCOPE }
}
