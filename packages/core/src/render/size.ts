/** How large the code is. With that, a browser may skip a block while it is off screen. */
import { addStyle } from '../../../util/src/hast.js'
import type { Highlighted } from './pre.js'

/** Skipping a shorter block would cost a browser more than it saves. */
const FEWEST_ROWS_TO_SKIP = 8
/** Hangul, CJK and emoji, which take about two columns. An astral character is two units already. */
const WIDE = /[\u1100-\u115f\u2e80-\ud7a3\uf900-\ufaff\uff00-\uff60]/g

export function widthOf(text: string): number {
  const cells = text.replace(WIDE, '  ').split('\t')
  const last = cells.pop() as string
  return cells.reduce((width, cell) => width + cell.length + 4 - (cell.length % 4), last.length)
}

/**
 * As variables for the figure. The `<code>` may have no `style`: programs take a token's colours from the nearest one.
 * `extraRows` are those that gaps add, less those that folds save.
 */
export function sizeVariables({ code, lines }: Highlighted, extraRows: number): string | undefined {
  if (!code || lines.length < FEWEST_ROWS_TO_SKIP) return undefined
  const columns = lines.reduce((widest, line) => Math.max(widest, widthOf(line.text)), 0)
  // An empty last line makes no row.
  const rows = lines.length + extraRows - Number(!lines.at(-1)?.text)
  return `--cn-rows:${rows};--cn-columns:${columns}`
}

/** So that the rest of a wrapped line can stand under its start. */
export function markIndents({ lineElements, lines }: Highlighted): void {
  lineElements.forEach((line, index) => {
    const indent = widthOf(/^[ \t]*(?=\S)/.exec(lines[index]?.text ?? '')?.[0] ?? '')
    if (indent > 0) addStyle(line, `--cn-indent:${indent}`)
  })
}
