/** What is particular to each server's answers. */

import { fromDoxygen } from '../../../../../../toolchains/src/languages/c/docs.js'
import { splitClangd } from '../../../../../../toolchains/src/languages/c/hover.js'
import { fromDocstring } from '../../../../../../toolchains/src/languages/python/docs.js'
import type { Piece } from '../../../../../../toolchains/src/lsp/markdown.js'
import type { Answer } from '../../../../../../toolchains/src/lsp/types.js'
import { fromGoDoc, fromJsDoc, fromRustdoc } from './links.js'

export interface Dialect {
  /** For answers that do not open with the signature. It gives nothing for a guess. */
  split?(pieces: Piece[]): Answer | null
  /** A block like this, right before another, says only where the name lives. */
  place?: RegExp
  /** Turns the markup of the language's documentation tools into Markdown. */
  tidy?(docs: string): string
  /** An answer whose signature holds this is a guess. */
  guess?: RegExp
}

export const TYPESCRIPT: Dialect = { tidy: fromJsDoc }
export const PYRIGHT: Dialect = { tidy: fromDocstring, guess: /^\(\w+\) \w+: Unknown$/ }
export const GOPLS: Dialect = { tidy: fromGoDoc, guess: /invalid type/ }
export const RUST_ANALYZER: Dialect = { place: /^/, tidy: fromRustdoc, guess: /\{unknown\}/ }
export const CLANGD: Dialect = {
  split: splitClangd,
  tidy: fromDoxygen,
  // clangd formats these as if they were code, which puts spaces and line breaks in them.
  guess: /<\s*recovery\s*-\s*expr\s*>|<\s*dependent\s+type\s*>|\/\* not deduced \*\//,
}
