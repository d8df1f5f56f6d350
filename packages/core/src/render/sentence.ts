/**
 * Markdown that is one line of words, code and plain emphasis, as many notes and hovers are. Loading and starting the
 * parser costs more than all else that such a note needs. Anything doubtful is left to the parser.
 */
import type { Element, ElementContent } from 'hast'
import { element, text } from './nodes.js'

/** No character of these begins any syntax inside a line. */
const WORDS = /[^\\`*_[<&~@\p{Cc}]+/u.source
/** With space at both ends, code would lose some. */
const CODE = /`(?! )(?<code>[^`\p{Cc}]+)`(?!`)/u.source
/** Around whole words, where no rule about flanking can apply. */
const EMPHASIS = `(?<![^ (])(?<stars>\\*\\*?)(?=\\w)(?<stressed>${WORDS})(?<=\\w)\\k<stars>(?![^ ,.;:?!)])`
const PIECE = new RegExp(`(?<words>${WORDS})|${CODE}|${EMPHASIS}`, 'guy')
/** The start of some other block, space that would be trimmed, or a bare link. */
const OTHER_SYNTAX = /^[^\p{L}`*]|\s$|www\.|:\/\//iu

/** The paragraph that `markdown` makes, if it is that simple. */
export function readSentence(markdown: string): Element | undefined {
  if (!markdown || OTHER_SYNTAX.test(markdown)) return undefined
  const children: ElementContent[] = []
  let length = 0
  for (const { 0: piece, groups: { words, code, stars, stressed = '' } = {} } of markdown.matchAll(PIECE)) {
    length += piece.length
    if (words) children.push(text(words))
    else if (code) children.push(element('code', {}, [text(code)]))
    else children.push(element(stars === '*' ? 'em' : 'strong', {}, [text(stressed)]))
  }
  return length === markdown.length ? element('p', {}, children) : undefined
}
