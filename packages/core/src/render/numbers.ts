/** Each line's row, and the number that stands beside it. */

import type { Meta } from '../settings/meta.js'
import { addStyle } from './nodes.js'
import type { Highlighted } from './pre.js'

/** Returns the numbers. An included file's lines keep their own, unless the fence gives a start. */
export function numberLines({ pre, lineElements, origins }: Highlighted, { firstLine, hasOwnStart }: Meta): number[] {
  const followsFile = firstLine !== undefined && !hasOwnStart
  const numbers = origins.map((line, index) =>
    followsFile && line?.origin === 'file' ? line.row : (firstLine ?? 1) + index,
  )
  lineElements.forEach((line, index) => {
    line.properties.dataRow = String(index + 1)
    // The stylesheet counts lines, and has to be told where some have been left out.
    const step = index > 0 ? (numbers[index] as number) - (numbers[index - 1] as number) : 1
    if (step !== 1) addStyle(line, `counter-increment:cn-line ${step}`)
  })
  // Code scrolls away under the numbers, which so need the theme's background.
  const background =
    firstLine === undefined ? undefined : /(?:^|;)background-color:([^;]+)/.exec(`${pre.properties.style}`)
  if (background) addStyle(pre, `--cn-paper:${background[1]}`)
  return numbers
}
