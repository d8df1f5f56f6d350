/** Rounds each note's range, match or lines to whole tokens. */

import { error, type Mistake, quote } from '../base/mistakes.js'
import { firstWhere } from '../base/search.js'
import { countCodePoints, type Line, lastCol, type Token } from '../scan/tokens.js'
import type { HookedNote } from './extract.js'

/** A run of whole tokens on the shown line at `index`. */
export interface Stretch {
  index: number
  first: Token
  last: Token
}

export interface AnchoredNote extends HookedNote {
  /** One anchor for each hooked line. Only a note with `lines` has more than one stretch in an anchor. */
  anchors: Stretch[][]
}

/** The lines as shown. Transformers may have dropped some, so `indexOf` says where each is now. */
interface Shown {
  lines: Line[]
  indexOf(index: number): number
}

export function anchorNotes(notes: HookedNote[], { lines, indexOf }: Shown, mistakes: Mistake[]): AnchoredNote[] {
  const filled = notes.length > 0 ? lines.flatMap((line, index) => (line.tokens.length > 0 ? [index] : [])) : []
  const nextFilled = (index: number): number | undefined =>
    filled[firstWhere(filled, (other) => other >= index)] ?? filled.at(-1)
  return notes.map((note) => {
    const anchors = [...new Set(note.indexes.map(indexOf).map(nextFilled))].flatMap((index) => {
      const found =
        index === undefined
          ? error(
              'missing-code',
              note.place,
              `Note @${note.id} has no code to mark. Add a line of code after its hook.`,
            )
          : anchorAt(note, index, lines)
      if (Array.isArray(found)) return [found]
      mistakes.push(found)
      return []
    })
    return { ...note, anchors }
  })
}

function anchorAt({ id, target }: HookedNote, index: number, lines: Line[]): Stretch[] | Mistake {
  const line = lines[index] as Line
  if (target.kind === 'lines') {
    return lines
      .slice(index, index + target.count)
      .flatMap(({ tokens }, step) =>
        tokens[0] ? [{ index: index + step, first: tokens[0], last: tokens.at(-1) as Token }] : [],
      )
  }
  if (target.kind === 'match') {
    const found = findMatch(line, target.text)
    if (found) return [{ index, ...found }]
    const reason = `In definition @${id}: ${quote(target.text)} is not on the hooked line, which holds ${quote(line.text.trim())}. Copy \`match\` from that line.`
    return error('match-not-found', target.place, reason)
  }
  const lastToken = line.tokens.at(-1) as Token
  const width = lastToken.col - 1 + countCodePoints(line.text.slice(lastToken.start))
  if (target.first > width) {
    const reason = `In definition @${id}: the range starts at column ${target.first}, past the end of ${quote(line.text)}. Use columns 1 to ${width}.`
    return error('invalid-range', target.place, reason)
  }
  const bounds = (token: Token): [number, number] => [token.col, lastCol(token, line.text) + 1]
  return [{ index, ...round(line.tokens, bounds, target.first, target.last + 1) }]
}

/** The tokens that touch `from` up to `to`, or the nearest one, the later on a tie. */
function round(
  tokens: Token[],
  bounds: (token: Token) => [number, number],
  from: number,
  to: number,
): Omit<Stretch, 'index'> {
  const firstIndex = firstWhere(tokens, (token) => bounds(token)[1] > from)
  const lastIndex = firstWhere(tokens, (token) => bounds(token)[0] >= to) - 1
  const first = tokens[firstIndex]
  const last = tokens[lastIndex]
  if (first && last && firstIndex <= lastIndex) return { first, last }
  const nearest = (!last || (first && bounds(first)[0] - to <= from - bounds(last)[1]) ? first : last) as Token
  return { first: nearest, last: nearest }
}

function findMatch({ text, tokens }: Line, wanted: string): Omit<Stretch, 'index'> | undefined {
  let fallback: Omit<Stretch, 'index'> | undefined
  for (let at = text.indexOf(wanted); at >= 0; at = text.indexOf(wanted, at + 1)) {
    const found = round(tokens, (token) => [token.start, token.end], at, at + wanted.length)
    if (found.first.start >= at && found.last.end <= at + wanted.length) return found
    fallback ??= found
  }
  return fallback
}
