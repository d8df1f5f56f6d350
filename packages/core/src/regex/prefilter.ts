/**
 * Reads from an Oniguruma pattern what every match needs, so that most patterns are ruled out
 * without being compiled or run. It errs one way only: what it does not understand needs nothing.
 */
import { ANY, type Characters, NONE, only, takenBy } from './characters.js'
import { CLASS, readClass } from './classes.js'

/** A literal, every one of several needs, or any one of them. `undefined` needs nothing. */
export type Need = string | { every: boolean; of: Need[] }

export interface Prefilter {
  need: Need | undefined
  /** Literals are in lower case, and hold only for lines whose letters are ASCII. */
  ignoreCase: boolean
  /** The ASCII characters at which a match can begin. */
  firsts: Characters
}

/** What is known of a part of a pattern. */
interface Facts {
  need: Need | undefined
  first: Characters
  /** It may match without fixing a first character. */
  open: boolean
}

/** A group being read: its finished branches, and the one at hand. */
interface Group {
  opener: string
  branches: Facts[]
  needs: Need[]
  first: Characters
  open: boolean
}

/** Syntax that changes how the rest is read: free spacing, conditionals, absent groups, quoting. */
const UNREAD = /\(\?(?:[a-zA-Z-]*x|[(~#{])|\(\*|\\[QcCMoK]/
const IGNORES_CASE = /\(\?[a-z]*i[a-z-]*[:)]/
const QUANTIFIER = /(?:[*+?]|\{(?:\d+,?\d*|,\d+)\})+/.source
/** A character that stands for itself, bare or escaped. */
const PLAIN = /[\w <>=:;,'"`~!@#%&/}\]-]|\\[ -/:-@[-^`{-~]/.source
/** The start of a plain, lookaround, atomic, named or flag group. */
const OPENER = /\((?:\?(?:<?[=!]|[:>]|<\w+>|'\w+'|[im-]+[:)])|(?!\?))/.source
/** A whole escape: a property, a code point, a reference, or one character. */
const ESCAPE = /\\(?:[pPx]\{[^}]*\}|[gk](?:<[^>]*>|'[^']*')|x[\da-fA-F]{0,2}|u[\da-fA-F]{4}|\d+|[\s\S])/.source
/** Literal text, a group's opener or any other atom, and then its quantifier. Text ends before a quantified character. */
const PIECE = new RegExp(
  `(?:((?:(?:${PLAIN})(?!${QUANTIFIER}))+|${PLAIN})|(${OPENER})|(${CLASS}|${ESCAPE}|[^[(]))(${QUANTIFIER})?`,
  'y',
)
/** Only these surely take their atom once; Oniguruma reads `a{2}?` as optional. */
const AT_LEAST_ONCE = /^(?:\+[+?]?|\{[1-9]\d*\})$/
/** All up to the next bracket of a group. */
const TO_BRACKET = new RegExp(`(?:[^\\\\[()]|\\\\[\\s\\S]|${CLASS}|\\(\\?[im-]+\\))*[()]`, 'y')
/** Deeper groups seldom rule a line out, and make up most of the longest patterns. */
const DEEPEST_READ = 3

const ZERO_WIDTH: Facts = { need: undefined, first: NONE, open: true }
const UNKNOWN: Facts = { need: undefined, first: ANY, open: true }

export function prefilter(source: string): Prefilter {
  const ignoreCase = IGNORES_CASE.test(source)
  const { need, first, open } = UNREAD.test(source) ? UNKNOWN : read(source, ignoreCase)
  return { need, ignoreCase, firsts: open ? ANY : first }
}

function read(source: string, ignoreCase: boolean): Facts {
  const outer: Group[] = []
  let group = openGroup('')
  for (let at = 0; at < source.length; ) {
    PIECE.lastIndex = at
    const piece = PIECE.exec(source)
    if (!piece) return UNKNOWN
    at = PIECE.lastIndex
    const opener = piece[2]
    const atom = piece[3]
    if (opener) {
      const isIgnored = opener === '(?!' || opener === '(?<!' || opener === '(?<='
      const isSkipped = isIgnored || (outer.length >= DEEPEST_READ && !group.open && !opener.endsWith(')'))
      outer.push(group)
      group = openGroup(opener)
      if (isSkipped) at = closingBracket(source, at)
      if (isSkipped && !isIgnored) add(group, UNKNOWN, undefined)
    } else if (atom === '|') endBranch(group)
    else if (atom === ')') {
      const inner = closeFlagGroups(group, outer)
      const parent = outer.pop()
      if (!parent) return UNKNOWN
      add(parent, factsOf(inner), piece[4])
      group = parent
    } else if (atom) add(group, ofAtom(atom, ignoreCase, group.open && outer.every(isOpen)), piece[4])
    else add(group, ofText(piece[1] as string, ignoreCase), piece[4])
  }
  group = closeFlagGroups(group, outer)
  return outer.length > 0 ? UNKNOWN : factsOf(group)
}

/** The offset of the `)` that closes the group in which `from` lies, or the end if there is none. */
function closingBracket(source: string, from: number): number {
  TO_BRACKET.lastIndex = from
  for (let depth = 1; TO_BRACKET.test(source); ) {
    depth += source[TO_BRACKET.lastIndex - 1] === '(' ? 1 : -1
    if (depth === 0) return TO_BRACKET.lastIndex - 1
  }
  return source.length
}

/** A bare `(?i)` opens a group that runs to the end of the enclosing one, over any `|`. */
function closeFlagGroups(innermost: Group, outer: Group[]): Group {
  let group = innermost
  while (group.opener.endsWith(')')) {
    const parent = outer.pop() as Group
    add(parent, factsOf(group), undefined)
    group = parent
  }
  return group
}

const isOpen = (group: Group): boolean => group.open

function openGroup(opener: string): Group {
  return { opener, branches: [], needs: [], first: NONE, open: true }
}

function add(group: Group, part: Facts, quantifier: string | undefined): void {
  const required = !quantifier || AT_LEAST_ONCE.test(quantifier)
  if (group.open) group.first |= part.first
  if (required && !part.open) group.open = false
  if (required && part.need) group.needs.push(part.need)
}

function endBranch(group: Group): void {
  group.branches.push({ need: join(true, group.needs), first: group.first, open: group.open })
  group.needs = []
  group.first = NONE
  group.open = true
}

function factsOf(group: Group): Facts {
  endBranch(group)
  const needs: Need[] = []
  let first = NONE
  let open = false
  for (const branch of group.branches) {
    if (branch.need) needs.push(branch.need)
    first |= branch.first
    open ||= branch.open
  }
  return { need: needs.length === group.branches.length ? join(false, needs) : undefined, first, open }
}

function ofText(escaped: string, ignoreCase: boolean): Facts {
  const text = escaped.includes('\\') ? escaped.replace(/\\(.)/g, '$1') : escaped
  if (!ignoreCase) return { need: text, first: only(text.charCodeAt(0)), open: false }
  const need = text.toLowerCase()
  return { need, first: only(need.charCodeAt(0)) | only(text.toUpperCase().charCodeAt(0)), open: false }
}

/** A class is worked out only where it `mayLead` the whole pattern. */
function ofAtom(atom: string, ignoreCase: boolean, mayLead: boolean): Facts {
  if (atom[0] === '[') {
    const { portable, members = '' } = readClass(atom)
    return {
      need: join(false, [...(ignoreCase ? members.toLowerCase() : members)]),
      first: portable && mayLead ? takenBy(portable, ignoreCase) : ANY,
      open: false,
    }
  }
  if (/^(?:[$^]|\\[bBAGzZ])$/.test(atom)) return ZERO_WIDTH
  // The grammar's runner writes U+FFFF for a `\G` or `\A` that may not match.
  return /^\\[sSwWdDntr\uffff]$/.test(atom) ? { need: undefined, first: takenBy(atom, false), open: false } : UNKNOWN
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
