/** One input's text into one output's. */

import { basename, dirname, parse, resolve } from 'node:path'
import type { Element } from 'hast'
import { toHtml } from 'hast-util-to-html'
import type { VFileMessage } from 'vfile-message'
import { type Batch, type Findings, type PluginSettings, renderFile, renderHtml } from '../../rehype/src/host.js'
import { type Decoded, encodeHtml } from '../../util/src/encoding.js'
import type { SourceFacts } from './browse/facts.js'
import { type Entry, isMarkdown, isPicture } from './browse/site.js'
import { renderFeed } from './feed.js'
import type { Relink } from './links.js'
import { type Page, toPage } from './page.js'
import { type Flags, STDIN } from './usage.js'

export type Kind = 'source' | 'markdown' | 'html' | 'feed' | 'picture'

const isMdx = (path: string): boolean => /\.mdx$/i.test(path)

export function kindOf(path: string, { lang, site, browse, check, examples }: Flags): Kind {
  if (lang) return 'source'
  // We cannot make a page of it, but can check its fences.
  if (check && examples && isMdx(path)) return 'markdown'
  // In a tree of sources, HTML is one of them.
  if (browse) return isMarkdown(path) ? 'markdown' : isPicture(path) ? 'picture' : 'source'
  if (site && /\.(?:xml|rss|atom)$/i.test(path)) return 'feed'
  return isMarkdown(path) ? 'markdown' : /\.html?$/i.test(path) ? 'html' : 'source'
}

export interface Conversion {
  path: string
  bytes: Buffer
  decoded: Decoded
  flags: Flags
  settings: PluginSettings
  /** One for all sources of a build, so that they share one snapshot of their project. */
  batch: Batch
  /** The stylesheet and the script, for the head. */
  assets(): Element[]
  relink: Relink
  /** Its place in the site of `--browse`. */
  entry?: Entry
  /** Makes it a page of that site. `source` is for any file but Markdown. */
  toSitePage?(page: Page, source?: SourceFacts): Page
}

export interface Converted {
  output: Buffer
  messages: VFileMessage[]
  /** Known of HTML only. */
  hasBlocks?: boolean
  dependencies?: Findings['dependencies']
  checks?: Findings['checks']
  known?: Findings['known']
}

export async function convert(conversion: Conversion): Promise<Converted> {
  const { path, bytes, decoded, flags, settings, relink, entry, toSitePage } = conversion
  const assets = flags.fragment ? () => [] : conversion.assets
  const name = path === STDIN ? undefined : basename(path)
  // A whole page has its ids to itself; fragments may be joined.
  const identity = flags.fragment ? parse(name ?? '').name : ''
  const kind = kindOf(path, flags)
  const base = dirname(path)
  const location = name && resolve(path)

  if (kind === 'html' || kind === 'feed') {
    const { html, ...found } =
      kind === 'feed'
        ? await renderFeed(decoded.text, settings)
        : await renderHtml({ text: decoded.text, identity, base, location, isBuilt: flags.site }, settings, assets)
    if (html === decoded.text) return { output: bytes, ...found }
    if (!bytes.equals(encodeHtml(decoded.text, decoded)))
      throw new Error(`some of its bytes are not ${decoded.encoding}, and would be lost. Save it as UTF-8`)
    return { output: Buffer.from(encodeHtml(html, decoded)), ...found }
  }

  const title = entry ? undefined : flags.title
  function finish(own: Partial<Page> & Pick<Page, 'content'>, source?: SourceFacts): Buffer {
    if (flags.fragment) return Buffer.from(`${toHtml(own.content).trim()}\n`)
    const page = { ...own, title: title || own.title || name || 'Code' }
    return Buffer.from(toPage(toSitePage?.(page, source) ?? page, assets()))
  }
  const text = decoded.text.replace(/\r\n?/g, '\n')
  if (kind === 'markdown') {
    const { page, ...found } = await (await import('./markdown.js')).renderMarkdown(
      { text, identity, base, location, relink, isMdx: isMdx(path) },
      settings,
    )
    return { output: finish(page), ...found }
  }
  const file = { text, path: location, lang: flags.lang, title, batch: conversion.batch }
  const { figure, declarations, uses, ...found } = await renderFile(
    { ...file, isInSite: entry !== undefined },
    settings,
  )
  return { output: finish({ content: [figure] }, { figure, declarations, uses }), ...found }
}
