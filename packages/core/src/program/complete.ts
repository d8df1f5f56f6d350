/** Makes a whole program of a fence and its context, as rustdoc does. Each line keeps the way back to its author's. */
import { blanked, type CodeLine, type CodeSpan } from '../../../toolchains/src/languages/code.js'
import { languageOf } from '../../../toolchains/src/languages/index.js'
import type { FenceRules } from '../../../toolchains/src/languages/language.js'
import { ServerError } from '../../../toolchains/src/lsp/types.js'
import type { Block } from '../format/block.js'
import { hideMarkedLines } from '../format/hidden-lines.js'
import type { Line } from '../format/listing.js'
import { isComment, isString } from '../scan/scopes.js'
import type { Span } from '../scan/types.js'
import type { Section } from './context.js'
import { type Example, isFence } from './example.js'

export interface Program {
  lines: CodeLine[]
  rules: FenceRules
  /** A tool that is needed to complete it has failed. */
  failure?: ServerError
}

/** A line of a fence or of a real file. */
export interface Written {
  line: Line
  block: Block
}

/** Nothing for a line of the prelude, or one that we have added. */
export const writtenOf = (line: CodeLine | undefined): Written | undefined => line?.source as Written | undefined

const SHEBANG = /^#!\s*\//

function toCodeSpan({ text, scope }: Span): CodeSpan {
  return { text, kind: isComment(scope) ? 'comment' : isString(scope) ? 'string' : 'code', scopes: scope.stack }
}

function toCodeLines({ origin, listing, block }: Section, section: number, all: Section[]): CodeLine[] {
  return listing.lines.map((line, index) => {
    const { text, row, scanned } = line
    const source: Written | undefined = block && { line, block }
    const code = { text, spans: scanned.spans.map(toCodeSpan), origin, section, row, source }
    // Only the first line of a file may be one.
    return all.length > 1 && index === 0 && SHEBANG.test(text) ? blanked(code) : code
  })
}

export async function completeProgram({ block, lang, server }: Example, sections: Section[]): Promise<Program> {
  const rules = (await languageOf(lang, server).rules?.()) ?? {}
  if (!isFence(block)) return { lines: sections.flatMap(toCodeLines), rules }
  for (const { listing } of sections) await hideMarkedLines(listing, lang)
  const lines = sections.flatMap(toCodeLines)
  try {
    return { lines: rules.complete?.(lines, { lang, root: server.root, flags: [], isCheck: true }) ?? lines, rules }
  } catch (failure) {
    if (failure instanceof ServerError) return { lines, rules, failure }
    throw failure
  }
}
