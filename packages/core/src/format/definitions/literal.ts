/** Parses the braces of a definition: what Python, JSON and JavaScript authors write. Nothing is evaluated. */
import { DEEPEST_NESTING } from '../../base/limits.js'
import { quote } from '../../base/mistakes.js'
import type { Fields, Value } from '../../base/values.js'
import { dedent, fold, resolveEscapes } from './strings.js'

/** Thrown at the offset where parsing failed. No `Error`: most are dropped, and stack traces are slow. */
export class Unparsed {
  constructor(
    readonly reason: string,
    readonly offset: number,
    /** How far the parser had got. */
    readonly read = offset,
    readonly ruleId = 'invalid-definition',
  ) {}
}

const SPACE = /\s+|(?:#|\/\/).*|\/\*.*?\*\//y
const WORD = /[\p{L}_$][\p{L}\p{N}_$-]*/uy
const NUMBER = /[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?/y
const UNQUOTED_ATTRIBUTE = /[\p{L}\p{N}_.-]+/uy
const OPENING_QUOTE = /[rRuU]?(?:"""|'''|["'`“”„‘’‚])/y
/** A word processor's closing quote is also its apostrophe, so what follows has to decide. */
const AFTER_CURLY_STRING = /\s*(?:[:}\])=]|[,;]\s*(?:[}\])"'“”„‘’‚]|[\w-]+\s*[:=]))|\s+(?:[\w-]+=|[“„‘‚])/y
const CONSTANTS = new Map<string, Value>([
  ['true', true],
  ['True', true],
  ['false', false],
  ['False', false],
  ['null', null],
  ['None', null],
  ['undefined', null],
])

/**
 * Parses the object whose `{` is at `start`, or throws an `Unparsed`.
 * `margin` is the comment mark that begins each further line, if any.
 */
export function parseFields(text: string, start: number, margin = ''): { fields: Fields; end: number } {
  let at = start

  function take(pattern: RegExp): string {
    pattern.lastIndex = at
    const found = pattern.exec(text)?.[0] ?? ''
    at += found.length
    return found
  }

  function skipSpace(): void {
    let lineStart = false
    for (;;) {
      if (lineStart && margin && text.startsWith(margin, at)) {
        at += margin.length
        lineStart = false
        continue
      }
      const space = take(SPACE)
      if (!space) return
      lineStart = space.includes('\n')
    }
  }

  function expected(what: string): never {
    const found =
      at < text.length ? quote(String.fromCodePoint(text.codePointAt(at) as number)) : 'the end of the block'
    throw new Unparsed(`expected ${what} but found ${found}`, at)
  }

  function withoutMargin(body: string): string {
    if (!margin) return body
    const strip = (line: string): string =>
      line.trimStart().startsWith(margin) ? line.trimStart().slice(margin.length) : line
    return body.replace(/(?<=\n).+/g, strip)
  }

  function closesAt(mark: string): boolean {
    const curly = '“”„'.includes(mark) ? '“”"' : '‘’‚'.includes(mark) ? "‘’'" : ''
    if (!curly) return text.startsWith(mark, at)
    if (!curly.includes(text[at] as string)) return false
    const ahead = withoutMargin(text.slice(at + 1, at + 200))
    AFTER_CURLY_STRING.lastIndex = 0
    return AFTER_CURLY_STRING.test(ahead)
  }

  function string(): string | undefined {
    const opened = at
    const opener = take(OPENING_QUOTE)
    if (!opener) return undefined
    const mark = opener.replace(/^[ru]/i, '')
    const from = at
    while (at < text.length && !closesAt(mark)) at += text[at] === '\\' ? 2 : 1
    if (at >= text.length) throw new Unparsed(`the string opened with ${mark} is never closed`, opened, at)
    const body = withoutMargin(text.slice(from, at))
    at += mark.length
    const shaped = mark.length === 3 || mark === '`' ? dedent(body) : fold(body)
    return /^r/i.test(opener) ? shaped : resolveEscapes(shaped)
  }

  function adjacentStrings(first: string): string {
    let joined = first
    for (;;) {
      const before = at
      skipSpace()
      const next = string()
      skipSpace()
      if (next === undefined || text[at] === ':' || text[at] === '=') {
        at = before
        return joined
      }
      joined += next
    }
  }

  function value(depth: number, isAttribute = false): Value {
    skipSpace()
    const char = text[at]
    if (char === '{' || char === '[' || char === '(') {
      if (depth >= DEEPEST_NESTING) {
        throw new Unparsed(`it passes the limit of ${DEEPEST_NESTING} levels of nesting`, at, at, 'nesting-too-deep')
      }
      return char === '{' ? object(depth + 1) : list(depth + 1)
    }
    const first = string()
    if (first !== undefined) return adjacentStrings(first)
    const offset = at
    const number = take(NUMBER)
    if (number) return Number(number)
    const word = take(isAttribute ? UNQUOTED_ATTRIBUTE : WORD) || expected('a value')
    if (CONSTANTS.has(word)) return CONSTANTS.get(word) as Value
    if (isAttribute) return word
    throw new Unparsed(`${quote(word)} needs quotes around it`, offset)
  }

  function list(depth: number): Value {
    const closer = text[at++] === '(' ? ')' : ']'
    const items: Value[] = []
    let commas = 0
    for (skipSpace(); text[at] !== closer; skipSpace()) {
      if (items.length > commas) expected(`\`,\` or \`${closer}\``)
      items.push(value(depth))
      skipSpace()
      if (text[at] === ',') {
        at++
        commas++
      }
    }
    at++
    // As in Python, round brackets without a comma only group.
    return closer === ')' && items.length === 1 && commas === 0 ? (items[0] as Value) : items
  }

  function object(depth: number): Fields {
    at++
    const fields: Fields = new Map()
    for (skipSpace(); text[at] !== '}'; skipSpace()) {
      const offset = at
      const key = string() ?? (take(WORD) || expected('a key or `}`'))
      if (fields.has(key)) throw new Unparsed(`the key ${quote(key)} is given twice`, offset)
      skipSpace()
      const isAttribute = text[at] === '='
      if (!isAttribute && text[at] !== ':') expected(`\`:\` after ${quote(key)}`)
      at++
      fields.set(key, { value: value(depth, isAttribute), offset })
      skipSpace()
      // A formatter for CSS writes `;`.
      if (text[at] === ',' || text[at] === ';') at++
      else if (!isAttribute && text[at] !== '}') expected('`,` or `}`')
    }
    at++
    return fields
  }

  return { fields: object(1), end: at }
}
