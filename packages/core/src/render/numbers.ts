/** Each line's row, and the number that stands beside it. */

import type { Element } from 'hast'
import { addStyle, element } from '../../../util/src/hast.js'
import type { Block } from '../format/block.js'
import type { Highlighted } from './pre.js'

/** The link holds no text: the page's stylesheet draws the number in it. It is for pointers, and no tab stop. */
function linkLine(line: Element, number: number): void {
  line.properties.id = `L${number}`
  line.children.unshift(element('a', { href: `#L${number}`, tabIndex: -1, ariaHidden: 'true' }))
}

/** Returns the numbers. An included file's lines keep their own, unless the fence gives a start. */
export function numberLines({ pre, lineElements, origins }: Highlighted, { meta, linksLines }: Block): number[] {
  const { firstLine, hasOwnStart } = meta
  const followsFile = firstLine !== undefined && !hasOwnStart
  const numbers = origins.map((line, index) =>
    line && (linksLines || (followsFile && line.origin === 'file')) ? line.row : (firstLine ?? 1) + index,
  )
  lineElements.forEach((line, index) => {
    line.properties.dataRow = String(index + 1)
    if (linksLines) linkLine(line, numbers[index] as number)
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
