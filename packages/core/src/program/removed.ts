/** A program is what the reader would end up with: without the rows that are marked as removed, or a diff's marks. */
import { type CodeLine, withoutStart } from '../../../toolchains/src/languages/code.js'
import type { Block } from '../format/block.js'
import { isBlank, isShown, type Line } from '../format/listing.js'
import { spanAt } from '../format/source.js'
import { diffMarkOf, hasMarkColumn, isDiffAside } from '../scan/diff.js'
import { isComment } from '../scan/scopes.js'
import { hasRow } from '../settings/meta.js'
import type { Settings } from '../settings/options.js'

const REMOVAL = /\[!code --(?::(\d+))?\]/
/** Shiki's transformers drop such a line, and apply it to the next. */
const ONLY_NOTATIONS = /^\s*(?:\{?\/\*+|\/\/|#|--|<!--|;+|%+|["'])(?:\s*\[!code [^\]]+\])+\s*(?:\*\/\}?|-->)?\s*$/

function removedByNotation(shown: Line[]): Line[] {
  return shown.flatMap((line, index) => {
    const match = REMOVAL.exec(line.text)
    if (!match || !isComment(spanAt(line.scanned, match.index).scope)) return []
    const first = index + Number(ONLY_NOTATIONS.test(line.text))
    return shown.slice(first, first + Number(match[1] ?? 1))
  })
}

/** The lines that the numbers in a fence's meta count. */
function rowsOf(shown: Line[], settings: Settings & { besideExpressiveCode?: boolean }): Line[] {
  const readsNotations = settings.notations || settings.transformers.some(({ name }) => name?.includes('notation'))
  const rows = readsNotations ? shown.filter(({ text }) => !ONLY_NOTATIONS.test(text)) : shown
  return settings.besideExpressiveCode ? rows.slice(rows.findIndex((line) => !isBlank(line))) : rows
}

/** By `del=` or `[!code --]`. All that hides lines must have been done, since the meta counts the rows that are shown. */
export function removedLines(lines: Line[], { meta }: Block, settings: Settings): Line[] {
  const shown = lines.filter(isShown)
  const byMeta = meta.removed.length > 0 ? rowsOf(shown, settings).filter((_, at) => hasRow(meta.removed, at + 1)) : []
  return [...byMeta, ...removedByNotation(shown)]
}

/** The new code of a diff. */
export function afterDiff(lines: CodeLine[]): CodeLine[] {
  const hasColumn = hasMarkColumn(lines.map(({ text }) => text))
  return lines.flatMap((line) => {
    const mark = diffMarkOf(line.text)
    return mark === '-' || isDiffAside(line.text) ? [] : withoutStart(line, hasColumn || mark === '+' ? mark.length : 0)
  })
}
