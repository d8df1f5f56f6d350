/** The links in Go's doc comments that gopls has left unresolved, as plain words. */
import { rewriteProse } from '../../lsp/markdown.js'

/** Only an exported name links, and `[N]` is more likely a length. */
const GO_LINK = /(?<![^\s(])\\?\[((?:\\?\*)?(?:[a-z][\w/]*\\?\.)?[A-Z]\w+(?:\\?\.[A-Z]\w*)?)\\?\](?![\w([*]|: \S+$)/gm

export const fromGoDoc = (docs: string): string => rewriteProse(docs, (prose) => prose.replace(GO_LINK, '$1'))
