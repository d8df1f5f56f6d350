/** RSS and Atom: the HTML inside their entries. Every other byte stays. */
import type { VFileMessage } from 'vfile-message'
import { type PluginSettings, renderHtml } from '../../rehype/src/host.js'

/** An element that may hold HTML as text: its start tag, its name, and its content. */
const FIELD =
  /(<(description|content:encoded|content|summary)(?:\s[^>]*)?(?<!\/)>)((?:<!\[CDATA\[.*?\]\]>|[^<])*)(?=<\/\2>)/gs
const CDATA_OR_REFERENCE = /<!\[CDATA\[(.*?)\]\]>|&(?:#x([\da-f]{1,5})|#(\d{1,6})|(\w+));/gis
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }

export function isFeed(bytes: Buffer): boolean {
  return /<(?:rss|feed|rdf:RDF)[\s>]/.test(bytes.toString('latin1', 0, 4096).replaceAll('\0', ''))
}

function fromXml(content: string): string {
  return content.replace(CDATA_OR_REFERENCE, (all, literal?: string, hex?: string, decimal?: string, name?: string) => {
    if (name) return Object.hasOwn(ENTITIES, name) ? (ENTITIES[name] as string) : all
    return literal ?? String.fromCodePoint(hex ? Number.parseInt(hex, 16) : Number(decimal))
  })
}

const toXml = (html: string): string => html.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')

export async function renderFeed(
  xml: string,
  settings: PluginSettings,
): Promise<{ html: string; messages: VFileMessage[] }> {
  const messages: VFileMessage[] = []
  // Its examples are those of the pages, where the baseline knows them.
  const unchecked = { ...settings, examples: undefined }
  let result = ''
  let from = 0
  for (const { index, 1: tag = '', 2: name = '', 3: content = '' } of xml.matchAll(FIELD)) {
    const start = index + tag.length
    // Atom says which of its fields are HTML. Of plain ones, only stray definitions are of interest.
    const isPlain = (name === 'content' || name === 'summary') && !/type=["'](?:text\/)?html/.test(tag)
    const text = isPlain ? toXml(fromXml(content)) : fromXml(content)
    const entry = await renderHtml({ text, identity: '', isBuilt: true, isFeed: true }, unchecked, () => [])
    // Places inside escaped text would mislead, so each message points at its field.
    const before = entry.messages.length > 0 ? xml.slice(0, start).split('\n') : []
    const place = { line: before.length, column: (before.at(-1)?.length ?? 0) + 1 }
    for (const message of entry.messages) messages.push(Object.assign(message, place))
    if (entry.html === text) continue
    result += xml.slice(from, start) + toXml(entry.html)
    from = start + content.length
  }
  return { html: result + xml.slice(from), messages }
}
