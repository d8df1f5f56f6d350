/** Notes as plain data. */
import { toString as textOf } from 'hast-util-to-string'
import type { Stretch } from '../format/ranges.js'
import { type Line, lastCol } from '../scan/tokens.js'
import type { RenderedNote } from './anchors.js'

/** Marked text. Rows and columns count from 1, in code points, and include both ends. */
export interface Anchor {
  row: number
  rowEnd: number
  colStart: number
  colEnd: number
  text: string
}

/** A note, with the place of its first anchor. */
export interface Note extends Anchor {
  id: string
  title?: string
  /** The content as plain text. */
  body: string
  anchors: Anchor[]
}

export function describe(notes: RenderedNote[], lines: Line[]): { code: string; notes: Note[] } {
  return { code: lines.map((line) => line.text).join('\n'), notes: notes.map((note) => describeNote(note, lines)) }
}

function describeNote({ id, title, body, anchors: stretches }: RenderedNote, lines: Line[]): Note {
  const anchors = stretches.map((anchor): Anchor => {
    const head = anchor[0] as Stretch
    const tail = anchor.at(-1) as Stretch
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
