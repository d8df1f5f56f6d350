/** The part of an included file that a fence asks for: `#L3-L9`, or a named region. */
import { error, FENCE, inFile, type Mistake, type Place, quote } from '../../base/mistakes.js'
import { isQuoted } from '../../scan/scopes.js'
import type { ScannedLine } from '../../scan/types.js'
import { spanAt } from '../source.js'

/** Rows of the file from `from` up to `to`. */
export interface Piece {
  from: number
  to: number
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

/** `rows` gives each line's row in the file. */
export function findMarks(lines: string[], rows: number[], scanned: readonly ScannedLine[]): RegionMark[] {
  const forms = lines.some((line) => SPACED.exec(line)?.groups?.end) ? [REGION, ANCHOR, SPACED] : [REGION, ANCHOR]
  return lines.flatMap((line, index) => {
    const groups = /region|ANCHOR/i.test(line) && forms.map((form) => form.exec(line)).find(Boolean)?.groups
    if (!groups || isQuoted(spanAt(scanned[index], line.search(/\S/)).look)) return []
    const name = (groups.name ?? '').slice(0, 200).replace(COMMENT_END, '').trim()
    return { row: rows[index] as number, opens: !groups.end, name: name.replace(/^"(.*)"$/, '$1') }
  })
}

function pickLines(selector: string, count: number, file: string): Piece | Mistake {
  const [, first, dash, last = dash ? count : first] = LINES.exec(selector) as string[]
  const [from, to] = [Number(first) - 1, Number(last)]
  if (from >= 0 && from < to && to <= count) return { from, to }
  const fault = from >= count || to > count ? 'runs past its end' : 'is no range of them'
  return error('include-lines', FENCE, `${quote(file)} has lines 1 to ${count}, and ${quote(`#${selector}`)} ${fault}.`)
}

function pickRegion(name: string, marks: RegionMark[], file: string): Piece | Mistake {
  const [opening, repeat] = marks.filter((mark) => mark.opens && mark.name === name)
  const at = ({ row }: RegionMark): Place => inFile({ line: row + 1, column: 1 })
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
    if (closed === opening) return { from: opening.row + 1, to: mark.row }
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
  if (selector === undefined) return { from: 0, to: count }
  return LINES.test(selector) ? pickLines(selector, count, file) : pickRegion(selector, marks, file)
}
