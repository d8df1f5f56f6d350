/** Reads a block out of the tree. */
import type { Element, ElementContent } from 'hast'
import { toString as textOf } from 'hast-util-to-string'
import { type Meta, mayHaveNotes, readInfo, usesTools } from '../../../core/src/index.js'
import { classesOf } from '../../../util/src/hast.js'
import type { PluginSettings } from '../options.js'
import type { Fence, Fences } from './fences.js'
import { readFrame } from './frames.js'
import { isGutter, isWrapper, languageOf } from './highlighters.js'
import { readLabelled } from './labels.js'
import { type ReadText, readText, STRUCTURE } from './text.js'

export interface FoundBlock extends Omit<ReadText, 'gutter' | 'marks'> {
  /** What gets replaced: the `<pre>`, or another highlighter's outermost wrapper of it. */
  node: Element
  /** The elements from `node` down to the code whose attributes may be the author's. */
  path: Element[]
  pre: Element
  code: Element | undefined
  /** What must stay in the page, of all that `node` holds. */
  assets: Element[]
  lang: string | undefined
  meta: Meta
  /** The tree did not tell its language; the document did. */
  isRecovered: boolean
  /** The author's fence, where the code was read from that. */
  fence: Fence | undefined
}

const isBlank = (node: ElementContent): boolean =>
  node.type === 'comment' || (node.type === 'text' && !node.value.trim())

const isFenceOf = ({ info, source }: Fence, lang: string | undefined, code: string): boolean =>
  info.split(/[\s{]/)[0] === lang && source.trimEnd() === code.trimEnd()

export function readBlock(node: Element, fences: Fences, settings: PluginSettings): FoundBlock | undefined {
  const frame = readFrame(node)
  if (!frame && node.tagName !== 'pre' && !isWrapper(node)) return undefined
  const { path, gutter, title } = descend(frame?.pre ?? node)
  const pre = path.find((step) => step.tagName === 'pre')
  if (!pre) return undefined
  const labelled = path.at(-1) === pre ? readLabelled(pre) : undefined
  if (labelled) path.push(labelled.code)
  const code = path.find((step) => step.tagName === 'code')
  const named = [node, ...path].reverse().map(languageOf).find(Boolean)
  const read = readText(path.at(-1) as Element)
  // No other tool has been at this block, so what is around it is its author's.
  if (node !== pre && !frame && !read.isHighlighted && gutter === undefined && code && languageOf(code))
    return undefined

  const attribute = (name: string): string | undefined =>
    path
      .map((step) => step.properties[name])
      .findLast((value) => value != null)
      ?.toString()
  const given =
    (code?.data as { meta?: string } | undefined)?.meta ??
    attribute('metastring') ??
    attribute('dataMeta') ??
    fences.metaOf(pre)
  // A plugin before us has coloured a fence. It has dropped the meta, and may have changed the space.
  const isAltered = read.isHighlighted && !fences.isHtml(pre)
  const isOursAnyway = named !== undefined && !settings.onlyAnnotated
  const needsFence =
    isAltered && (frame || usesTools(settings) || !read.source.trim() || mayHaveNotes(read.source, settings))
  let fence = needsFence || (isAltered && isOursAnyway) ? fences.claim(read.source) : undefined
  // Where only the meta is wanted, a fence that differs may be another block's, or name a language that we lack.
  while (fence && !needsFence && !isFenceOf(fence, named, read.source)) fence = fences.claim(read.source)
  const { lang, meta } = readInfo(fence?.info ?? `${named ?? ''} ${given ?? ''}`, settings, Boolean(fence ?? named))
  meta.title ??= attribute('dataTitle') ?? attribute('dataFile') ?? frame?.title ?? title
  // Where we run the site's transformers, they put the label back.
  if (settings.transformers.length === 0) meta.title ??= labelled?.label
  meta.asWritten ||= attribute('dataCodenotes') === 'false'
  const numbers = gutter ?? read.gutter
  if (
    numbers !== undefined ||
    frame?.hasLineNumbers ||
    classesOf(pre).includes('line-numbers') ||
    attribute('dataLineNumbers') !== undefined
  )
    meta.firstLine ??= Number(/\d{1,9}/.exec(numbers ?? '')?.[0] ?? 1)
  for (const [row, mark] of read.marks) meta[mark].push([row, row])

  const isRecovered = fence !== undefined && !named
  return {
    node,
    path: frame || isRecovered ? [] : path,
    pre,
    code,
    assets: frame?.assets ?? [],
    lang,
    meta,
    isRecovered,
    fence,
    ...read,
    ...(fence && { source: fence.source, pieces: [], isUncertain: false }),
  }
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
      /^(?:span|br)$/.test(only.tagName) ||
      // That is the one line of the code.
      (only.tagName === 'div' && parent.tagName === 'code')
    )
      return found
    found.path.push(only)
    parent = only
  }
}
