/** For a host that has no hast: it hands over a document's fences, and gets HTML that is safe in a template language. */
import type { Element, ElementContent, Root } from 'hast'
import { toHtml } from 'hast-util-to-html'
import { toString as textOf } from 'hast-util-to-string'
import { classesOf, descendants, element, text } from '../../util/src/hast.js'
import type { Document } from './document.js'
import type { PluginSettings } from './options.js'
import { type Findings, findEdits } from './render.js'

export interface ListItem {
  /** The number that it is shown with. */
  number: number
  /** Its words, for where markup cannot go. */
  text: string
  /** It holds only what Markdown makes, and no HTML or component of the site's. */
  isPlain: boolean
}

export interface HostFence {
  info: string
  source: string
  /** Of its opening line in the document's `text`, from 1. */
  line?: number
  /** The file that it was written in, if the host has pasted it into the document. */
  path?: string
  /** The ordered list right after it. */
  list?: ListItem[]
}

export interface RenderedFence {
  /** HTML, and between it the index of each list item that the host is to render there. Empty if the fence is not shown. */
  parts: (string | number)[]
  /** The list has become the notes, so the host leaves it out. */
  tookList: boolean
}

export interface RenderedFences extends Findings {
  /** One for each fence. Nothing for one that is left to the host. */
  fences: (RenderedFence | undefined)[]
  /** Holds the document's hovers, and goes at its end. */
  answers: string
}

const START_TAG = /<[a-z][^\s>]*(?:\s+[^\s=>]+(?:="[^"]*")?)*>/gi
/** No `<` of text or of an attribute's value is left as it is, so this is never an author's. */
const SLOT = /<!--(\d+)-->/
const reference = (character: string): string => `&#${character.charCodeAt(0)};`

const HOLDS_PROSE = /^(?:p|li|t[dh]|d[td]|h\d|a|em|strong|del|span)$/

/** Outside a `<pre>`, Vue and Svelte fold space, and Vue drops a line break between two elements. */
function keepSpace(node: ElementContent): void {
  if (node.type !== 'element' || node.tagName === 'pre') return
  if (classesOf(node).includes('codenotes-text') && /[\n\t]| {2}/.test(textOf(node))) {
    node.children = [element('pre', { style: 'all:unset' }, node.children)]
    return
  }
  for (const child of node.children) {
    if (child.type === 'element' && classesOf(node).includes('codenotes-mistake')) child.tagName = 'pre'
    else if (child.type === 'text' && child.value === '\n' && HOLDS_PROSE.test(node.tagName)) child.value = ' '
    else keepSpace(child)
  }
}

/** Vue and Svelte read braces, and search indexes strip tags by pattern. */
function serialize(nodes: Element[]): string {
  nodes.forEach(keepSpace)
  return toHtml(nodes)
    .replace(START_TAG, (tag) => tag.replace(/"[^"]*"/g, (value) => value.replace(/[<>]/g, reference)))
    .replace(/[{}]/g, reference)
}

function nodesOf({ info, source, line, list }: HostFence, lines: string[]): { pre: Element; ol?: Element } {
  const [, lang, meta = ''] = /^\s*(\S*)\s*(.*)/s.exec(info) ?? []
  const code = element('code', { className: lang ? [`language-${lang}`] : undefined }, [text(source)])
  const pre = element('pre', {}, [Object.assign(code, { data: { meta } })])
  if (line) {
    // In a list or a quote, the fence stands further right.
    const start = { line, column: Math.max(0, lines[line - 1]?.search(/```|~~~/) ?? 0) + 1 }
    pre.position = { start, end: start }
  }
  const items = list?.map((item) => element('li', { value: String(item.number) }, [text(item.text)]))
  return { pre, ol: items && element('ol', {}, items) }
}

function leaveSlots(nodes: Element[], list: ListItem[]): void {
  for (const node of descendants({ children: nodes })) {
    if (node.tagName === 'li' || node.properties.role === 'note') node.properties.value = undefined
    const index = list.findIndex(({ number }) => String(number) === node.properties.dataNoteBody)
    if (index < 0) continue
    node.children = [{ type: 'comment', value: String(index) }]
    if (!list[index]?.isPlain) node.properties.className = undefined
  }
}

/** All of a document's fences at once and in order, those inside list items too, since one may build on another. */
export async function renderFences(
  fences: HostFence[],
  document: Document,
  settings: PluginSettings,
): Promise<RenderedFences> {
  const lines = document.text.split(/\r\n?|\n/)
  const nodes = fences.map((fence) => nodesOf(fence, lines))
  const paths = new Map(nodes.map(({ pre }, index) => [pre, fences[index]?.path]))
  const originOf: Document['originOf'] = fences.some(({ path }) => path)
    ? ({ pre }) => paths.get(pre) ?? document.path
    : undefined
  const tree: Root = { type: 'root', children: nodes.map(({ pre, ol }) => element('div', {}, ol ? [pre, ol] : [pre])) }
  const { edits, answers, ...findings } = await findEdits(tree, { originOf, ...document }, settings)
  const replacements = new Map<Element | undefined, Element[]>(edits.map((edit) => [edit.node, edit.replacement]))
  const rendered = nodes.map(({ pre, ol }, index): RenderedFence | undefined => {
    const replacement = replacements.get(pre)
    if (!replacement) return undefined
    const tookList = replacements.has(ol)
    if (tookList) leaveSlots(replacement, fences[index]?.list ?? [])
    const pieces = serialize(replacement).split(SLOT)
    return {
      parts: pieces.map((piece, at) => (at % 2 ? Number(piece) : piece)).filter((part) => part !== ''),
      tookList,
    }
  })
  return { ...findings, fences: rendered, answers: answers ? serialize([answers]) : '' }
}
