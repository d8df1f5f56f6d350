/** The links to other names that a server has left unresolved, as the words that their tools would show. */
import { CODE, rewriteProse } from '../../../../../../toolchains/src/lsp/markdown.js'

const JSDOC_LINK = /\{@link(code|plain)?\s+([^\s{}|]+)(?:[\s|]([^{}]*))?\}/g
const RUSTDOC_LINK = new RegExp(String.raw`(?<![\w\]\\])\\?\[(${CODE})\\?\](?:\[[^[\]\n]*\])?(?![(]|: \S+$)`, 'gm')
/** Only an exported name links, and `[N]` is more likely a length. */
const GO_LINK = /(?<![^\s(])\\?\[((?:\\?\*)?(?:[a-z][\w/]*\\?\.)?[A-Z]\w+(?:\\?\.[A-Z]\w*)?)\\?\](?![\w([*]|: \S+$)/gm

export function fromJsDoc(docs: string): string {
  if (!docs.includes('{@link')) return docs
  return rewriteProse(docs, (prose) =>
    prose.replace(JSDOC_LINK, (_, style: string | undefined, target: string, label = '') => {
      const words = label.replace(/^\s*\|/, '').trim() || target
      const shown = style === 'code' && !words.includes('\uE000') ? `\`${words}\`` : words
      return /^https?:/.test(target) ? `[${shown}](${target})` : shown
    }),
  )
}

export const fromRustdoc = (docs: string): string =>
  rewriteProse(docs, (prose, codeAt) =>
    prose.replace(RUSTDOC_LINK, (all, mark: string) => (docs.includes(`\n[${codeAt(mark)}]: `) ? all : mark)),
  )

export const fromGoDoc = (docs: string): string => rewriteProse(docs, (prose) => prose.replace(GO_LINK, '$1'))
