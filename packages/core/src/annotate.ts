import type { BundledLanguage } from 'shiki/types'
import type { VFileMessage } from 'vfile-message'
import { element, text } from '../../util/src/hast.js'
import { lazy } from '../../util/src/lazy.js'
import { type Mistake, START, toOwnMessage } from './base/mistakes.js'
import type { Rendered } from './block.js'
import type { Review } from './features/checks/baseline-file.js'
import type { Check } from './features/checks/verdicts.js'
import type { Hover } from './features/hovers/store.js'
import type { Block } from './format/block.js'
import { RENDER_OPTIONS, type RenderOptions, type RenderSettings, resolveOptions } from './options.js'
import type { Note } from './render/describe.js'
import { openCollector } from './run/document.js'
import { renderBlock } from './run/run.js'
import { type Suggested, unknownOptions } from './settings/expect.js'
import { readSourceInfo } from './settings/info.js'
import { applyDefaults } from './settings/meta.js'

/** The options of `annotate`. */
export interface AnnotateOptions extends RenderOptions {
  /** A Shiki language or alias. Plain text without it. */
  lang?: Suggested<BundledLanguage | 'text'>
  /** Shown above the code, and given as `data-file`. */
  title?: string
  /** Fence meta, such as `showLineNumbers {2-3}`. */
  meta?: string
}

/** What `annotate` gives. */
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

/** The plugin's own pass too, so that one object can serve both. */
const OPTIONS = [...RENDER_OPTIONS, 'lang', 'title', 'meta', 'only', 'excludeLangs', 'include']

const loadToHtml = lazy(() => import('hast-util-to-html'))

/** Renders one annotated source. Rejects with a `VFileMessage` on the first error. */
export async function annotate(source: string, options: AnnotateOptions = {}): Promise<Annotated> {
  if (typeof source !== 'string') throw new TypeError('The source to annotate must be a string.')
  const settings = resolveOptions(options)
  const { figure, code, notes, placed = [], mistakes } = await renderSource(source, options, settings)
  const messages = [...unknownOptions(options, OPTIONS), ...settings.warnings, ...mistakes].map(toOwnMessage)
  const fatal = messages.find((message) => message.fatal)
  if (fatal) throw fatal
  return { html: (await loadToHtml()).toHtml(figure), code, notes, hovers: placed.map(({ hover }) => hover), messages }
}

/** Renders a source that stands in no document. What cannot be rendered is given as a bare `<pre>`. */
export async function renderSource(
  source: string,
  options: AnnotateOptions,
  settings: RenderSettings,
  file?: Pick<Block, 'path' | 'batch' | 'linksLines'>,
): Promise<Rendered & { mistakes: Mistake[]; checks: Check[]; known?: Review['entries'] }> {
  const { lang, meta } = readSourceInfo(options, settings)
  meta.title = options.title ?? meta.title
  applyDefaults(meta, settings.defaultMeta)
  const block = { source: source.replace(/^\ufeff/, ''), lang, meta, ...file, document: file?.path, idPrefix: meta.id }
  const collector = await openCollector(settings)
  const { rendered, mistakes } = await renderBlock(block, settings)
  const review = block.document ? await collector?.review(block.document, [block]) : undefined
  mistakes.push(...(review?.stale.map(({ mistake }) => mistake) ?? []))
  if (rendered) collector?.add(rendered)
  const { answers, checks = [] } = collector?.close(source, [block]) ?? {}
  if (answers) rendered?.figure.children.push(answers)
  const bare = {
    figure: element('pre', {}, [element('code', {}, [text(source)])]),
    code: source,
    notes: [],
  }
  // There is no fence above the first line.
  return {
    ...(rendered ?? bare),
    checks,
    known: review?.entries,
    mistakes: mistakes.map((mistake) => (mistake.line > 0 ? mistake : { ...mistake, ...START })),
  }
}
