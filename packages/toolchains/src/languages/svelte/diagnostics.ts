/** The server's diagnostics come from three tools: Svelte's compiler, TypeScript and a checker of CSS. */
import type { Diagnostic } from 'vscode-languageserver-protocol'
import { messageOf } from '../../lsp/diagnostics.js'
import type { Preset } from '../../lsp/preset.js'
import { withoutMadeUpNames } from './hover.js'

export const IN_PACKAGE = 'in an installed package'

const ERROR = 1
/** TypeScript's half gives this code to what Svelte's parser has refused. */
const UNPARSED = -1
const UNUSED = [6133, 6138, 6192, 6196, 6198, 6199, 6205]
/** Guesses at the set-up, which follow any syntax error in a script or a style. */
const SUGGESTIONS = /\n\nIf you expect this syntax to work[\s\S]*/
const START = { line: 0, character: 0 }

export const isUnused = ({ code }: Diagnostic): boolean => UNUSED.includes(Number(code))

const isCompilers = ({ source, severity }: Diagnostic): boolean =>
  severity === ERROR && source?.startsWith('svelte') === true

export const pullDiagnostics: Preset['pullDiagnostics'] = async (request, uri) => {
  // The server says of any file there that it is right.
  if (uri.includes('/node_modules/')) return [{ range: { start: START, end: START }, message: IN_PACKAGE, severity: 2 }]
  const { items } = (await request('textDocument/diagnostic', { textDocument: { uri } })) as { items: Diagnostic[] }
  const lines = items.filter(isCompilers).map(({ range }) => range.start.line)
  return items
    .filter(({ code, range }) => code !== UNPARSED || !lines.includes(range.start.line))
    .map((item) => ({
      ...item,
      message: withoutMadeUpNames(messageOf(item).replace(SUGGESTIONS, '')),
      // The compiler stops at its first error, so any of them hides the rest as a syntax error does.
      source: isCompilers(item) || item.code === UNPARSED ? 'syntax' : item.source,
    }))
}
