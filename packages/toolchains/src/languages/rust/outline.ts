/** What stands at the top level of some Rust. */
import type { Line } from '../../../../core/src/format/listing.js'
import { isComment, isString } from '../../../../core/src/scan/scopes.js'

export interface Part {
  /** A `macro` call may give items or statements. */
  kind: 'crate-attribute' | 'extern-crate' | 'main' | 'item' | 'macro' | 'statement'
  /** Such as `fn area`, for an item that has one. */
  name: string | undefined
  first: Line
  last: Line
}

const ITEM =
  /^(?:(?:pub|use|mod|struct|enum|trait|impl|type|static|extern|fn|macro_rules)\b|(?:const|async|unsafe|union)\s+(?!move\b)\w)/
const NAME = /^(?:pub\(?\s+)?(?:(?:const|async|unsafe)\s+)*((?:fn|struct|enum|trait|type|mod)\s+\w+)/
const KINDS: [Part['kind'], RegExp][] = [
  ['crate-attribute', /^#\s*!/],
  ['extern-crate', /^(?:pub\s+)?extern\s+crate\b/],
  ['main', /^(?:(?:pub|const|async|unsafe|extern)\b[^{;]*?)?\bfn\s+main\s*\(/],
  ['item', ITEM],
  ['macro', /^[\w:]+!/],
]

/** Without comments, and with each piece of a string as one `"`. */
export function codeOf({ text, scanned }: Line): string {
  const code = scanned.spans.map((span) => (isComment(span.scope) ? ' ' : isString(span.scope) ? '"' : span.text))
  const isCrateDoc = /^\s*\/\/!/.test(text) && scanned.spans.some((span) => isComment(span.scope))
  return isCrateDoc ? '#![doc]' : code.join('')
}

export function outline(lines: Line[]): Part[] {
  const parts: Part[] = []
  let first: Line | undefined
  let head = ''
  let depth = 0
  const end = (last: Line): void => {
    const kind = KINDS.find(([, pattern]) => pattern.test(head))?.[0] ?? 'statement'
    if (first && head) parts.push({ kind, name: NAME.exec(head)?.[1], first, last })
    first = undefined
    head = ''
  }
  for (const line of lines) {
    for (const character of `${codeOf(line)} `) {
      if (!head && /[\s;]/.test(character)) continue
      first ??= line
      if (depth === 0) head += character
      if ('([{'.includes(character)) depth++
      else if (')]}'.includes(character)) depth = Math.max(0, depth - 1)
      if (depth > 0) continue
      // An outer attribute belongs to what follows it.
      if (character === ']' && /^#\s*\[$/.test(head)) head = ''
      else if (character === ';' || character === '}' || (character === ']' && head.startsWith('#'))) end(line)
    }
  }
  if (first) end(lines.at(-1) as Line)
  return parts
}
