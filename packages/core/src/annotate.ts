import type { VFileMessage } from 'vfile-message'
import type { Rendered } from './attempt/types.js'
import { lazy } from './base/lazy.js'
import { type Mistake, START, toOwnMessage } from './base/mistakes.js'
import { renderBlock } from './block.js'
import type { Note } from './render/describe.js'
import type { Hover } from './render/hovers.js'
import { element, text } from './render/nodes.js'
import { AnswerStore } from './render/store.js'
import { readSourceInfo } from './settings/info.js'
import { type RenderOptions, type Settings, settle } from './settings/options.js'

export interface AnnotateOptions extends RenderOptions {
  /** A Shiki language or alias. Plain text without it. */
  lang?: string
  /** Shown above the code, and given as `data-file`. */
  title?: string
  /** Fence meta, such as `showLineNumbers {2-3}`. */
  meta?: string
}

export interface Annotated {
  /** One `<figure>`. */
  html: string
  /** The code as shown. */
  code: string
  /** In order of id. */
  notes: Note[]
  /** The tokens that a language server has answered for. */
  hovers: Hover[]
  /** Warnings. */
  messages: VFileMessage[]
}

const loadToHtml = lazy(() => import('hast-util-to-html'))

/** Renders one annotated source. Rejects with a `VFileMessage` on the first error. */
export async function annotate(source: string, options: AnnotateOptions = {}): Promise<Annotated> {
  if (typeof source !== 'string') throw new TypeError('The source to annotate must be a string.')
  const settings = settle(options)
  const { figure, code, notes, hovers = [], mistakes } = await renderSource(source, options, settings)
  const messages = [...settings.warnings, ...mistakes].map(toOwnMessage)
  const fatal = messages.find((message) => message.fatal)
  if (fatal) throw fatal
  return { html: (await loadToHtml()).toHtml(figure), code, notes, hovers, messages }
}

/** Renders a source that stands in no document. What cannot be rendered is given as a bare `<pre>`. */
export async function renderSource(
  source: string,
  options: AnnotateOptions,
  settings: Settings,
  path?: string,
): Promise<Rendered & { mistakes: Mistake[] }> {
  const { lang, meta } = readSourceInfo(options, settings)
  meta.title = options.title ?? meta.title
  const block = { source: source.replace(/^\ufeff/, ''), lang, meta, path, idPrefix: meta.id }
  const { rendered, mistakes } = await renderBlock(block, settings)
  const store = new AnswerStore()
  if (rendered) store.add(rendered.figure, rendered.hoverable)
  const answers = store.close(source)
  if (answers) rendered?.figure.children.push(answers)
  const bare = {
    figure: element('pre', {}, [element('code', {}, [text(source)])]),
    code: source,
    notes: [],
  }
  // There is no fence above the first line.
  return {
    ...(rendered ?? bare),
    mistakes: mistakes.map((mistake) => (mistake.line > 0 ? mistake : { ...mistake, ...START })),
  }
}
