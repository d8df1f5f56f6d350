/** The part of an included file that a fence asks for: `#L3-L9`, or a named region. */
import { error, FENCE, inFile, type Mistake, type Place, quote } from '../../base/mistakes.js'
import type { Line } from '../../format/listing.js'
import { spanAt } from '../../format/source.js'
import { isQuoted } from '../../scan/scopes.js'

/** Rows of the file, both ends included. */
export interface Piece {
  first: number
  last: number
}

export interface RegionMark {
  row: number
  opens: boolean
  /** A mark that closes may have none, and then closes the innermost region. */
  name: string
}

const COMMENT_START = /(?:[^\w\s]{1,5}|REM|rem|dnl)\s*/.source
const COMMENT_END = /\s*(?:\*\/\}*|--+>|\*\)|[-#%]+[}>]+)?\s*$/
const REGION = new RegExp(`^\\s*(?:${COMMENT_START})?#(?:pragma )?(?<end>end ?)?region(?!\\S)(?<name>.*)`, 'i')
const ANCHOR = new RegExp(`^\\s*${COMMENT_START}ANCHOR(?<end>_END)?:(?<name>.*)`)
/** Formatters put a space after Python's `#`. It could also be prose, so it counts only in a file that closes one. */
const SPACED = /^\s*(?:#|\/\/) ?(?<end>end)?region(?<name>(?: +\S+)?\s*)$/
const LINES = /^L(\d+)(?:(-)(?:L?(\d+))?)?$/

export function findMarks(lines: Line[]): RegionMark[] {
  const forms = lines.some(({ text }) => SPACED.exec(text)?.groups?.end) ? [REGION, ANCHOR, SPACED] : [REGION, ANCHOR]
  return lines.flatMap(({ text: line, scanned, row }) => {
    const groups = /region|ANCHOR/i.test(line) && forms.map((form) => form.exec(line)).find(Boolean)?.groups
    if (!groups || isQuoted(spanAt(scanned, line.search(/\S/)).scope)) return []
    const name = (groups.name ?? '').slice(0, 200).replace(COMMENT_END, '').trim()
    return { row, opens: !groups.end, name: name.replace(/^"(.*)"$/, '$1') }
  })
}

function pickLines(selector: string, count: number, file: string): Piece | Mistake {
  const [, first, dash, last = dash ? count : first] = LINES.exec(selector) as string[]
  const [from, to] = [Number(first) - 1, Number(last)]
  if (from >= 0 && from < to && to <= count) return { first: from + 1, last: to }
  const fault = from >= count || to > count ? 'runs past its end' : 'is no range of them'
  return error('include-lines', FENCE, `${quote(file)} has lines 1 to ${count}, and ${quote(`#${selector}`)} ${fault}.`)
}

function pickRegion(name: string, marks: RegionMark[], file: string): Piece | Mistake {
  const [opening, repeat] = marks.filter((mark) => mark.opens && mark.name === name)
  const at = ({ row }: RegionMark): Place => inFile({ line: row, column: 1 })
  if (!opening) {
    const names = [...new Set(marks.filter((mark) => mark.opens && mark.name).map((mark) => quote(mark.name)))]
    const advice =
      names.length > 0
        ? `Its regions are ${names.join(', ')}.`
        : `It has none. Put \`#region ${name}\` and \`#endregion\` in comments.`
    return error('include-region', FENCE, `${quote(file)} has no region ${quote(name)}. ${advice}`)
  }
  if (repeat)
    return error('include-region', at(repeat), `The region ${quote(name)} is opened twice. Rename one of them.`)
  const open: RegionMark[] = []
  for (const mark of marks) {
    if (mark.opens) {
      open.push(mark)
      continue
    }
    const named = open.findLastIndex((other) => other.name === mark.name)
    const [closed] = open.splice(mark.name ? (named < 0 ? open.length : named) : -1, 1)
    if (closed === opening) return { first: opening.row + 1, last: mark.row - 1 }
  }
  return error(
    'include-region',
    at(opening),
    `The region ${quote(name)} is never closed. Add \`#endregion\` or \`ANCHOR_END: ${name}\`.`,
  )
}

/** `count` is the number of lines in `file`. */
export function pickPiece(
  selector: string | undefined,
  count: number,
  marks: RegionMark[],
  file: string,
): Piece | Mistake {
  if (selector === undefined) return { first: 1, last: count }
  return LINES.test(selector) ? pickLines(selector, count, file) : pickRegion(selector, marks, file)
}
