/** Each line's row, and the number that stands beside it. */
import type { Meta } from '../settings/meta.js'
import type { Highlighted } from './pre.js'

/** Returns the numbers. An included file's lines keep their own, unless the fence gives a start. */
export function numberLines({ lineElements, origins }: Highlighted, { firstLine, hasOwnStart }: Meta): number[] {
  const followsFile = firstLine !== undefined && !hasOwnStart
  const numbers = origins.map((line, index) =>
    followsFile && line?.origin === 'file' ? line.row : (firstLine ?? 1) + index,
  )
  lineElements.forEach(({ properties }, index) => {
    properties.dataRow = String(index + 1)
    // The stylesheet counts lines, and has to be told where some have been left out.
    const step = index > 0 ? (numbers[index] as number) - (numbers[index - 1] as number) : 1
    if (step !== 1) properties.style = [properties.style, `counter-increment:cn-line ${step}`].filter(Boolean).join(';')
  })
  return numbers
}
