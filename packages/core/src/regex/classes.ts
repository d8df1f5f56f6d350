/** Character classes in Oniguruma patterns. */

/** After `[` or `[^`, a `]` is a member. */
const OPENING = /\[(?:\^\]|\]|\^(?!\])|(?![\]^]))/.source
const MEMBER = /\[:\^?[a-z]+:\]|\\[\s\S]|[^[\]\\]/.source
/** A class, with at most one level of classes in it. */
export const CLASS = `${OPENING}(?:${MEMBER}|(?!\\[:)${OPENING}(?:${MEMBER})*\\])*\\]`

const CLASS_OR_OTHER = new RegExp(`(?:\\\\[\\s\\S]|[^\\\\[])+|${CLASS}`, 'g')
/** On a line whose letters are ASCII these equal short ranges, which compile many times faster. Beside a `-` they would not. */
const RANGES: Record<string, string> = { alnum: '0-9A-Za-z', alpha: 'A-Za-z', lower: 'a-z', upper: 'A-Z' }
const NAMED = /(?<=[^-\\])\[:(alnum|alpha|lower|upper):\](?!-)/g
const FEW_MEMBERS = /^(?:\\[^\w\u0080-\uffff]|[^\\[\]^&\u0080-\uffff-]){1,8}$/
/** Members that JavaScript reads the same way on ASCII. */
const PORTABLE_MEMBERS = /^(?!.*(?:&&|--|\\[a-zA-Z]-.|.-\\[a-zA-Z]))(?:[\t -Z^-~]|\\[ -/:-@[-`{-~sSwWdDntr])+$/
const MOST_CLASSES = 4096

export interface CharacterClass {
  /** The same class for ASCII text. */
  ascii: string
  /** The same for JavaScript, if that is certain. */
  portable: string | undefined
  /** Its members, if they are a few plain characters. */
  members: string | undefined
}

/** Grammars use the same few classes thousands of times. */
const known = new Map<string, CharacterClass>()

export function readClass(source: string): CharacterClass {
  let read = known.get(source)
  if (!read) {
    const inner = source.slice(1, -1)
    const ascii = source.replace(NAMED, (_, name: string) => RANGES[name] as string)
    const escaped = ascii.replace(/^(\[\^?)\]/, '$1\\]')
    read = {
      ascii,
      portable: PORTABLE_MEMBERS.test(escaped.slice(1, -1)) ? escaped : undefined,
      members: FEW_MEMBERS.test(inner) ? inner.replace(/\\(.)/g, '$1') : undefined,
    }
    if (known.size >= MOST_CLASSES) known.clear()
    known.set(source, read)
  }
  return read
}

/** A pattern that matches just as `source` does, on text whose letters are ASCII. */
export function forAscii(source: string): string {
  return source.includes('[:')
    ? source.replace(CLASS_OR_OTHER, (part) => (part[0] === '[' ? readClass(part).ascii : part))
    : source
}
