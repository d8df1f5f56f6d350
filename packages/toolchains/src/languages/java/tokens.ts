/** The tokens of Java. They are read from the text, since a source file on disk has been through no grammar. */

export interface Token {
  text: string
  /** Counts from 0. A comment or a text block may end on a later one. */
  line: number
  lastLine: number
  /** Its offset in `line`. */
  start: number
}

const COMMENT = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/
const LITERAL = /"""(?:\\[\s\S]|[^\\])*?(?:"""|$)|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?|\d[\w.]*/
const WORD = /[\p{L}_$][\p{L}\p{N}_$]*/u
const TOKEN = new RegExp(`${COMMENT.source}|${LITERAL.source}|${WORD.source}|->|::|\\.{3}|[=!]=|&&|\\n|\\S`, 'gu')
/** Any other word before a name is that name's type. */
const NOT_A_TYPE =
  /^(?:assert|break|case|continue|do|else|extends|implements|import|instanceof|new|package|permits|return|throw|throws|when|yield)$/

export const isComment = ({ text }: Token): boolean => /^\/[/*]/.test(text)
export const isWord = (text = ''): boolean => /^[\p{L}_$]/u.test(text)
export const mayBeType = (text = ''): boolean => isWord(text) && !NOT_A_TYPE.test(text)

/** With the comments. */
export function tokensOf(source: string): Token[] {
  const tokens: Token[] = []
  let line = 0
  let lineStart = 0
  for (const { 0: text, index } of source.matchAll(TOKEN)) {
    const breaks = text.split('\n').length - 1
    if (text !== '\n') tokens.push({ text, line, lastLine: line + breaks, start: index - lineStart })
    line += breaks
    if (breaks > 0) lineStart = index + text.lastIndexOf('\n') + 1
  }
  return tokens
}

export const codeTokensOf = (source: string): Token[] => tokensOf(source).filter((token) => !isComment(token))
export const wordsOf = (tokens: Token[]): string[] => tokens.map(({ text }) => text)

/** The index of the bracket that closes the one at `from`, or the last index if none does. */
export function closerOf(words: string[], from: number): number {
  let depth = 0
  for (let at = from; at < words.length; at++) {
    depth += Number(/^[({[]$/.test(words[at] as string)) - Number(/^[)}\]]$/.test(words[at] as string))
    if (depth <= 0) return at
  }
  return words.length - 1
}
