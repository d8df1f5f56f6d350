/** Labels and buttons that a transformer puts inside a `<pre>`, beside its `<code>`. */
import type { Element, ElementContent } from 'hast'
import { toString as textOf } from 'hast-util-to-string'
import { isLine } from './highlighters.js'

interface Labelled {
  code: Element
  /** What the labels say, such as a file's name. */
  label: string | undefined
}

const isElement = (node: ElementContent): node is Element => node.type === 'element'
const isButton = (node: Element): boolean => node.tagName === 'button' || node.children.filter(isElement).some(isButton)
const isLabel = (node: Element): boolean => /^(?:span|div)$/.test(node.tagName) && !textOf(node).trim().includes('\n')

/** A highlighter puts every line in `<code>`, so what stands beside such a one is no code. */
export function readLabelled(pre: Element): Labelled | undefined {
  const parts = pre.children.filter(isElement)
  const code = parts.find((part) => part.tagName === 'code')
  if (!code?.children.filter(isElement).some(isLine)) return undefined
  const labels = parts.filter((part) => part !== code && !isButton(part))
  const hasLooseText = pre.children.some((node) => node.type === 'text' && node.value.trim())
  if (hasLooseText || !labels.every(isLabel)) return undefined
  const words = labels.map((label) => textOf(label).trim())
  return { code, label: words.filter(Boolean).join(' ') || undefined }
}
