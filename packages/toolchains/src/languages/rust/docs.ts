/** rustdoc's links that rust-analyzer has left unresolved, as plain code. */
import { CODE, rewriteProse } from '../../lsp/markdown.js'

const RUSTDOC_LINK = new RegExp(String.raw`(?<![\w\]\\])\\?\[(${CODE})\\?\](?:\[[^[\]\n]*\])?(?![(]|: \S+$)`, 'gm')

export const fromRustdoc = (docs: string): string =>
  rewriteProse(docs, (prose, codeAt) =>
    prose.replace(RUSTDOC_LINK, (all, mark: string) => (docs.includes(`\n[${codeAt(mark)}]: `) ? all : mark)),
  )
