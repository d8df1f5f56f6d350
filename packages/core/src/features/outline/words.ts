/** The start of a line as words and signs, each with what the grammar says of it. */
import type { Line } from '../../format/listing.js'
import { spanAt } from '../../format/source.js'
import { isComment, isString } from '../../scan/scopes.js'
import type { Scope } from '../../scan/types.js'

export interface Word {
  text: string
  scope: Scope
  isName: boolean
  isKeyword: boolean
}

/** A declaration names itself early, and a minified line has no end. */
const LONGEST_HEAD = 200
const WORD = /(#?[\p{L}_$][\p{L}\p{N}_$]*)|::|[=!<>]=+|\S/gu
/** The grammar knows where a function's name ends, also in `do-it`, `empty?` and `[]`. */
const FUNCTION_NAME = /^entity\.name\.function/
const KEYWORD = /^(?:keyword|storage)\./

export const has = ({ scope }: Word, pattern: RegExp): boolean => scope.stack.some((name) => pattern.test(name))

/** Up to the first comment or string. */
export function wordsOn({ text, scanned }: Line): Word[] {
  const words: Word[] = []
  let end = 0
  for (const { 0: word, 1: letters, index } of text.slice(0, LONGEST_HEAD).matchAll(WORD)) {
    // A `#` before it may have a scope of its own.
    const { scope } = spanAt(scanned, index + word.length - 1)
    if (isComment(scope) || isString(scope)) break
    const innermost = scope.stack.at(-1) ?? ''
    const isFunction = FUNCTION_NAME.test(innermost)
    const isKeyword = Boolean(letters) && KEYWORD.test(innermost)
    const last = words.at(-1)
    if (isFunction && index === end && last?.scope.stack.at(-1) === innermost) last.text += word
    else words.push({ text: word, scope, isKeyword, isName: isFunction || (Boolean(letters) && !isKeyword) })
    end = index + word.length
  }
  return words
}
