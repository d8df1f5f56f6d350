/** JSDoc's links that the server has left unresolved, as the words that an editor would show. */
import { rewriteProse } from '../../lsp/markdown.js'

const JSDOC_LINK = /\{@link(code|plain)?\s+([^\s{}|]+)(?:[\s|]([^{}]*))?\}/g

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
