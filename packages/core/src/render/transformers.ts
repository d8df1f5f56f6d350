/** Highlights through Shiki's own tree builder, so that its transformers run. Loaded only when there are some. */
import type { Element, ElementContent, Root } from 'hast'
import { toString as textOf } from 'hast-util-to-string'
import { tokensToHast, transformerDecorations } from 'shiki/core'
import type { CodeToHastOptions, ShikiTransformerContextSource, ThemedToken } from 'shiki/types'
import { classesOf, descendants } from '../../../util/src/hast.js'
import { grammarsFor } from '../scan/grammars.js'
import { getHighlighter, getPalette } from '../scan/highlighter.js'
import { isComment, isString } from '../scan/scopes.js'
import { toTokenLine } from '../scan/tokens.js'
import type { Scan, Scanner, Span } from '../scan/types.js'
import type { Settings } from '../settings/options.js'
import { showsOnSpace } from './lines.js'
import type { Pre } from './pre.js'

/** Follows a line through the transformers, which may drop it or copy its element. */
const ORIGIN = 'dataCodenotesOrigin'
const STAGES = ['pre', undefined, 'post'] as const

interface Transformed extends Pre {
  /** For each line, the index that it had before the transformers. */
  indexes: number[]
}

export async function transform(
  shown: string[],
  lang: string,
  meta: string,
  scan: Scanner,
  settings: Settings,
): Promise<Transformed> {
  const highlighter = await getHighlighter()
  // Transformers may highlight more code of their own through it.
  if (!highlighter.getLoadedLanguages().includes(lang))
    highlighter.loadLanguageSync(await grammarsFor(lang, [], settings))
  const transformers = STAGES.flatMap((stage) => settings.transformers.filter(({ enforce }) => enforce === stage))
  const options = {
    ...(await getPalette(settings)).shikiOptions,
    lang,
    meta: { __raw: meta },
    transformers,
  } as CodeToHastOptions
  const { codeToHast, codeToTokens } = highlighter
  const context = {
    meta: {},
    options,
    source: shown.join('\n'),
    codeToHast,
    codeToTokens,
  } satisfies ShikiTransformerContextSource

  for (const { preprocess } of transformers)
    context.source = preprocess?.call(context, context.source, options) || context.source
  const input = context.source.split('\n')
  const scanned = await scan(input)
  let tokens = themedTokens(scanned, Boolean(options.includeExplanation))
  for (const transformer of [...transformers, transformerDecorations()])
    tokens = transformer.tokens?.call(context, tokens) || tokens

  const origins = align(shown, input)
  const tracker = {
    enforce: 'pre' as const,
    line(line: Element, row: number): void {
      line.properties[ORIGIN] = origins[row - 1]
    },
  }
  const { themeName, style } = scanned.frame
  const root = tokensToHast(
    tokens,
    { ...options, transformers: [tracker, ...transformers], themeName, rootStyle: style || false },
    context,
  )
  return readBack(root, scan)
}

/** Joins neighbours of one style. Space joins what follows it, as in Shiki, whose transformers count on that. */
function mergeSpans(spans: Span[]): Span[] {
  const alike = (a: Span, b: Span): boolean =>
    isComment(a.scope) === isComment(b.scope) && isString(a.scope) === isString(b.scope)
  const runs: Span[] = []
  for (const span of spans) {
    const last = runs.at(-1)
    if (last && last.scope.style === span.scope.style && alike(last, span)) last.text += span.text
    else runs.push({ ...span })
  }
  return runs.filter((run, index) => {
    const next = runs[index + 1]
    if (!next || run.text.trim() || showsOnSpace(run.scope) || showsOnSpace(next.scope)) return true
    next.text = run.text + next.text
    return false
  })
}

function themedTokens({ lines }: Scan, explain: boolean): ThemedToken[][] {
  let offset = -1
  return lines.map(({ spans }) => {
    offset++
    let next = 0
    return mergeSpans(spans).map(({ text, scope }) => {
      const htmlStyle = Object.fromEntries(
        scope.style.split(';').flatMap((rule) => (rule ? [rule.split(/:(.*)/, 2)] : [])),
      )
      const token: ThemedToken = { content: text, offset, color: htmlStyle.color, htmlStyle }
      if (explain) {
        token.explanation = []
        for (let length = 0; length < text.length; next++) {
          const span = spans[next] as Span
          token.explanation.push({ content: span.text, scopes: span.scope.stack.map((scopeName) => ({ scopeName })) })
          length += span.text.length
        }
      }
      offset += text.length
      return token
    })
  })
}

/** For each line that a `preprocess` hook left, the index that it had before. */
function align(before: string[], after: string[]): number[] {
  if (before.length === after.length) return after.map((_, index) => index)
  let last = -1
  return after.map((line) => {
    last = Math.max(last, before.indexOf(line, last + 1))
    return last
  })
}

/** Reads what is shown from the finished tree, since transformers cut comments and lines out of it. */
async function readBack(root: Root, scan: Scanner): Promise<Transformed> {
  const elements = descendants(root)
  for (const node of elements) {
    const { class: _, tabindex, ...properties } = node.properties
    const className = classesOf(node)
    node.properties = { ...(className.length > 0 && { className }), ...properties }
    if (className.length > 0) node.properties.className = className
    if (tabindex !== undefined) node.properties.tabIndex = Number(tabindex)
  }
  const lineElements = elements.filter((node) => ORIGIN in node.properties)
  const indexes = lineElements.map((line) => line.properties[ORIGIN] as number)
  for (const line of lineElements) delete line.properties[ORIGIN]
  const pre = elements.find((node) => node.tagName === 'pre') ?? (elements[0] as Element)
  const code = descendants(pre).find((node) => node.tagName === 'code')
  const { children } = code ?? pre
  // Dropping the last line leaves the break before it.
  const last = children.at(-1)
  if (last?.type === 'text' && last.value === '\n') children.pop()
  const { lines } = await scan(lineElements.map((line) => textOf(line)))
  return {
    nodes: root.children as ElementContent[],
    pre,
    code,
    lineElements,
    lines: lines.slice(0, lineElements.length).map(({ spans }) => toTokenLine(spans)),
    indexes,
  }
}
