/** Reads a block out of the tree. */
import type { Element, ElementContent, Text } from 'hast'
import { toString as textOf } from 'hast-util-to-string'
import { classesOf, type Meta, parseMeta } from '../../../core/src/index.js'
import { isGutter, isMarkedLine, isWrapper, languageOf } from './highlighters.js'

export interface FoundBlock {
  /** What gets replaced: the `<pre>`, or another highlighter's outermost wrapper of it. */
  node: Element
  /** The elements from `node` down to the code. */
  path: Element[]
  pre: Element
  code: Element | undefined
  source: string
  /** The text nodes of `source`, each with its offset there. */
  pieces: { node: Text; offset: number }[]
  lang: string | undefined
  meta: Meta
  /** It has been coloured already. */
  isHighlighted: boolean
  /** It holds links, emphasis or components, which rendering would lose. */
  hasOwnMarkup: boolean
}

const STRUCTURE = new Set(['span', 'code', 'pre', 'div', 'table', 'tbody', 'tr', 'td', 'br'])
const isBlank = (node: ElementContent): boolean =>
  node.type === 'comment' || (node.type === 'text' && !node.value.trim())

/** The fence's marks and its language, and then its meta. */
const FENCE_LINE = /^(?:`{3,}|~{3,})[ \t]*\S*(.*)/
/** A language, unless the word is a `key=`, and any meta that touches it: `js{2}`. */
const LANGUAGE_AND_META = /^(?![\w-]+=)([^{]*)(.*)$/s

/** The meta on the line that opens `pre`, if that is a Markdown fence. `rehype-raw` drops it from the tree. */
function fenceMeta(document: string, pre: Element): string | undefined {
  const offset = pre.position?.start.offset
  return offset === undefined ? undefined : FENCE_LINE.exec(document.slice(offset))?.[1]?.trim()
}

/** `document` is the text that the tree was parsed from. */
export function readBlock(node: Element, document: string): FoundBlock | undefined {
  if (node.tagName !== 'pre' && !isWrapper(node)) return undefined
  const { path, gutter, title } = descend(node)
  const pre = path.find((step) => step.tagName === 'pre')
  if (!pre) return undefined
  const code = path.find((step) => step.tagName === 'code')
  const info = path.toReversed().map(languageOf).find(Boolean)
  if (!code && !info) return undefined

  const read = readText(path.at(-1) as Element)
  // No other tool has been at this block, so what is around it is its author's.
  if (node !== pre && !read.isHighlighted && gutter === undefined && code && languageOf(code)) return undefined
  const [, lang, attached = ''] = LANGUAGE_AND_META.exec(info ?? '') ?? ['', '', info]
  const attribute = (name: string): string | undefined =>
    path
      .map((step) => step.properties[name])
      .findLast((value) => value != null)
      ?.toString()
  const given =
    (code?.data as { meta?: string } | undefined)?.meta ??
    attribute('metastring') ??
    attribute('dataMeta') ??
    fenceMeta(document, pre)
  const meta = parseMeta(`${attached} ${given ?? ''}`.trim())
  meta.title ??= attribute('dataTitle') ?? attribute('dataFile') ?? title
  meta.asWritten ||= attribute('dataCodenotes') === 'false'
  const numbers = gutter ?? read.gutter
  if (numbers !== undefined || classesOf(pre).includes('line-numbers'))
    meta.firstLine ??= Number(/\d{1,9}/.exec(numbers ?? '')?.[0] ?? 1)
  meta.highlights = meta.highlights.concat(read.marked.map((row) => [row, row]))
  return { node, path, pre, code, lang: lang || undefined, meta, ...read }
}

/** Goes down through elements that hold only one other, passing line numbers and a file name by. */
function descend(node: Element): { path: Element[]; gutter?: string; title?: string } {
  const found: ReturnType<typeof descend> = { path: [node] }
  for (let parent = node; ; ) {
    const inPre = found.path.some((step) => step.tagName === 'pre')
    const rest = parent.children.filter((child) => {
      if (child.type !== 'element') return !isBlank(child)
      if (inPre && parent.tagName !== 'tr') return child.tagName !== 'span' || child.children.length > 0
      const isTitle =
        /^(?:span|tr)$/.test(child.tagName) &&
        [child, child.children[0]].some((part) => part?.type === 'element' && classesOf(part).includes('filename'))
      if (isTitle) found.title = textOf(child)
      else if (isGutter(child, parent)) found.gutter = textOf(child)
      else return true
      return false
    })
    const [only] = rest
    if (
      rest.length !== 1 ||
      only?.type !== 'element' ||
      !STRUCTURE.has(only.tagName) ||
      /^(?:span|br)$/.test(only.tagName)
    )
      return found
    found.path.push(only)
    parent = only
  }
}

type Read = Pick<FoundBlock, 'source' | 'pieces' | 'isHighlighted' | 'hasOwnMarkup'> & {
  gutter?: string
  marked: number[]
}

function readText(holder: Element): Read {
  const read: Read = { source: '', pieces: [], isHighlighted: false, hasOwnMarkup: false, marked: [] }
  let row = 1
  const visit = (parent: Element): void => {
    for (const node of parent.children) {
      if (node.type === 'text') {
        read.pieces.push({ node, offset: read.source.length })
        read.source += node.value
        for (let at = node.value.indexOf('\n'); at >= 0; at = node.value.indexOf('\n', at + 1)) row++
      } else if (node.type !== 'element') read.hasOwnMarkup ||= node.type !== 'comment'
      else if (node.tagName === 'br') {
        read.source += '\n'
        row++
      } else if (isGutter(node, parent)) read.gutter ??= textOf(node)
      else {
        const isMarked = isMarkedLine(node)
        if (isMarked) read.marked.push(row)
        read.isHighlighted = true
        read.hasOwnMarkup ||= !isMarked && !STRUCTURE.has(node.tagName) && node.children.length > 0
        visit(node)
      }
    }
  }
  visit(holder)
  return read
}
