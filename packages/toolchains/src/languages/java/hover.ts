/** jdtls gives a signature, the Javadoc as Markdown, and a line that names the project or the jar. */
import type { HoverFormat } from '../../lsp/hovers.js'
import { joinPieces, rewriteProse } from '../../lsp/markdown.js'
import { WRAPPER, withoutWrapper } from './wrapper.js'

const SOURCE = /(?:^|\n)Source: \*.*\*\s*$/
/** Follows a local variable or a type parameter, and names the method that it is in. */
const OWNER = /^([^="]*?) - .*/s
/** Its name is given twice, as in `Date.Date()`. */
const CONSTRUCTOR = /\b(\w+)\.\1(?=[<(])/
/** Only a link to the web leads anywhere from a page. */
const LOCAL_LINK = /\[((?:\\.|[^[\]\\]|\[\])*)\]\((?!https?:)(?:[^()\s]|\([^()\s]*\))*\)/g
/** jdtls puts a space between emphasis and the mark that follows it. */
const GAP = /(?<=\w\*{1,2}) (?=[.,;:)](?:\s|$))/g

export const hoverFormat: HoverFormat = {
  split([first, ...rest]) {
    if (first?.code === undefined) return null
    const signature = withoutWrapper(first.code.replace(OWNER, '$1').replace(CONSTRUCTOR, '$1'))
    return signature.includes(WRAPPER) ? null : { signature, docs: joinPieces(rest).replace(SOURCE, '') }
  },
  docsToMarkdown: (docs) => rewriteProse(docs, (prose) => prose.replace(LOCAL_LINK, '$1').replace(GAP, '')),
}
