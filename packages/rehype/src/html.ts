/** Post-processes finished HTML. Only the blocks and the links to the assets change; every other byte stays. */
import type { Element, Parents, Root } from 'hast'
import rehypeParse from 'rehype-parse'
import rehypeStringify from 'rehype-stringify'
import { unified } from 'unified'
import type { VFileMessage } from 'vfile-message'
import { START, toMessage, warning } from '../../core/src/index.js'
import { descendants } from '../../util/src/hast.js'
import type { Document } from './document.js'
import type { PluginSettings } from './options.js'
import { isRendered } from './read/walk.js'
import { type Findings, findEdits } from './render.js'
import { DEFINITION } from './report/untaken.js'

/** Text to put in place of the characters from `start` up to `end`. */
interface Splice {
  start: number
  end: number
  text: string
}

/** The attribute on our `<link>`, `<style>` and `<script>`, by which a second run knows them. */
const ASSET = 'dataCodenotesAsset'

const QUOTES_CODE = new Set(['pre', 'code', 'samp', 'kbd', 'script', 'style', 'textarea'])

const processor = unified().use(rehypeParse).use(rehypeStringify)
const toHtml = (children: Element[]): string => processor.stringify({ type: 'root', children })

/** Site generators whose script renders each page anew from data of its own. */
const REDRAWS = /^(?:VitePress|VuePress|Docusaurus|Gatsby|Nuxt|Rspress)/

function generatorOf(elements: Element[]): string | undefined {
  const meta = elements.find(({ tagName, properties }) => tagName === 'meta' && properties.name === 'generator')
  return REDRAWS.exec(String(meta?.properties.content))?.[0]
}

/** Definitions outside any code, as in a summary that was made by stripping a page's tags. */
function strayDefinitions(parent: Parents, path: string | undefined): VFileMessage[] {
  return parent.children.flatMap((node) => {
    if (node.type === 'element') return QUOTES_CODE.has(node.tagName) ? [] : strayDefinitions(node, path)
    if (node.type !== 'text' || !DEFINITION.test(node.value)) return []
    const reason =
      'A definition stands outside any code block, and stays as it is. If this is a summary, end it before the block, or write one of your own.'
    return toMessage(warning('untaken-notes', START, reason), node.position?.start, path)
  })
}

/** `assets` gives the elements for the head. It is asked only when the page needs them. */
export async function renderHtml(
  document: Document,
  settings: PluginSettings,
  assets: () => Element[],
): Promise<Findings & { html: string; hasBlocks: boolean }> {
  const { text, isBuilt } = document
  const mayHaveBlocks = /<pre/i.test(text) || (isBuilt && /@\d+\s*\{/.test(text))
  const tree: Root = mayHaveBlocks ? processor.parse(text) : { type: 'root', children: [] }
  const elements = descendants(tree)
  const redrawnBy = isBuilt ? generatorOf(elements) : undefined
  const { edits, answers, messages, ...findings } = await findEdits(tree, { ...document, redrawnBy }, settings)
  if (isBuilt) messages.push(...strayDefinitions(tree, document.path))
  // A finished page loses no block, so its answers can stand beside one.
  if (answers) edits[0]?.replacement.push(answers)
  const splices = edits.map(({ node, replacement }) => ({
    start: node.position?.start.offset as number,
    end: node.position?.end.offset as number,
    text: toHtml(replacement),
  }))
  const hasBlocks = edits.length > 0 || elements.some(isRendered)
  const tags = hasBlocks && !elements.some((node) => ASSET in node.properties) ? assets() : []
  if (tags.length > 0) {
    const at = endOfHead(tree, elements, document.text)
    splices.unshift({
      start: at,
      end: at,
      text: toHtml(tags.map((tag) => ({ ...tag, properties: { ...tag.properties, [ASSET]: '' } }))),
    })
  }
  return { html: applySplices(document.text, splices), hasBlocks, messages, ...findings }
}

/** Pages may leave out `<head>` and its end tag. */
function endOfHead(tree: Root, elements: Element[], text: string): number {
  const [html, head] = elements as [Element, Element]
  const end = head.position?.end.offset
  const endTag = end === undefined ? undefined : /<\/head\s*>$/i.exec(text.slice(Math.max(0, end - 40), end))?.[0]
  if (end !== undefined && endTag) return end - endTag.length
  const last = head.children.findLast((node) => node.type === 'element')?.position?.end.offset
  const firstInBody = elements.find((node) => node !== html && node !== head && node.position)?.position?.start.offset
  return last ?? end ?? firstInBody ?? tree.children[0]?.position?.end.offset ?? 0
}

function applySplices(text: string, splices: Splice[]): string {
  let from = 0
  let result = ''
  for (const splice of splices.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(from, splice.start) + splice.text
    from = splice.end
  }
  return result + text.slice(from)
}
