/** Groups the lines of a long source, so that a browser styles and lays out only those near the screen. */
import type { Element, ElementContent } from 'hast'
import { classesOf, descendants, element } from '../../../util/src/hast.js'

const ROWS_IN_A_CHUNK = 100
const FEWEST_ROWS = 500

const isLine = (node: ElementContent): node is Element => node.type === 'element' && classesOf(node).includes('line')

export function chunkLines(figure: Element): void {
  // Without that variable, lines wrap or share a grid with notes, and nobody knows how tall they are.
  if (!String(figure.properties.style).includes('--cn-rows')) return
  const code = descendants(figure).find(({ tagName }) => tagName === 'code')
  if (!code || code.children.filter(isLine).length < FEWEST_ROWS) return
  if (!code.children.every((node) => isLine(node) || node.type === 'text')) return

  const groups: ElementContent[][] = []
  let count = 0
  for (const node of code.children) {
    if (groups.length === 0 || (isLine(node) && count > 0 && count % ROWS_IN_A_CHUNK === 0)) groups.push([])
    if (isLine(node)) count++
    groups.at(-1)?.push(node)
  }
  // A chunk counts its lines by itself, on from the number of the last one before it.
  let before: string | undefined
  code.children = groups.map((children) => {
    const lines = children.filter(isLine)
    const style = `--browse-rows:${lines.length}${before ? `;--codenotes-before:${before}` : ''}`
    before = String(lines.at(-1)?.properties.id).slice(1)
    return element('span', { className: ['browse-chunk'], style }, children)
  })
}
