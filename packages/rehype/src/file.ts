/** A whole source file as one block. */
import { basename } from 'node:path'
import {
  type Batch,
  languageOfFile,
  type Rendered,
  renderSource,
  resolveLanguage,
  toOwnMessage,
} from '../../core/src/index.js'
import type { PluginSettings } from './options.js'
import type { Findings } from './render.js'

export interface SourceFile {
  text: string
  /** Absolute. */
  path?: string
  /** By default, that of its name or of its `#!` line. */
  lang?: string
  title?: string
  /** One for all sources of a build, so that they share one snapshot of their project. */
  batch: Batch
  /** Other pages link to its lines, so they are numbered, and it is drawn even if it has errors. */
  isInSite: boolean
}

export async function renderFile(
  { text, path, lang: given, title, batch, isInSite }: SourceFile,
  settings: PluginSettings,
): Promise<Pick<Findings, 'messages' | 'checks' | 'known'> & Pick<Rendered, 'figure' | 'declarations' | 'uses'>> {
  const name = path && basename(path)
  const named = given ?? languageOfFile(name ?? '', text, settings)
  // Any project has files that no grammar knows.
  const lang = isInSite && !resolveLanguage(named ?? '', settings) ? undefined : named
  const render = (meta?: string): ReturnType<typeof renderSource> =>
    renderSource(text, { lang, title: title ?? name, meta }, settings, { path, batch, linksLines: isInSite })
  const first = await render(isInSite ? 'showLineNumbers' : undefined)
  const { mistakes, checks, known } = first
  const plain = isInSite && mistakes.some(({ fatal }) => fatal) && (await render('showLineNumbers codenotes=false'))
  const { figure, declarations, uses } = plain || first
  return { figure, declarations, uses, messages: mistakes.map(toOwnMessage), checks, known }
}
