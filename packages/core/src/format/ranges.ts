/** Rounds each note's range, match or lines to whole tokens. */
import { error, type Mistake, quote } from '../base/mistakes.js'
import { firstWhere } from '../base/search.js'
import { countCodePoints, lastCol, type Token, type TokenLine } from '../scan/tokens.js'
import type { Target } from './definitions/fields.js'
import type { HookedNote, HookSite, Line } from './listing.js'

/** A run of whole tokens on the shown line at `index`. */
export interface TokenRange {
  index: number
  first: Token
  last: Token
}

export interface AnchoredNote extends HookedNote {
  /** One anchor for each hooked line. Only a note with `lines` has more than one range in an anchor. */
  anchors: TokenRange[][]
}

/** The lines as shown. Transformers may have dropped some, so `indexOf` says where each is now. */
interface Shown {
  lines: TokenLine[]
  indexOf(line: Line | undefined): number
}

type Match = Extract<Target, { kind: 'match' }>

/** How far a formatter may have moved a comment from the text that it is about. */
const REACH = 5

export function anchorNotes(notes: HookedNote[], { lines, indexOf }: Shown, mistakes: Mistake[]): AnchoredNote[] {
  const filled = notes.length > 0 ? [...lines.keys()].filter((index) => lines[index]?.tokens.length) : []
  const nextFilled = (index: number): number | undefined =>
    filled[firstWhere(filled, (other) => other >= index)] ?? filled.at(-1)
  return notes.map((note) => {
    if (note.sites.length === 0) return { ...note, anchors: matchAnywhere(note, lines, mistakes) }
    const tried = new Set<string>()
    const anchors = new Map<string, TokenRange[]>()
    for (const site of note.sites) {
      const index = nextFilled(indexOf(site.line))
      const key = `${index} ${site.anchor ?? ''}`
      if (tried.has(key)) continue
      tried.add(key)
      const found = index === undefined ? missingCode(note) : anchorAt(note, site, index, lines)
      if (Array.isArray(found)) anchors.set(`${found[0]?.index} ${found[0]?.first.start} ${found[0]?.last.end}`, found)
      else mistakes.push(found)
    }
    return { anchors: [...anchors.values()], ...note }
  })
}

/** For a definition in a fence that includes a file. */
function matchAnywhere(
  { id, target, occurrence }: HookedNote,
  lines: TokenLine[],
  mistakes: Mistake[],
): TokenRange[][] {
  const { text, place } = target as Match
  const found = findMatch(lines, 0, lines.length, text, occurrence?.count)
  const times = occurrence ? ` ${occurrence.count} times` : ''
  const reason = `In definition @${id}: the included code does not hold ${quote(text)}${times}. Has the file changed?`
  if (!found) mistakes.push(error('match-not-found', place, reason))
  return found ? [[found]] : []
}

function missingCode({ id, place }: HookedNote): Mistake {
  return error('missing-code', place, `Note @${id} has no code to mark. Add a line of code after its hook.`)
}

function anchorAt(note: HookedNote, site: HookSite, index: number, lines: TokenLine[]): TokenRange[] | Mistake {
  const { id, occurrence } = note
  const target: Target = site.anchor ? { kind: 'match', text: site.anchor, place: site.place } : note.target
  const line = lines[index] as TokenLine
  if (target.kind === 'match') {
    return matchNear(target, occurrence?.count, index, lines, `In ${site.anchor ? 'hook' : 'definition'} @${id}`)
  }
  if (occurrence)
    return error('invalid-value', occurrence.place, `In definition @${id}: \`occurrence\` needs a \`match\`.`)
  if (target.kind === 'lines') return wholeLines(lines, index, index + target.count)
  const lastToken = line.tokens.at(-1) as Token
  const width = lastToken.col - 1 + countCodePoints(line.text.slice(lastToken.start))
  if (target.first > width) {
    const reason = `In definition @${id}: the range starts at column ${target.first}, past the end of ${quote(line.text)}. Use columns 1 to ${width}.`
    return error('invalid-range', target.place, reason)
  }
  const bounds = (token: Token): [number, number] => [token.col, lastCol(token, line.text) + 1]
  return [{ index, ...round(line.tokens, bounds, target.first, target.last + 1) }]
}

/** All the tokens of the lines from index `from` up to `to`. */
export function wholeLines(lines: TokenLine[], from: number, to: number): TokenRange[] {
  return lines
    .slice(from, to)
    .flatMap(({ tokens }, step) =>
      tokens[0] ? [{ index: from + step, first: tokens[0], last: tokens.at(-1) as Token }] : [],
    )
}

/** On the hooked line, or else on the only line nearby that holds it. */
function matchNear(
  { text, place }: Match,
  count: number | undefined,
  index: number,
  lines: TokenLine[],
  where: string,
): TokenRange[] | Mistake {
  const own = findMatch(lines, index, index + 1, text, count)
  if (own) return [own]
  const hooked = (lines[index] as TokenLine).text
  const around = Array.from({ length: 2 * REACH + 1 }, (_, step) => index - REACH + step)
  // A line that holds the text too few times has not been moved from.
  const near = hooked.includes(text)
    ? []
    : around.flatMap((other) => findMatch(lines, other, other + 1, text, count) ?? [])
  if (near.length === 1) return near
  const lack = hooked.includes(text) ? `is on the hooked line fewer than ${count} times` : 'is not on the hooked line'
  const advice =
    near.length > 1
      ? `${near.length} lines nearby hold it: move the hook to the one that you mean.`
      : 'Copy the text from that line.'
  return error(
    'match-not-found',
    place,
    `${where}: ${quote(text)} ${lack}, which holds ${quote(hooked.trim())}. ${advice}`,
  )
}

/** The tokens that touch `from` up to `to`, or the nearest one, the later on a tie. */
function round(
  tokens: Token[],
  bounds: (token: Token) => [number, number],
  from: number,
  to: number,
): Omit<TokenRange, 'index'> {
  const firstIndex = firstWhere(tokens, (token) => bounds(token)[1] > from)
  const lastIndex = firstWhere(tokens, (token) => bounds(token)[0] >= to) - 1
  const first = tokens[firstIndex]
  const last = tokens[lastIndex]
  if (first && last && firstIndex <= lastIndex) return { first, last }
  const nearest = (!last || (first && bounds(first)[0] - to <= from - bounds(last)[1]) ? first : last) as Token
  return { first: nearest, last: nearest }
}

/** In the lines `from` up to `to`: occurrence number `count` of those made of whole tokens, or else of all. */
function findMatch(lines: TokenLine[], from: number, to: number, wanted: string, count = 1): TokenRange | undefined {
  let fallback: TokenRange | undefined
  let whole = 0
  let any = 0
  for (let index = from; index < to; index++) {
    const { text = '', tokens = [] } = lines[index] ?? {}
    let lastEnd = 0
    for (let at = tokens.length > 0 ? text.indexOf(wanted) : -1; at >= 0; at = text.indexOf(wanted, at + 1)) {
      const end = at + wanted.length
      const found = { index, ...round(tokens, (token) => [token.start, token.end], at, end) }
      if (found.first.start >= at && found.last.end <= end && ++whole === count) return found
      if (at < lastEnd) continue
      lastEnd = end
      if (++any === count) fallback = found
    }
  }
  return fallback
}
