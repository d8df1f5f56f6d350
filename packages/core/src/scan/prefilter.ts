/**
 * Reads from an Oniguruma pattern the text that every match needs, so that most patterns are ruled
 * out on a line without being compiled or run. It errs one way only: what it does not understand
 * needs nothing.
 */

/** A literal, every one of several needs, or any one of them. `undefined` needs nothing. */
export type Need = string | { every: boolean; of: Need[] }

export interface Prefilter {
  need: Need | undefined
  /** Literals are in lower case, and hold only for ASCII lines. */
  ignoreCase: boolean
}

/** Syntax that changes how the rest is read: free spacing, conditionals, absent groups, quoting. */
const UNREAD = /\(\?(?:[a-zA-Z-]*x|[(~#{])|\(\*|\\[QcCMo]/
const IGNORES_CASE = /\(\?[a-z]*i[a-z-]*[:)]/
const GROUP_OPENER = /\((?:\?(?:<?[=!]|[:>]|<\w+>|'\w+'|[im-]+[:)]))?/y
const ESCAPE = /\\(?:[pPx]\{[^}]*\}|[gk](?:<[^>]*>|'[^']*')|x[\da-fA-F]{0,2}|u[\da-fA-F]{4}|\d+|[\s\S])/y
const QUANTIFIERS = /(?:[*+?]|\{(?:\d+,?\d*|,\d+)\})+/y
/** Only these surely take their atom once; Oniguruma reads `a{2}?` as optional. */
const AT_LEAST_ONCE = /^(?:\+[+?]?|\{[1-9]\d*\})$/
const PLAIN_RUN = /[\w <>=:;,'"`~!@#%&/-]+/y
const POSIX_CLASS = /\[:\^?[a-z]+:\]/y
const SIMPLE_CLASS = /^(?:\\[^\w\u0080-\uffff]|[^\\[\]^&\u0080-\uffff-]){1,8}$/

class Unreadable extends Error {}

export function prefilter(source: string): Prefilter {
  const ignoreCase = IGNORES_CASE.test(source)
  if (UNREAD.test(source)) return { need: undefined, ignoreCase }
  let at = 0

  function take(pattern: RegExp): string {
    pattern.lastIndex = at
    if (!pattern.test(source)) return ''
    const text = source.slice(at, pattern.lastIndex)
    at = pattern.lastIndex
    return text
  }

  const fold = (text: string): string => (ignoreCase ? text.toLowerCase() : text)

  function alternatives(): Need | undefined {
    const branches = [sequence()]
    while (source[at] === '|') {
      at++
      branches.push(sequence())
    }
    return branches.includes(undefined) ? undefined : join(false, branches as Need[])
  }

  function sequence(): Need | undefined {
    const needs: Need[] = []
    let run = ''
    const endRun = (): void => {
      if (run) needs.push(fold(run))
      run = ''
    }
    while (at < source.length && source[at] !== '|' && source[at] !== ')') {
      const text = literal()
      const need = text ? undefined : construct()
      const quantifier = take(QUANTIFIERS)
      const required = !quantifier || AT_LEAST_ONCE.test(quantifier)
      run += required ? text : text.slice(0, -1)
      if (quantifier || !text) endRun()
      if (need && required) needs.push(need)
    }
    endRun()
    return join(true, needs)
  }

  function literal(): string {
    const run = take(PLAIN_RUN)
    if (run || source[at] !== '\\' || !/[ -/:-@[-^`{-~]/.test(source[at + 1] ?? '')) return run
    at += 2
    return source[at - 1] as string
  }

  function construct(): Need | undefined {
    if (source[at] === '(') return group()
    if (source[at] === '[') return characterClass()
    if (!take(ESCAPE)) at++
    return undefined
  }

  function group(): Need | undefined {
    const opener = take(GROUP_OPENER)
    if (source[at] === '?') throw new Unreadable()
    // A bare `(?i)` opens a group that runs to the end of the enclosing one, over any `|`.
    if (opener.endsWith(')')) return alternatives()
    const need = alternatives()
    if (source[at++] !== ')') throw new Unreadable()
    return opener === '(?!' || opener === '(?<!' || opener === '(?<=' ? undefined : need
  }

  function characterClass(): Need | undefined {
    const start = ++at
    if (source[at] === '^') at++
    if (source[at] === ']') at++
    while (source[at] !== ']') {
      if (at >= source.length) throw new Unreadable()
      if (source[at] !== '[') at += source[at] === '\\' ? 2 : 1
      else if (source[at + 1] !== ':') characterClass()
      else if (!take(POSIX_CLASS)) throw new Unreadable()
    }
    const members = source.slice(start, at++)
    return SIMPLE_CLASS.test(members) ? join(false, [...fold(members.replace(/\\(.)/g, '$1'))]) : undefined
  }

  try {
    const need = alternatives()
    return { need: at === source.length ? need : undefined, ignoreCase }
  } catch (error) {
    if (error instanceof Unreadable) return { need: undefined, ignoreCase }
    throw error
  }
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
