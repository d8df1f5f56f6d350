/** What stands at the top level of some Rust. */
import type { CodeLine, Declaration } from '../code.js'

/** Its `names` include the keyword, as in `fn area`. */
export interface Part extends Declaration {
  /** A `macro` call may give items or statements. */
  kind: 'crate-attribute' | 'extern-crate' | 'main' | 'item' | 'macro' | 'statement'
}

const ITEM =
  /^(?:(?:pub|use|mod|struct|enum|trait|impl|type|static|extern|fn|macro_rules)\b|(?:const|async|unsafe|union)\s+(?!move\b)\w)/
const NAME =
  /^(?:pub\(?\s+)?(?:(?:const|async|unsafe)\s+)*((?:fn|struct|enum|union|trait|type|mod|const|static(?:\s+mut)?|extern\s+crate(?:\s+\w+\s+as)?)\s+(?!_\b|extern\b)\w+)/
/** Items that go on after a closing brace. */
const NEEDS_SEMICOLON = /^(?:pub\(?\s+)?(?:use\b|type\b|static\b|const\s+\w+\s*:)/
const KINDS: [Part['kind'], RegExp][] = [
  ['crate-attribute', /^#\s*!/],
  ['extern-crate', /^(?:pub\s+)?extern\s+crate\b/],
  ['main', /^(?:(?:pub|const|async|unsafe|extern)\b[^{;]*?)?\bfn\s+main\s*\(/],
  ['item', ITEM],
  ['macro', /^[\w:]+!/],
]

/** Without comments, and with each piece of a string as one `"`. */
export function codeOf({ text, spans }: CodeLine): string {
  const code = spans.map((span) => (span.kind === 'comment' ? ' ' : span.kind === 'string' ? '"' : span.text))
  const isCrateDoc = /^\s*\/\/!/.test(text) && spans.some((span) => span.kind === 'comment')
  return isCrateDoc ? '#![doc]' : code.join('')
}

export function outline(lines: CodeLine[]): Part[] {
  const parts: Part[] = []
  let first: CodeLine | undefined
  let head = ''
  /** What `head` leaves out, as it stands in brackets. */
  let inner = ''
  let depth = 0
  const end = (last: CodeLine): void => {
    const found = KINDS.find(([, pattern]) => pattern.test(head))?.[0] ?? 'statement'
    // rustdoc trusts that such a call gives the `main` that it is handed.
    const kind = found === 'macro' && /\bfn\s+main\b/.test(inner) ? 'main' : found
    if (first && head) parts.push({ kind, names: NAME.exec(head)?.slice(1) ?? [], first, last })
    first = undefined
    head = ''
    inner = ''
  }
  for (const line of lines) {
    for (const character of `${codeOf(line)} `) {
      if (!head && /\s/.test(character)) continue
      first ??= line
      if (depth === 0) head += character
      else inner += character
      if ('([{'.includes(character)) depth++
      else if (')]}'.includes(character)) depth = Math.max(0, depth - 1)
      if (depth > 0 || (character === '}' && NEEDS_SEMICOLON.test(head))) continue
      // An outer attribute belongs to what follows it.
      if (character === ']' && /^#\s*\[$/.test(head)) head = ''
      else if (character === ';' || character === '}' || (character === ']' && head.startsWith('#'))) end(line)
    }
  }
  if (first) end(lines.at(-1) as CodeLine)
  return parts
}
