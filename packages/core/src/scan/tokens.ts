/** Cuts a scanned line into tokens. Only scopes decide, so that no theme can move a note. */
import { insideGraphemes } from './graphemes.js'
import { isUnit } from './scopes.js'
import type { Span } from './types.js'

/** `start` and `end` are UTF-16 offsets in the line, `end` exclusive. `col` counts code points from 1. */
export interface Token {
  start: number
  end: number
  col: number
  style: string
}

export interface TokenLine {
  text: string
  spans: Span[]
  tokens: Token[]
}

/** A word, a run of operator marks, or any other character alone. */
const LOOSE_PIECE = /[\p{L}\p{N}\p{M}_]+|[-+*/=<>!&|:%^~.#?]+|\S/gu
/** All up to the next space, but a qualified name (`fmt.Println`) is still cut at its dots. */
const UNIT_PIECE = /(?:(?!(?<=\p{L}\d{0,3})\.[\p{L}_])\S)+|\S/gu
const SIMPLE_WORD = /^\w+$/
const BEYOND_LATIN = /[\u0300-\uffff]/
const WORD_END = /[\p{L}\p{N}\p{M}_]$/u
const WORD_START = /^[\p{L}\p{N}\p{M}_]/u

/** Whether a cut between spans of one scope falls inside a word. YAML cuts after a key's first character, even `$`. */
function cutsWord(before: Span, after: Span): boolean {
  if (WORD_START.test(after.text) && WORD_END.test(before.text.slice(-2))) return true
  return before.scope.stack.at(-1) === 'entity.name.tag.yaml'
}

export function toTokenLine(spans: Span[]): TokenLine {
  const tokens: Token[] = []
  let text = ''
  for (let index = 0; index < spans.length; index++) {
    const { scope } = spans[index] as Span
    const { style } = scope
    let run = (spans[index] as Span).text
    // The spans themselves stay apart: their cuts show where a comment's delimiter ends.
    while (spans[index + 1]?.scope === scope && cutsWord(spans[index] as Span, spans[index + 1] as Span))
      run += (spans[++index] as Span).text
    const offset = text.length
    text += run
    if (run === ' ') continue
    if (SIMPLE_WORD.test(run)) {
      tokens.push({ start: offset, end: text.length, col: offset + 1, style })
      continue
    }
    const pieces = isUnit(scope) ? UNIT_PIECE : LOOSE_PIECE
    for (let piece = pieces.exec(run); piece; piece = pieces.exec(run)) {
      const start = offset + piece.index
      tokens.push({ start, end: offset + pieces.lastIndex, col: start + 1, style })
    }
  }
  return { text, spans, tokens: BEYOND_LATIN.test(text) ? forUnicode(text, tokens) : tokens }
}

/** Joins tokens that split a grapheme, and counts columns in code points. */
function forUnicode(text: string, tokens: Token[]): Token[] {
  const inside = insideGraphemes(text)
  const joined: Token[] = []
  for (const token of tokens) {
    const last = joined.at(-1)
    if (last?.end === token.start && inside.has(token.start)) last.end = token.end
    else joined.push({ ...token, col: (last?.col ?? 1) + countCodePoints(text.slice(last?.start ?? 0, token.start)) })
  }
  return joined
}

export function countCodePoints(text: string): number {
  return text.length - (text.match(/[\ud800-\udbff][\udc00-\udfff]/g)?.length ?? 0)
}

/** The column of a token's last character. */
export function lastCol(token: Token, text: string): number {
  return token.col + countCodePoints(text.slice(token.start, token.end)) - 1
}
