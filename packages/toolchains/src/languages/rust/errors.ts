/** rustc's diagnostics as errors in a text, in words that are the same on every machine. */
import { resolve } from 'node:path'
import type { CodeError, Position } from '../../lsp/types.js'
import type { Diagnostic, Span } from './cargo/build.js'

/** The text that errors are placed in. */
export interface Source {
  /** Where rustc has read it. */
  path: string
  /** The folder from which rustc names files. */
  base: string
  text: string
  /** How many lines of ours stood above it. */
  offset: number
}

const SYNTAX = /^(?:expected|unexpected|unknown start|unterminated|mismatched closing)\b|unclosed delimiter/
/** As in `{closure@src/a.rs:3:9: 3:11}`. A long type leaves out the end. */
const PLACE_IN_TYPE = /@[^{}]*?:\d+:\d+(?:: \d+:\d+)?(?=\})/g
const UNDEFINED_SYMBOL = /undefined (?:symbol: |reference to `)([^\s']+)/g

export const isLinkError = ({ message }: Diagnostic): boolean => /^linking with .* failed/.test(message)

/** The span, and then the calls of the macros that made it. */
const callsOf = (span: Span): Span[] => [span, ...(span.expansion ? callsOf(span.expansion.span) : [])]
const spansOf = ({ spans, children }: Diagnostic): Span[] => [
  ...spans.filter((span) => span.is_primary),
  ...spans,
  ...children.flatMap(spansOf),
]
const outermostIn = (span: Span, { path, base }: Source): Span | undefined =>
  callsOf(span).findLast(({ file_name }) => resolve(base, file_name) === path)

/** Whether the error lies in the text, or a note on it leads there. */
export const mentions = (error: Diagnostic, source: Source): boolean =>
  spansOf(error).some((span) => outermostIn(span, source))

export const liesIn = ({ spans }: Diagnostic, source: Source): boolean =>
  spans.some((span) => span.is_primary && outermostIn(span, source))

export function messageOf(error: Diagnostic): string {
  if (isLinkError(error)) {
    const notes = error.children.map(({ message }) => message).join('\n')
    const symbols = new Set([...notes.matchAll(UNDEFINED_SYMBOL)].map(([, name]) => `\`${name}\``))
    return symbols.size > 0 ? `linking failed: undefined ${[...symbols].sort().join(', ')}` : 'linking failed'
  }
  const label = error.spans.find((span) => span.is_primary)?.label
  const words = label && !error.message.includes(label) ? `${error.message}: ${label}` : error.message
  return words.replace(PLACE_IN_TYPE, '')
}

export function toCodeErrors(errors: Diagnostic[], source: Source, scrub: (words: string) => string): CodeError[] {
  const lines = source.text.replace(/\n$/, '').split('\n')
  const positionOf = (row: number, column: number): Position => {
    const line = Math.max(0, row - 1 - source.offset)
    const text = lines[line]
    if (text === undefined) return { line: lines.length - 1, character: lines.at(-1)?.length ?? 0 }
    return { line, character: [...text].slice(0, column - 1).join('').length }
  }
  const found = errors.map((error): CodeError => {
    const span = spansOf(error)
      .map((each) => outermostIn(each, source))
      .find(Boolean)
    // With no place of its own it goes to the end, which is never the context's.
    const start = span ? positionOf(span.line_start, span.column_start) : positionOf(Number.POSITIVE_INFINITY, 1)
    const end = span ? positionOf(span.line_end, span.column_end) : start
    const code = error.code?.code
    const isSyntax = (!code || /^unterminated/.test(error.message)) && SYNTAX.test(error.message)
    // Any error keeps rustc from some of its later passes.
    return { start, end, message: scrub(messageOf(error)), code, isSyntax, isFatal: true }
  })
  return [...new Map(found.map((error) => [JSON.stringify(error), error])).values()]
}
