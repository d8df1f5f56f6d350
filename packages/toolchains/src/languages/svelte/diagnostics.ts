/** The server's diagnostics come from three tools: Svelte's compiler, TypeScript and a checker of CSS. */
import { createRequire } from 'node:module'
import type { Diagnostic, FullDocumentDiagnosticReport, Position } from 'vscode-languageserver-protocol'
import { messageOf } from '../../lsp/diagnostics.js'
import type { Preset, Request } from '../../lsp/preset.js'
import { withoutMadeUpNames } from './hover.js'
import { markupOf } from './scripts.js'

export const IN_PACKAGE = 'in an installed package'

const ERROR = 1
/** TypeScript's half gives this code to what Svelte's parser has refused. */
const UNPARSED = -1
/** Guesses at the set-up, which follow any syntax error in a script or a style. */
const SUGGESTIONS = /\n\nIf you expect this syntax to work[\s\S]*/
const START = { line: 0, character: 0 }

const isCompilers = ({ source, severity }: Diagnostic): boolean =>
  severity === ERROR && source?.startsWith('svelte') === true

/** The compiler stops at its first error. */
export const isFatal = (item: Diagnostic): boolean => isCompilers(item) || item.code === UNPARSED

/** If its TypeScript throws, the server reports no errors from it, and cannot call that report unchanged afterwards. */
async function pull(request: Request, uri: string): Promise<Diagnostic[]> {
  const ask = (previousResultId?: string): Promise<unknown> =>
    request('textDocument/diagnostic', { textDocument: { uri }, previousResultId })
  const { items, resultId } = (await ask()) as FullDocumentDiagnosticReport
  // Each request takes 200 ms, so the second is saved where the id shows that TypeScript has finished.
  if (resultId?.includes('"ts":') || ((await ask(resultId)) as { kind: string }).kind === 'unchanged') return items
  throw new Error('TypeScript did not finish its check')
}

interface Compiler {
  VERSION: string
  parse(source: string): unknown
}

function parseError({ parse }: Compiler, text: string): Diagnostic | undefined {
  type Place = { line: number; column: number }
  const toPosition = (place?: Place): Position => (place ? { line: place.line - 1, character: place.column } : START)
  try {
    parse(text)
    return undefined
  } catch (error) {
    const { message, start, end = start } = error as Error & { start?: Place; end?: Place }
    return { range: { start: toPosition(start), end: toPosition(end) }, message, code: UNPARSED }
  }
}

/** For an editor's sake, the server forgives what cannot be parsed in a component that has a `lang` and no preprocessor. */
function withParseErrors(pulled: Diagnostic[], uri: string, text: string): Diagnostic[] {
  const compiler = createRequire(uri)('svelte/compiler') as Compiler
  const inMarkup = parseError(compiler, markupOf(text))
  if (inMarkup) return [...pulled.filter(isCompilers), inMarkup]
  if (pulled.some(isFatal)) return pulled
  // Svelte 4 cannot parse TypeScript itself.
  const languages = ['js', 'javascript', ...(compiler.VERSION.startsWith('4.') ? [] : ['ts', 'typescript'])]
  return pulled.concat(parseError(compiler, markupOf(text, languages)) ?? [])
}

export const pullDiagnostics: Preset['pullDiagnostics'] = async (request, uri, _, text) => {
  // The server says of any file there that it is right.
  if (uri.includes('/node_modules/')) return [{ range: { start: START, end: START }, message: IN_PACKAGE, severity: 2 }]
  const items = withParseErrors(await pull(request, uri), uri, text)
  const lines = items.filter(isCompilers).map(({ range }) => range.start.line)
  return items
    .filter(({ code, range }) => code !== UNPARSED || !lines.includes(range.start.line))
    .map((item) => ({
      ...item,
      message: withoutMadeUpNames(messageOf(item).replace(SUGGESTIONS, '')).replace(/__sveltets_\d+_/g, ''),
    }))
}
