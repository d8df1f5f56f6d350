import { toString as textOf } from 'hast-util-to-string'
import type { VFileMessage } from 'vfile-message'
import { type Rendered, renderBlock } from './block.js'
import { generatedId } from './hash.js'
import { parseMeta } from './meta.js'
import { type Mistake, START, toMessage } from './mistakes.js'
import { type RenderOptions, type Settings, settle } from './options.js'
import type { Stretch } from './ranges.js'
import type { RenderedNote } from './render/anchors.js'
import { element, text } from './render/nodes.js'
import { type Line, lastCol } from './tokens.js'

export interface AnnotateOptions extends RenderOptions {
  /** A Shiki language or alias. Plain text without it. */
  lang?: string
  /** Shown above the code, and given as `data-file`. */
  title?: string
  /** Fence meta, such as `showLineNumbers {2-3}`. */
  meta?: string
}

/** Marked text. Rows and columns count from 1, in code points, and include both ends. */
export interface Anchor {
  row: number
  rowEnd: number
  colStart: number
  colEnd: number
  text: string
}

/** A note, with the place of its first anchor. */
export interface Note extends Anchor {
  id: string
  title: string | undefined
  /** The content as plain text. */
  body: string
  anchors: Anchor[]
}

export interface Annotated {
  /** One `<figure>`. */
  html: string
  /** The code as shown. */
  code: string
  /** In order of id. */
  notes: Note[]
  /** Warnings. */
  messages: VFileMessage[]
}

/** Renders one annotated source. Rejects with a `VFileMessage` on the first error. */
export async function annotate(source: string, options: AnnotateOptions = {}): Promise<Annotated> {
  if (typeof source !== 'string') throw new TypeError('The source to annotate must be a string.')
  const settings = settle(options)
  const { rendered, mistakes } = await renderSource(source, options, settings)
  const messages = [...settings.warnings, ...mistakes].map((mistake) => toMessage(mistake, mistake, undefined))
  const fatal = messages.find((message) => message.fatal)
  if (fatal) throw fatal
  const { toHtml } = await import('hast-util-to-html')
  const { figure, lines, notes } = rendered
  return {
    html: toHtml(figure),
    code: lines.map((line) => line.text).join('\n'),
    notes: notes.map((note) => describe(note, lines)),
    messages,
  }
}

/** Renders a source that stands in no document. What cannot be rendered is given as plain, unmarked text. */
export async function renderSource(
  source: string,
  { lang, title, meta: raw = '' }: AnnotateOptions,
  settings: Settings,
): Promise<{ rendered: Pick<Rendered, 'figure' | 'lines' | 'notes'>; mistakes: Mistake[] }> {
  const meta = parseMeta(raw)
  meta.title = title ?? meta.title
  const { rendered, mistakes } = await renderBlock(
    {
      source: source.replace(/^\ufeff/, ''),
      lang,
      meta,
      idPrefix: (shown, notes) =>
        meta.id ??
        generatedId(
          JSON.stringify([
            meta.title,
            raw,
            lang,
            shown,
            notes.map(({ place, target, ...rest }) => [rest, { ...target, place: 0 }]),
          ]),
        ),
    },
    settings,
  )
  const unmarked = {
    figure: element('pre', {}, [element('code', {}, [text(source)])]),
    lines: [{ text: source, spans: [], tokens: [] }],
    notes: [],
  }
  return {
    rendered: rendered ?? unmarked,
    mistakes: mistakes.map((mistake) => (mistake.line > 0 ? mistake : { ...mistake, ...START })),
  }
}

function describe({ id, title, body, anchors: stretches }: RenderedNote, lines: Line[]): Note {
  const anchors = stretches.map((anchor): Anchor => {
    const head = anchor[0] as Stretch
    const tail = anchor.at(-1) as Stretch
    const covered = lines.slice(head.index, tail.index + 1).map((line) => line.text)
    const lastLine = covered.pop() as string
    return {
      row: head.index + 1,
      rowEnd: tail.index + 1,
      colStart: head.first.col,
      colEnd: lastCol(tail.last, lastLine),
      text: [...covered, lastLine.slice(0, tail.last.end)].join('\n').slice(head.first.start),
    }
  })
  return { id, ...(anchors[0] as Anchor), title, body: textOf({ type: 'root', children: body }), anchors }
}
