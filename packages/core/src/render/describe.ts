/** Notes as plain data. */
import { toString as textOf } from 'hast-util-to-string'
import type { TokenRange } from '../format/ranges.js'
import { lastCol, type TokenLine } from '../scan/tokens.js'
import type { RenderedNote } from './anchors.js'

/** Text that a note marks. */
export interface Anchor {
  /** Its first row as shown, from 1. */
  row: number
  /** Its last row. */
  rowEnd: number
  /** Its first column, from 1, in code points. */
  colStart: number
  /** Its last column, on `rowEnd`. */
  colEnd: number
  /** The marked code itself. */
  text: string
}

/** A note, with the place of its first anchor. */
export interface Note extends Anchor {
  /** The number after its `@`. */
  id: string
  /** Its heading, if it has one. */
  title?: string
  /** The content as plain text. */
  body: string
  /** One for each place that its hooks mark. */
  anchors: Anchor[]
}

export function describe(notes: RenderedNote[], lines: TokenLine[]): { code: string; notes: Note[] } {
  return { code: lines.map((line) => line.text).join('\n'), notes: notes.map((note) => describeNote(note, lines)) }
}

function describeNote({ id, title, body, anchors: ranges }: RenderedNote, lines: TokenLine[]): Note {
  const anchors = ranges.map((anchor): Anchor => {
    const head = anchor[0] as TokenRange
    const tail = anchor.at(-1) as TokenRange
    const covered = lines.slice(head.index, tail.index + 1).map((line) => line.text)
    const lastLine = covered.pop() as string
    return {
      row: head.index + 1,
      rowEnd: tail.index + 1,
      colStart: head.first.col,
      colEnd: lastCol(tail.last, lastLine),
      text: [...covered, lastLine.slice(0, tail.last.end)].join('\n').slice(head.first.start),
    }
  })
  return {
    id,
    ...(anchors[0] as Anchor),
    ...(title && { title }),
    body: textOf({ type: 'root', children: body }),
    anchors,
  }
}
