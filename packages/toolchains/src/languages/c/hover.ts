/** clangd answers with a heading, facts that the signature says again, the documentation, and the signature. */

import type { HoverFormat } from '../../lsp/hovers.js'
import { joinPieces, type Piece } from '../../lsp/markdown.js'
import type { Answer } from '../../lsp/types.js'
import { fromDoxygen } from './docs.js'

const HEADING = /^### `?([\w-]*)/
const SIZED = /^(?:struct|class|union|string-literal)$/
const UNTYPED = /^(?:struct|class|union|enum|namespace)$/
const SIZE = /^Size: \d+ (?:byte|bit)s?(?: \(\+[^()]*padding\))?(?:, alignment \d+ bytes?)?$/
const PASSED = /^Passed(?: by (?:value|(?:const )?reference))?(?: +as [\w\\]+)?(?: +\(converted to .*\))?$/

/** Each fact comes at most once, in this order and only for some kinds of name. What follows is the author's. */
function withoutHeader(prose: string, kind: string): string {
  const lines = prose.split('\n')
  let at = 0
  function take(pattern: RegExp): string | undefined {
    while (lines[at]?.trim() === '') at++
    return pattern.test(lines[at]?.trimEnd() ?? '') ? lines[at++] : undefined
  }
  take(HEADING)
  take(/^provided by `/)
  take(/^---$/)
  const returns = take(/^→ `/)
  const parameters = (returns || /function|method|constructor/.test(kind)) && take(/^Parameters:$/)
  if (parameters) {
    take(/^- `/)
    while (lines[at]?.startsWith('- `')) at++
  }
  if (!returns && !parameters && !UNTYPED.test(kind)) take(/^Type: `.*`$/)
  const value = take(/^Value = `.*`$/)
  const offset = kind === 'field' && take(/^Offset: \d+ (?:byte|bit)s?(?: and \d+ bits?)?$/)
  if (offset || SIZED.test(kind) || (kind === 'field' && lines[at]?.includes(', alignment '))) take(SIZE)
  take(PASSED)
  return [value ?? '', lines.slice(at).join('\n')].join('\n')
}

/** Clang takes an unknown type for `int`, and makes the declaration public, even where it is no member. */
function isInvalid(kind: string, scope: string, signature: string): boolean {
  const isAtTop = !scope || scope.startsWith('// In namespace ')
  const isNoMember = kind === 'variable' || kind === 'function' || (kind === 'type-alias' && isAtTop)
  return isNoMember && /^public: (?!friend )/.test(signature) && /\b(?:int|auto)\b/.test(signature)
}

function split(pieces: Piece[]): Answer | null {
  const kind = HEADING.exec(pieces[0]?.text ?? '')?.[1] ?? ''
  // With `CommentFormat: Doxygen` in `.clangd`, the signature comes before the documentation.
  const isLast = pieces.at(-2)?.text.trimEnd().endsWith('---')
  const block = isLast ? pieces.at(-1) : pieces.find(({ code }) => code !== undefined)
  const code = block?.code ?? ''
  const scope = /^\/\/ In .*\n/.exec(code)?.[0] ?? ''
  const signature = code.slice(scope.length)
  if (isInvalid(kind, scope, signature)) return null
  const rest = pieces.filter((piece) => piece !== block || piece.code === undefined)
  return { signature, docs: withoutHeader(joinPieces(rest), kind) }
}

export const hoverFormat: HoverFormat = {
  split,
  docsToMarkdown: fromDoxygen,
  // clangd formats these as if they were code, which puts spaces and line breaks in them.
  guess: /<\s*recovery\s*-\s*expr\s*>|<\s*dependent\s+type\s*>|\/\* not deduced \*\//,
}
