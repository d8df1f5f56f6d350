/**
 * Reads from an Oniguruma pattern what every match needs, so that most patterns are ruled out
 * without being compiled or run. It errs one way only: what it does not understand needs nothing.
 */
import { forAscii } from './ascii.js'

/** A literal, every one of several needs, or any one of them. `undefined` needs nothing. */
export type Need = string | { every: boolean; of: Need[] }

export interface Prefilter {
  need: Need | undefined
  /** Literals are in lower case, and hold only for ASCII lines. */
  ignoreCase: boolean
  /** Whether a match can begin at this ASCII character. */
  startsAt(char: string): boolean
}

/** What is known of a part of a pattern. */
interface Facts {
  need: Need | undefined
  /** JavaScript patterns for its first character. */
  first: string[]
  /** It may match without fixing a first character. */
  open: boolean
}

/** Syntax that changes how the rest is read: free spacing, conditionals, absent groups, quoting. */
const UNREAD = /\(\?(?:[a-zA-Z-]*x|[(~#{])|\(\*|\\[QcCMoK]/
const IGNORES_CASE = /\(\?[a-z]*i[a-z-]*[:)]/
const GROUP_OPENER = /\((?:\?(?:<?[=!]|[:>]|<\w+>|'\w+'|[im-]+[:)]))?/y
const ESCAPE = /\\(?:[pPx]\{[^}]*\}|[gk](?:<[^>]*>|'[^']*')|x[\da-fA-F]{0,2}|u[\da-fA-F]{4}|\d+|[\s\S])/y
const QUANTIFIERS = /(?:[*+?]|\{(?:\d+,?\d*|,\d+)\})+/y
/** Only these surely take their atom once; Oniguruma reads `a{2}?` as optional. */
const AT_LEAST_ONCE = /^(?:\+[+?]?|\{[1-9]\d*\})$/
const PLAIN_RUN = /[\w <>=:;,'"`~!@#%&/}\]-]+/y
const POSIX_CLASS = /\[:\^?[a-z]+:\]/y
const FEW_MEMBERS = /^(?:\\[^\w\u0080-\uffff]|[^\\[\]^&\u0080-\uffff-]){1,8}$/
/** Members that JavaScript reads the same way on ASCII. */
const PORTABLE_MEMBERS = /^(?!.*(?:&&|--|\\[a-zA-Z]-.|.-\\[a-zA-Z]))(?:[\t -Z^-~]|\\[ -/:-@[-`{-~sSwWdDntr])+$/

const ANY = '.'
const ZERO_WIDTH: Facts = { need: undefined, first: [], open: true }
const UNKNOWN: Facts = { need: undefined, first: [ANY], open: true }
const oneOf = (first: string, need?: Need): Facts => ({ need, first: [first], open: false })

class Unreadable extends Error {}

export function prefilter(source: string): Prefilter {
  const ignoreCase = IGNORES_CASE.test(source)
  let facts = UNKNOWN
  try {
    if (!UNREAD.test(source)) facts = read(source, ignoreCase)
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error
  }
  if (facts.open || facts.first.includes(ANY)) return { need: facts.need, ignoreCase, startsAt: () => true }
  // Both ways, since the flag may cover only a part, and `[^a]` takes `A` only without it.
  const starts = (ignoreCase ? ['', 'i'] : ['']).map((flags) => new RegExp([...new Set(facts.first)].join('|'), flags))
  return { need: facts.need, ignoreCase, startsAt: (char) => starts.some((start) => start.test(char)) }
}

function read(source: string, ignoreCase: boolean): Facts {
  let at = 0

  function take(pattern: RegExp): string {
    pattern.lastIndex = at
    if (!pattern.test(source)) return ''
    const text = source.slice(at, pattern.lastIndex)
    at = pattern.lastIndex
    return text
  }

  const fold = (text: string): string => (ignoreCase ? text.toLowerCase() : text)

  function alternatives(): Facts {
    const branches = [sequence()]
    while (source[at] === '|') {
      at++
      branches.push(sequence())
    }
    if (branches.length === 1) return branches[0] as Facts
    const needs = branches.map((branch) => branch.need)
    return {
      need: needs.includes(undefined) ? undefined : join(false, needs as Need[]),
      first: ([] as string[]).concat(...branches.map((branch) => branch.first)),
      open: branches.some((branch) => branch.open),
    }
  }

  function sequence(): Facts {
    const needs: Need[] = []
    let first: string[] = []
    let open = true
    let run = ''
    while (at < source.length && source[at] !== '|' && source[at] !== ')') {
      const text = literal()
      const part = text ? undefined : construct()
      const quantifier = take(QUANTIFIERS)
      const required = !quantifier || AT_LEAST_ONCE.test(quantifier)
      const certain = required ? text : text.slice(0, -1)
      if (open) first = first.concat(part ? part.first : `\\x${text.charCodeAt(0).toString(16)}`)
      open &&= part ? part.open || !required : !certain
      run += certain
      if (run && (quantifier || part)) needs.push(fold(run))
      if (quantifier || part) run = ''
      if (part?.need && required) needs.push(part.need)
    }
    if (run) needs.push(fold(run))
    return { need: join(true, needs), first, open }
  }

  function literal(): string {
    const run = take(PLAIN_RUN)
    if (run || source[at] !== '\\' || !/[ -/:-@[-^`{-~]/.test(source[at + 1] ?? '')) return run
    at += 2
    return source[at - 1] as string
  }

  function construct(): Facts {
    if (source[at] === '(') return group()
    if (source[at] === '[') return characterClass()
    const atom = take(ESCAPE) || (source[at++] as string)
    if (/^(?:[$^]|\\[bBAGzZ])$/.test(atom)) return ZERO_WIDTH
    // The grammar's runner writes U+FFFF for a `\G` or `\A` that may not match.
    return /^\\[sSwWdDntr\uffff]$/.test(atom) ? oneOf(atom) : UNKNOWN
  }

  function group(): Facts {
    const opener = take(GROUP_OPENER)
    if (source[at] === '?') throw new Unreadable()
    const inner = alternatives()
    // A bare `(?i)` opens a group that runs to the end of the enclosing one, over any `|`.
    if (opener.endsWith(')')) return inner
    if (source[at++] !== ')') throw new Unreadable()
    return opener === '(?!' || opener === '(?<!' || opener === '(?<=' ? ZERO_WIDTH : inner
  }

  function characterClass(): Facts {
    const start = at++
    if (source[at] === '^') at++
    if (source[at] === ']') at++
    while (source[at] !== ']') {
      if (at >= source.length) throw new Unreadable()
      if (source[at] !== '[') at += source[at] === '\\' ? 2 : 1
      else if (source[at + 1] !== ':') characterClass()
      else if (!take(POSIX_CLASS)) throw new Unreadable()
    }
    const whole = source.slice(start, ++at)
    const members = whole.slice(1, -1)
    const need = FEW_MEMBERS.test(members) ? join(false, [...fold(members.replace(/\\(.)/g, '$1'))]) : undefined
    const portable = forAscii(whole).replace(/^(\[\^?)\]/, '$1\\]')
    return oneOf(PORTABLE_MEMBERS.test(portable.slice(1, -1)) ? portable : ANY, need)
  }

  const facts = alternatives()
  return at === source.length ? facts : UNKNOWN
}

function join(every: boolean, of: Need[]): Need | undefined {
  return of.length > 1 ? { every, of } : of[0]
}

/** Whether `text`, from `from` on, holds what a match needs. */
export function meets(need: Need, text: string, from: number): boolean {
  if (typeof need === 'string') return text.includes(need, from)
  for (const part of need.of) if (meets(part, text, from) !== need.every) return !need.every
  return need.every
}
