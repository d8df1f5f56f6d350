/** TypeScript answers about the code that svelte2tsx makes of a component, which has names that nobody wrote. */
import type { HoverFormat } from '../../lsp/hovers.js'
import { joinPieces, type Piece } from '../../lsp/markdown.js'
import type { Answer } from '../../lsp/types.js'
import { fromJsDoc } from '../typescript/docs.js'

/** Each component is also a type, with the methods of Svelte 4. */
const LEGACY_TYPE = /^\(alias\) type [\s\S]*?\n(?=\(alias\) const [\w$]+: (?:Legacy)?Component)/
const GENERATED = /\$\$render|\$\$_|__sveltets|\bsvelteHTML\b/
/** All that is said of an import that was not found, and of an attribute that no type declares. */
const SAYS_NOTHING = /^(?:any|import [\w$]+|\(property\) "[^"]*": .*)$/

export const withoutMadeUpNames = (text: string): string =>
  text
    .replace(/__SvelteComponent_/g, '')
    .replace(/\$\$ComponentProps\b/g, 'Props')
    .replace(/(?:__sveltets_2_|\$\$)IsomorphicComponent\b/g, 'Component')

function split([first, ...rest]: Piece[]): Answer | null {
  if (first?.code === undefined) return { signature: '', docs: joinPieces(first ? [first, ...rest] : []) }
  const signature = withoutMadeUpNames(first.code.trim().replace(LEGACY_TYPE, ''))
  const docs = joinPieces(rest)
  return GENERATED.test(signature) || (SAYS_NOTHING.test(signature) && !docs.trim()) ? null : { signature, docs }
}

export const hoverFormat: HoverFormat = { split, docsToMarkdown: fromJsDoc }
