/** What one line declares, by its keywords and by the scopes that grammars share. */
import { has, type Word } from './words.js'

export type Kind = 'type' | 'function' | 'value'

export interface Declared {
  kind: Kind
  name: string
  /** It also counts inside a function or an expression, where a mere variable would not. */
  isSure?: boolean
}

const KEYWORDS: Record<Kind, string> = {
  type: 'class enum interface mod module namespace object protocol record struct trait type typealias union defmodule',
  function: 'def defp fn fun func function proc sub',
  value: '#define const define let static val var',
}
const KINDS = new Map(
  Object.entries(KEYWORDS).flatMap(([kind, words]) => words.split(' ').map((word) => [word, kind as Kind])),
)
const STATEMENT = /^keyword\.control\.(?!export|default|def|class|module|type|directive\.define)/
const FUNCTION = /^entity\.name\.function(?!\.(?:decorator|macro\.rules|preprocessor))/
const CALL = /(?:function|method)[.-]call|^meta\.(?:decorator|annotation)|^new\.expr/
const METHOD = /^meta\.(?:definition\.method|method\.identifier)/
const VARIABLE = /^(?:variable\.(?:other|object)\.(?!object|unknown)|entity\.name\.variable)/
const CLASS = /^entity\.name\.type\.class/
const SEPARATOR = /^(?:\.|::|\\)$/

export const kindOf = (word: Word | undefined): Kind | undefined => (word?.isKeyword ? KINDS.get(word.text) : undefined)

/** Up to the value or the body. What stands in brackets, such as a receiver or a list of parameters, is left out. */
function headOf(words: Word[]): { head: Word[]; end?: Word } {
  const head: Word[] = []
  let depth = 0
  for (const word of words) {
    const sign = word.isName ? '' : word.text
    if (depth === 0 && /^[=:{;,]$/.test(sign)) return { head, end: word }
    if (/^[([<]$/.test(sign)) depth++
    else if (/^[)\]>]$/.test(sign)) depth = Math.max(0, depth - 1)
    else if (depth === 0) head.push(word)
  }
  return { head }
}

/** The first word, with the rest of a name such as `Net::HTTP`. */
function qualified([first, sign, ...rest]: Word[]): string {
  const goesOn = sign && SEPARATOR.test(sign.text) && rest[0]?.isName
  return `${first?.text}${goesOn ? sign.text + qualified(rest) : ''}`
}

/** The name after the keywords that open the line. A macro or a modifier that the grammar lacks may precede a class. */
function byKeyword(head: Word[], end: Word | undefined): Declared | undefined {
  const classAt = head.findIndex((word) => word.isName && has(word, CLASS))
  const at = classAt >= 0 ? classAt : head.findIndex(({ isName }) => isName)
  const [name, next] = head.slice(Math.max(at, 0))
  const keyword = head.slice(0, Math.max(at, 0)).findLast(kindOf)
  const kind = kindOf(keyword)
  if (!kind || !name || has(name, /^entity\.other\.inherited/)) return undefined
  // `class Box;` only announces one.
  if (keyword?.text === 'class' && end?.text === ';' && !next) return undefined
  // In `struct point *origin` or `static Point origin`, the first name is only that of a type.
  if (/^(?:struct|enum|union|static|const)$/.test(keyword?.text ?? '') && (next?.isName || next?.text === '*'))
    return undefined
  return { kind, name: qualified(head.slice(at)), isSure: kind !== 'value' }
}

function byScope(head: Word[]): Declared | undefined {
  const name = head.findLast((word) => word.isName && has(word, FUNCTION) && !has(word, CALL))
  if (name) return { kind: 'function', name: name.text, isSure: has(name, METHOD) || head.some(isFunctionKeyword) }
  const last = head.at(-1)
  return last?.text === 'constructor' && last.isKeyword ? { kind: 'function', name: last.text } : undefined
}

const isFunctionKeyword = (word: Word): boolean => kindOf(word) === 'function'

/** A variable with no keyword. Outside a type it needs a value, and a grammar that knows the sign before that. */
function byPlace(head: Word[], end: Word | undefined, isMember: boolean): Declared | undefined {
  const variable = head.find((word) => word.isName && has(word, VARIABLE))
  const hasEnd = end && (isMember ? /[=:;]/ : /[=:]/).test(end.text) && end.scope.stack.length > 1
  const isPlain = hasEnd && head.every(({ text }) => /^[\p{L}_$#*&?]/u.test(text))
  const name = isPlain
    ? (variable ?? head.findLast((word) => word.isName && !has(word, CALL)))
    : isMember
      ? variable
      : undefined
  return name && { kind: 'value', name: name.text }
}

/** It names its type last, also after the brace that closes it, unless that is a pointer to a function. */
function byTypedef(words: Word[]): Declared | undefined {
  const [first] = words
  const pointer = words.find((_, at) => words[at - 2]?.text === '(' && words[at - 1]?.text === '*')
  const last = words.at(-1)?.text === ';' ? words.at(-2) : undefined
  const isEnd = first?.text === '}' && words.length === 3
  const name = first?.text === 'typedef' ? (pointer ?? last) : isEnd ? last : undefined
  return name?.isName ? { kind: 'type', name: name.text } : undefined
}

export function declaredOn(words: Word[], isMember: boolean): Declared | undefined {
  const typedef = byTypedef(words)
  if (typedef || !/^[\p{L}_$#*~]/u.test(words[0]?.text ?? '')) return typedef
  const { head, end } = headOf(words)
  if (head.some((word) => word.isKeyword && STATEMENT.test(word.scope.stack.at(-1) ?? ''))) return undefined
  // It is an import, as a line with that keyword is.
  if (end?.text === '=' && words[words.indexOf(end) + 1]?.text === 'require') return undefined
  const named = byKeyword(head, end)
  if (named && (named.kind === 'type' || words[0]?.text.startsWith('#'))) return named
  return byScope(head) ?? named ?? byPlace(head, end, isMember)
}
