/** Makes a whole program of a fence and its context, as rustdoc does. Each line keeps the way back to its author's. */
import { isServer } from '../../../toolchains/src/compilers/index.js'
import { blanked, type CodeLine, type CodeSpan } from '../../../toolchains/src/languages/code.js'
import { isPresetServer, languageOf } from '../../../toolchains/src/languages/index.js'
import type { FenceRules } from '../../../toolchains/src/languages/language.js'
import { ServerError } from '../../../toolchains/src/lsp/types.js'
import type { Block } from '../format/block.js'
import type { Line } from '../format/listing.js'
import { isComment, isString } from '../scan/scopes.js'
import type { Span } from '../scan/types.js'
import { flagsOf, isTranscript, type ToolSettings } from '../settings/tools.js'
import type { Section } from './context.js'
import { type Example, isFence } from './example.js'
import { afterDiff, removedLines } from './removed.js'

export interface Program {
  lines: CodeLine[]
  rules: FenceRules
  /** The rows that are marked as removed, and so are not among `lines`. */
  removed: Set<Line>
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

function toCodeLines({ origin, listing, block }: Section, section: number, removed: Set<Line>): CodeLine[] {
  return listing.lines
    .filter((line) => !removed.has(line))
    .map((line) => {
      const { text, row, scanned } = line
      const source: Written | undefined = block && { line, block }
      return { text, spans: scanned.spans.map(toCodeSpan), origin, section, row, source }
    })
}

/** A diff or a transcript holds more than its code. */
function codeIn(lines: CodeLine[], { block }: Section, rules: FenceRules, settings: ToolSettings): CodeLine[] {
  if (!block || !isFence(block)) return lines
  const text = block.meta.isDiff ? afterDiff(lines) : lines
  return rules.readTranscript?.(text, isTranscript(block, settings)) ?? text
}

export async function rulesFor({ lang, tools }: Example): Promise<FenceRules> {
  return (await languageOf(lang, tools.checker).rules?.()) ?? {}
}

/** All that hides lines must have been done. */
export function completeProgram(
  { block, lang, tools }: Example,
  sections: Section[],
  rules: FenceRules,
  settings: ToolSettings,
  { keepsRemoved = false } = {},
): Program {
  const removed = new Set(
    sections.flatMap(({ listing, block, origin }) =>
      block && isFence(block) && !(keepsRemoved && origin === 'own')
        ? removedLines(listing.lines, block, settings)
        : [],
    ),
  )
  const lines = sections.flatMap((section, index) =>
    codeIn(toCodeLines(section, index, removed), section, rules, settings).map((line, row) =>
      // Only the first line of a file may be one.
      sections.length > 1 && row === 0 && SHEBANG.test(line.text) ? blanked(line) : line,
    ),
  )
  if (!isFence(block)) return { lines, rules, removed }
  const { checker, mode, isListed } = tools
  const facts = { lang, root: checker.root, flags: flagsOf(block.meta), isCheck: mode !== 'ignore', isListed }
  try {
    const whole = rules.complete?.(lines, facts) ?? lines
    // A probe is wrong in a way that only the preset's server is known to find.
    const isPreset = isServer(checker, lang) && isPresetServer(lang, checker)
    return { lines: isPreset ? whole : whole.filter(({ probe }) => !probe), rules, removed }
  } catch (failure) {
    if (failure instanceof ServerError) return { lines, rules, removed, failure }
    throw failure
  }
}
