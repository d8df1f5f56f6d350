/** Rows that are highlighted, added or removed. */
import { classesOf } from '../../../../util/src/hast.js'
import type { Highlighted } from '../../render/pre.js'
import { diffMarkOf } from '../../scan/diff.js'
import type { TokenLine } from '../../scan/tokens.js'
import { hasRow, type Meta } from '../../settings/meta.js'

function marksOf({ text }: TokenLine, row: number, meta: Meta, isHighlighted = false): string[] {
  const mark = meta.isDiff ? diffMarkOf(text) : ''
  const isAdded = mark === '+' || hasRow(meta.added, row)
  const isRemoved = mark === '-' || hasRow(meta.removed, row)
  return [
    ...(isHighlighted || hasRow(meta.highlights, row) ? ['highlighted'] : []),
    ...(isAdded ? ['diff', 'add'] : isRemoved ? ['diff', 'remove'] : []),
  ]
}

export function markRows({ lineElements, lines, origins }: Highlighted, meta: Meta): void {
  lineElements.forEach((element, index) => {
    const marks = marksOf(lines[index] as TokenLine, index + 1, meta, origins[index]?.isHighlighted)
    if (marks.length > 0) element.properties.className = [...new Set([...classesOf(element), ...marks])]
  })
}
