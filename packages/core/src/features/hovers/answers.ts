/**
 * An answer as data, from which the client builds elements. It is no markup, so it never shows in print, in a feed or
 * in a search index, and nothing in a page has to be turned into HTML.
 */
import type { ElementContent } from 'hast'
import { toString as textOf } from 'hast-util-to-string'
import type { Answer } from '../../../../toolchains/src/lsp/types.js'
import { remember } from '../../../../util/src/remember.js'
import { colourCode, colourFences, renderProse } from '../../render/bodies.js'
import type { Settings } from '../../settings/options.js'

/** Text, or a tag with its one attribute (a link's address, or else colours) and its children. */
export type Part = string | [tag: string, attribute: string, children: Part[]]

export interface RenderedAnswer {
  parts: Part[]
  /** The same as plain text. */
  body: string
}

/** The client makes no others. */
const TAGS = new Set('p a em strong code pre span ul ol li br table tr th td'.split(' '))
const INSTEAD: Record<string, string> = { b: 'strong', i: 'em', kbd: 'code', blockquote: 'p', div: 'p' }
const MOST_REMEMBERED = 2000
const remembered = new Map<string, Promise<RenderedAnswer>>()

/** Fewer parts make a lighter page. Space has no colour, so it can join the coloured text before it. */
function joinText(parts: Part[]): Part[] {
  const joined: Part[] = []
  for (const part of parts) {
    const last = joined.at(-1)
    const into = typeof last === 'object' && last[0] === 'span' && part === ' ' ? last[2] : joined
    if (typeof part === 'string' && typeof into.at(-1) === 'string') into.push(`${into.pop()}${part}`)
    else into.push(part)
  }
  return joined
}

function toParts(nodes: ElementContent[]): Part[] {
  const parts = nodes.flatMap((node): Part[] => {
    if (node.type !== 'element') return node.type === 'text' ? [node.value] : []
    const { tagName, properties } = node
    const children = toParts(node.children)
    if (/^h\d$/.test(tagName)) return [['p', '', [['strong', '', children]]]]
    const tag = INSTEAD[tagName] ?? tagName
    const attribute = String((tag === 'a' ? properties.href : properties.style) ?? '')
    // A relative link would lead nowhere, and a picture would be a request.
    const isKept = TAGS.has(tag) && (tag !== 'a' || /^https?:/.test(attribute))
    return isKept && (tag !== 'span' || attribute) ? [[tag, attribute, children]] : children
  })
  return joinText(parts)
}

/** Generated clients, such as those of AWS, are documented in HTML throughout. */
const isHtml = (docs: string): boolean => /^<p>\w/.test(docs) && docs.includes('</p>')

async function render({ signature, docs }: Answer, lang: string, settings: Settings): Promise<RenderedAnswer> {
  const code = signature ? [await colourCode(signature, lang, settings)] : []
  const prose = docs ? await renderProse(isHtml(docs) ? 'markdown' : 'documentation', docs, '') : []
  await colourFences(prose, lang, settings)
  const body = [signature, textOf({ type: 'root', children: prose }).trim()].filter(Boolean).join('\n\n')
  // At the top, text is only the line breaks between blocks.
  return { parts: toParts([...code, ...prose]).filter((part) => part !== '\n'), body }
}

export function renderAnswer(answer: Answer, lang: string, settings: Settings): Promise<RenderedAnswer> {
  const key = JSON.stringify([settings.themeKey, settings.grammarKey, lang, answer])
  return remember(remembered, MOST_REMEMBERED, key, () => render(answer, lang, { ...settings, cache: undefined }))
}
