/** Cuts lines of Go into the items at their top level: clauses, declarations and statements. */
import type { CodeLine, CodeSpan } from '../code.js'

export interface Token {
  /** A string is one token for each line that it lies on, with its quotes. */
  text: string
  /** How many brackets are open around it. */
  depth: number
  startsLine: boolean
}

export interface Item {
  kind: 'package' | 'import' | 'func' | 'type' | 'value' | 'statement' | 'comments'
  /** With the comments around it. */
  lines: CodeLine[]
  tokens: Token[]
}

const KINDS = new Map<string | undefined, Item['kind']>([
  ['package', 'package'],
  ['import', 'import'],
  ['type', 'type'],
  ['var', 'value'],
  ['const', 'value'],
])
/** Go ends a statement at a line that ends in such a token. */
const ENDING = /(?:[\p{L}\p{N}_"'`)\]};]|\+\+|--|\.\.\.)$/u

export const isIdentifier = (text = ''): boolean => /^[\p{L}_][\p{L}\p{N}_]*$/u.test(text)

export const isDeclaration = ({ kind }: Item): boolean => kind === 'func' || kind === 'type' || kind === 'value'

const hasScope = ({ scopes }: CodeSpan, prefix: string): boolean => scopes.some((name) => name.startsWith(prefix))

function wordsOf({ spans }: CodeLine): string[] {
  const words: string[] = []
  let wasString = false
  for (const { text, kind } of spans) {
    if (kind === 'string') words.push(wasString ? words.pop() + text : text)
    else if (kind === 'code') words.push(...(text.match(/\d[\w.]*|[\p{L}\p{N}_]+|\+\+|--|\.\.\.|\S/gu) ?? []))
    wasString = kind === 'string'
  }
  return words
}

/** Whether a raw string is open after a line. It cannot hold a backtick, so each opens or closes one. */
function isRawAfter({ spans }: CodeLine, wasRaw: boolean): boolean {
  const raw = spans.filter((span) => hasScope(span, 'string.quoted.raw'))
  return raw.filter(({ text }) => text === '`').length % 2 === 1 ? !wasRaw : wasRaw
}

/** The index of the token after a method's receiver, or after a function literal's parameters. */
const afterReceiver = (tokens: Token[]): number =>
  tokens.findIndex(({ text, depth }) => text === ')' && depth === 0) + 1

function kindOf(tokens: Token[]): Item['kind'] {
  const [first, second] = tokens
  if (first?.text !== 'func') return KINDS.get(first?.text) ?? 'statement'
  if (second?.text !== '(') return 'func'
  const [name, next] = tokens.slice(afterReceiver(tokens))
  return isIdentifier(name?.text) && name?.text !== 'func' && next?.text === '(' ? 'func' : 'statement'
}

/** A comment that documents what is below. One with a `^` points at the line above. */
const isLeadingComment = (line: CodeLine): boolean =>
  line.spans.some((span) => hasScope(span, 'comment.line')) && /^\s*\/\/(?!\s*\^)/.test(line.text)

export function itemsOf(lines: CodeLine[]): Item[] {
  let item: Item = { kind: 'comments', lines: [], tokens: [] }
  const items = [item]
  let depth = 0
  let isRaw = false
  let hasEnded = true
  for (const line of lines) {
    const words = wordsOf(line)
    if (hasEnded && words.length > 0) {
      const above = item.lines.splice(item.lines.findLastIndex((each) => !isLeadingComment(each)) + 1)
      item = { kind: 'statement', lines: above, tokens: [] }
      items.push(item)
    }
    item.lines.push(line)
    for (const [index, text] of words.entries()) {
      if (!isRaw && /^[)\]}]$/.test(text)) depth = Math.max(0, depth - 1)
      item.tokens.push({ text, depth, startsLine: index === 0 })
      if (!isRaw && /^[([{]$/.test(text)) depth++
    }
    isRaw = isRawAfter(line, isRaw)
    if (words.length > 0) hasEnded = depth === 0 && !isRaw && ENDING.test(words.at(-1) as string)
  }
  return items.map((each) => (each.tokens.length > 0 ? { ...each, kind: kindOf(each.tokens) } : each))
}

/** What a declaration adds to the package. A method is named with its type, as in `Shop.Open`. */
export function namesOf({ kind, tokens }: Item): string[] {
  const textAt = (index: number): string => tokens[index]?.text ?? ''
  const isGroup = textAt(1) === '('
  if (kind === 'func') {
    if (!isGroup) return [textAt(1)]
    const end = afterReceiver(tokens)
    const type = tokens.slice(0, end).findLast(({ text, depth }) => depth === 1 && isIdentifier(text))
    return [`${type?.text}.${textAt(end)}`]
  }
  return tokens.flatMap(({ depth, startsLine }, index) => {
    if (!(isGroup ? depth === 1 && startsLine : index === 1)) return []
    const names = [textAt(index)]
    for (let at = index + 1; textAt(at) === ','; at += 2) names.push(textAt(at + 1))
    return names
  })
}

/** Of the list that `tokens` start with. */
function valueCount(tokens: Token[], depth: number): number {
  const level = tokens.filter((token) => token.depth <= depth)
  const isPast = (token: Token, index: number): boolean =>
    token.depth < depth || (token.startsLine && level[index - 1]?.text !== ',' && !/^[)\]}]$/.test(token.text))
  const end = level.findIndex(isPast)
  const values = end < 0 ? level : level.slice(0, end)
  return values.length > 0 ? values.filter(({ text }) => text === ',').length + 1 : 0
}

/** How many values the first `return` with any gives, outside function literals. */
export function resultCount(tokens: Token[]): number {
  /** The depth of a `func` whose body has yet to open, and that of the body we are in. */
  let signature: number | undefined
  let body: number | undefined
  for (const [index, { text, depth, startsLine }] of tokens.entries()) {
    if (body !== undefined) {
      if (depth === body) body = undefined
      continue
    }
    if (signature !== undefined && (depth < signature || (depth === signature && startsLine && text !== ')')))
      signature = undefined
    if (text === 'func') signature ??= depth
    else if (text === '{' && depth === signature && !/^(?:struct|interface)$/.test(tokens[index - 1]?.text ?? '')) {
      body = depth
      signature = undefined
    } else if (text === 'return') {
      const count = valueCount(tokens.slice(index + 1), depth)
      if (count > 0) return count
    }
  }
  return 0
}
