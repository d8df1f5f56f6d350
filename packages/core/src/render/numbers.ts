/** The number that stands beside each line. */
import type { Element } from 'hast'
import type { Excerpt } from '../format/pieces/excerpt.js'
import type { Meta } from '../settings/meta.js'
import type { Highlighted } from './pre.js'

/** An included file's lines keep their own, unless the fence gives a start. */
export function numbersOf({ lines, indexOf }: Highlighted, { rows }: Excerpt, meta: Meta, isFile: boolean): number[] {
  const numbers = lines.map((_, index) => (meta.firstLine ?? 1) + index)
  if (!isFile || meta.firstLine === undefined || meta.hasOwnStart) return numbers
  for (const [index, row] of rows.entries()) if (indexOf(index) < lines.length) numbers[indexOf(index)] = row + 1
  return numbers
}

/** The stylesheet counts lines, and has to be told where some have been left out. */
export function markJumps(elements: Element[], numbers: number[]): void {
  elements.forEach(({ properties }, index) => {
    const step = index > 0 ? (numbers[index] as number) - (numbers[index - 1] as number) : 1
    if (step !== 1) properties.style = [properties.style, `counter-increment:cn-line ${step}`].filter(Boolean).join(';')
  })
}
