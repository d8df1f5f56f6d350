/** One input's text into one output's. */
import { basename, dirname, parse, resolve } from 'node:path'
import type { Element } from 'hast'
import { toHtml } from 'hast-util-to-html'
import type { VFileMessage } from 'vfile-message'
import {
  type Batch,
  type Findings,
  languageOfFile,
  type PluginSettings,
  renderHtml,
  renderSource,
  toOwnMessage,
} from '../../rehype/src/host.js'
import { type Decoded, encodeHtml } from './encoding.js'
import { renderFeed } from './feed.js'
import { type Page, toPage } from './page.js'
import { type Flags, STDIN } from './usage.js'

export type Kind = 'source' | 'markdown' | 'html' | 'feed'

export function kindOf(path: string, { lang, site }: Flags): Kind {
  if (lang) return 'source'
  if (site && /\.(?:xml|rss|atom)$/i.test(path)) return 'feed'
  return /\.(?:md|markdown)$/i.test(path) ? 'markdown' : /\.html?$/i.test(path) ? 'html' : 'source'
}

export interface Conversion {
  path: string
  bytes: Buffer
  decoded: Decoded
  flags: Flags
  settings: PluginSettings
  /** One for all sources of a build, so that their project is looked over once. */
  batch: Batch
  /** The stylesheet and the script, for the head. */
  assets(): Element[]
  relink(href: string): string
}

export interface Converted {
  output: Buffer
  messages: VFileMessage[]
  /** Known of HTML only. */
  hasBlocks?: boolean
  dependencies?: Findings['dependencies']
  checks?: Findings['checks']
}

export async function convert(conversion: Conversion): Promise<Converted> {
  const { path, bytes, decoded, flags, settings, relink } = conversion
  const assets = flags.fragment ? () => [] : conversion.assets
  const name = path === STDIN ? undefined : basename(path)
  // A whole page has its ids to itself; fragments may be joined.
  const identity = flags.fragment ? parse(name ?? '').name : ''
  const kind = kindOf(path, flags)
  const base = dirname(path)

  if (kind === 'html' || kind === 'feed') {
    const { html, ...found } =
      kind === 'feed'
        ? await renderFeed(decoded.text, settings)
        : await renderHtml({ text: decoded.text, identity, base, isBuilt: flags.site }, settings, assets)
    if (html === decoded.text) return { output: bytes, ...found }
    if (!bytes.equals(encodeHtml(decoded.text, decoded)))
      throw new Error(`some of its bytes are not ${decoded.encoding}, and would be lost. Save it as UTF-8`)
    return { output: Buffer.from(encodeHtml(html, decoded)), ...found }
  }

  const finish = (page: Partial<Page> & Pick<Page, 'content'>): Buffer =>
    Buffer.from(
      flags.fragment
        ? `${toHtml(page.content).trim()}\n`
        : toPage({ ...page, title: flags.title || page.title || name || 'Code' }, assets()),
    )
  const text = decoded.text.replace(/\r\n?/g, '\n')
  if (kind === 'markdown') {
    const { page, ...found } = await (await import('./markdown.js')).renderMarkdown(
      { text, identity, base, relink },
      settings,
    )
    return { output: finish(page), ...found }
  }
  const lang = flags.lang ?? languageOfFile(name ?? '', text, settings)
  const { figure, mistakes, checks } = await renderSource(text, { lang, title: flags.title ?? name }, settings, {
    path: name && resolve(path),
    batch: conversion.batch,
  })
  return {
    output: finish({ content: [figure] }),
    messages: mistakes.map(toOwnMessage),
    checks,
  }
}
