/** What a fence asks for of a file: `#L3-L9`, `#name`, or a list of those. */
import { error, FENCE, inFile, type Mistake, quote } from '../../base/mistakes.js'
import type { RegionMark } from './marks.js'
import { type Pairing, pairMarks } from './pairs.js'

export interface Piece {
  /** For each of its rows, the number of its part. Parts are shown in that order, with a gap between them. */
  partOf: Map<number, number>
  /** The rows that are regions' marks. */
  marks: Set<number>
  isInString: boolean
  /** MkDocs' users leave a section empty where a language has no such example. */
  mayBeEmpty: boolean
}

/** Rows of the file, both ends included. */
type Part = [first: number, last: number]

const LINES = /^L(\d+)(?:(-)(?:L?(\d+))?)?$/
const MOST_NAMED = 30

function pickLines(selector: string, count: number, file: string): Part[] | Mistake {
  const [, from, dash, to = dash ? count : from] = LINES.exec(selector) as string[]
  const [first, last] = [Number(from), Number(to)]
  if (first >= 1 && first <= last && last <= count) return [[first, last]]
  const fault = first > count || last > count ? 'runs past its end' : 'is no range of them'
  return error('include-lines', FENCE, `${quote(file)} has lines 1 to ${count}, and ${quote(`#${selector}`)} ${fault}.`)
}

function pickRegion(name: string, { regions, unclosed }: Pairing, count: number, file: string): Part[] | Mistake {
  const open = unclosed.find((mark) => mark.name === name)
  if (open) {
    const reason = `The region ${quote(name)} is never closed. Add its end, such as \`#endregion\`.`
    return error('include-region', inFile({ line: open.row, column: 1 }), reason)
  }
  const own = regions.filter(({ opening }) => opening.name === name)
  if (own.length > 0) return own.map(({ opening, closing }) => [opening.row + 1, closing ? closing.row - 1 : count])
  const names = [...new Set(regions.map(({ opening }) => opening.name).filter(Boolean))].map(quote)
  const advice =
    names.length > 0
      ? `Its regions are ${names.slice(0, MOST_NAMED).join(', ')}${names.length > MOST_NAMED ? ' and more' : ''}.`
      : `It has none. Put \`#region ${name}\` and \`#endregion\` in comments.`
  return error('include-region', FENCE, `${quote(file)} has no region ${quote(name)}. ${advice}`)
}

/**
 * Marks in comments always count. Some count only where a fence asks for their name: DocFX's `<name>`,
 * which documentation comments hold too, and marks that the grammar takes for code. MkDocs' sections may even lie in a
 * string, which is how its users keep an example from running.
 */
function marksFor(names: string[], marks: RegionMark[]): RegionMark[] {
  const isSure = ({ standsIn, form }: RegionMark): boolean => standsIn === 'comment' && form !== 'angle'
  const known = new Set(marks.filter((mark) => mark.opens && isSure(mark)).map(({ name }) => name))
  const lacking = new Set(names.filter((name) => !known.has(name)))
  const mayCount = ({ standsIn, form, name }: RegionMark): boolean =>
    form === 'angle' ? standsIn === 'comment' && lacking.has(name) : standsIn !== 'string' || form === 'section'
  const unsure = marks.filter((mark) => !isSure(mark) && mayCount(mark))
  const forms = new Set(unsure.filter(({ name }) => names.includes(name)).map(({ form }) => form))
  return marks.filter((mark) => isSure(mark) || (forms.has(mark.form) && mayCount(mark)))
}

/** A row is shown once, in the first part that has it. Parts that only marks stand between are one. */
function numberParts(parts: Part[], marks: Set<number>): Map<number, number> {
  const partOf = new Map<number, number>()
  let number = 0
  let next: number | undefined
  for (const [first, last] of parts) {
    for (let row = first; row <= last; row++) {
      if (partOf.has(row)) continue
      while (next !== undefined && next < row && marks.has(next)) next++
      if (next !== undefined && next !== row) number++
      partOf.set(row, number)
      next = row + 1
    }
  }
  return partOf
}

/** `count` is the number of lines in `file`. */
export function pickPiece(
  selector: string | undefined,
  count: number,
  all: RegionMark[],
  file: string,
): Piece | Mistake {
  // A name may hold a comma itself.
  const isOne = selector === undefined || all.some(({ name }) => name === selector)
  const items = isOne ? [selector ?? 'L1-'] : selector.split(',').map((item) => item.trim())
  const names = items.filter((item) => !LINES.test(item))
  const pairing = pairMarks(marksFor(names, all), names)
  const parts: Part[][] = []
  for (const item of new Set(items)) {
    const picked = LINES.test(item) ? pickLines(item, count, file) : pickRegion(item, pairing, count, file)
    if (!Array.isArray(picked)) return picked
    parts.push(picked)
  }
  const asked = pairing.regions.filter(({ opening }) => names.includes(opening.name))
  return {
    partOf: numberParts(parts.flat(), pairing.rows),
    marks: pairing.rows,
    isInString: asked.some(({ opening }) => opening.standsIn === 'string'),
    mayBeEmpty: asked.some(({ opening }) => opening.form === 'section'),
  }
}
