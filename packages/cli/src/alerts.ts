/** GitHub's alerts: a quote whose first line is `[!NOTE]` or one of its kin. It stays a quote, with a title. */
import type { Blockquote, Nodes } from 'mdast'

const MARKER = /^\[!(note|tip|important|warning|caution)\][ \t]*(?:\n|$)/i

function toAlert(quote: Blockquote, source: string): void {
  const [paragraph] = quote.children
  const [first, second] = paragraph?.type === 'paragraph' ? paragraph.children : []
  if (paragraph?.type !== 'paragraph' || first?.type !== 'text') return
  const [marker, written] = MARKER.exec(first.value) ?? []
  // An escaped bracket is text, and so is a marker with more on its line.
  if (!marker || !written || source[first.position?.start.offset ?? 0] !== '[') return
  if (!marker.endsWith('\n') && second && second.type !== 'break') return

  first.value = first.value.slice(marker.length)
  if (!first.value) paragraph.children.splice(0, marker.endsWith('\n') ? 1 : 2)
  if (paragraph.children.length === 0) quote.children.shift()
  const kind = written.toLowerCase()
  const value = kind.replace(/^./, (letter) => letter.toUpperCase())
  quote.children.unshift({ type: 'paragraph', children: [{ type: 'strong', children: [{ type: 'text', value }] }] })
  quote.data = { hProperties: { dataAlert: kind } }
}

export function markAlerts(node: Nodes, source: string): void {
  if (node.type === 'blockquote') toAlert(node, source)
  if ('children' in node) for (const child of node.children) markAlerts(child, source)
}
