/** A program is what the reader would end up with: without the rows that are marked as removed, or a diff's marks. */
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

/** The lines that stay, each with the length of its mark. All that hides lines must have been done. */
export function withoutRemoved(lines: Line[], { meta }: Block, settings: Settings): { line: Line; mark: number }[] {
  const shown = lines.filter(isShown)
  const byMeta = meta.removed.length > 0 ? rowsOf(shown, settings).filter((_, at) => hasRow(meta.removed, at + 1)) : []
  const removed = new Set([...byMeta, ...removedByNotation(shown)])
  const kept = lines.filter((line) => !removed.has(line))
  if (!meta.isDiff) return kept.map((line) => ({ line, mark: 0 }))
  const hasColumn = hasMarkColumn(lines.map(({ text }) => text))
  return kept.flatMap((line) => {
    const mark = diffMarkOf(line.text)
    return mark === '-' || isDiffAside(line.text) ? [] : { line, mark: hasColumn || mark === '+' ? mark.length : 0 }
  })
}
