/** What each line's element says of it: its row, its marks, and what a copy leaves out. */
import type { Element } from 'hast'
import { diffMarkOf } from '../scan/diff.js'
import type { Line } from '../scan/tokens.js'
import type { Language } from '../settings/languages.js'
import { hasRow, type Meta } from '../settings/meta.js'
import { skippedInCopy, WHOLE_LINE } from './copied.js'
import { classesOf } from './nodes.js'

function marksOf({ text }: Line, row: number, meta: Meta): string[] {
  const mark = meta.isDiff ? diffMarkOf(text) : ''
  const isAdded = mark === '+' || hasRow(meta.added, row)
  const isRemoved = mark === '-' || hasRow(meta.removed, row)
  return [
    ...(hasRow(meta.highlights, row) ? ['highlighted'] : []),
    ...(isAdded ? ['diff', 'add'] : isRemoved ? ['diff', 'remove'] : []),
  ]
}

export function markRows(elements: Element[], lines: Line[], language: Language, meta: Meta): void {
  const skipped = skippedInCopy(
    lines.map((line) => line.text),
    language,
    meta.isDiff,
  )
  elements.forEach((element, index) => {
    const { properties } = element
    const marks = marksOf(lines[index] as Line, index + 1, meta)
    properties.dataRow = String(index + 1)
    if (marks.length > 0) properties.className = [...new Set([...classesOf(element), ...marks])]
    // Transformers mark removed rows too. A plain diff is a patch, which needs them.
    const isRemoved = (properties.className as string[] | undefined)?.includes('remove') && language.id !== 'diff'
    const skip = isRemoved ? WHOLE_LINE : skipped?.[index]
    if (skip) properties.dataSkip = String(skip)
  })
}
