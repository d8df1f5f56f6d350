/** Anchors for Bootstrap 5's own popovers. */
import type { ElementContent } from 'hast'
import { toHtml } from 'hast-util-to-html'
import type { AnchorProperties, RenderedNote } from './anchors.js'
import { element, text } from './nodes.js'

/** Bootstrap reads an attribute as JSON if it can, so text such as `true` or `[1]` goes as a JSON string. */
function literally(value: string): string {
  try {
    JSON.parse(decodeURIComponent(value))
  } catch {
    if (value !== String(Number(value))) return value
  }
  return JSON.stringify(value).replaceAll('%', '%25')
}

/** Bootstrap knows no `-start` or `-end` in `placement`. */
const side = (placement: string): string => placement.replace(/-.*/, '')
const width = ({ anchors }: RenderedNote): number =>
  (anchors[0] ?? []).reduce((sum, { first, last }) => sum + last.end - first.start, 0)

function stacked(notes: RenderedNote[]): ElementContent[] {
  return notes.flatMap(({ title, body }, index) => [
    ...(index > 0 ? [element('hr', {})] : []),
    ...(index > 0 && title ? [element('strong', {}, [text(title)])] : []),
    ...(notes.length > 1 ? [element('div', {}, body)] : body),
  ])
}

export const bootstrapAnchor: AnchorProperties = (covering, starting) => {
  const notes = covering.toSorted((a, b) => width(a) - width(b))
  const { title, content, popover } = notes[0] as RenderedNote
  const plain = notes.length === 1 && content.kind === 'text' ? content.text : undefined
  const { placement = 'top', trigger = 'hover focus click', container = 'body', variant, customClass } = popover
  const json = (value: unknown): string | undefined => (value === undefined ? undefined : JSON.stringify(value))
  const classes = [customClass, variant && `border-${variant}`].filter(Boolean).join(' ')
  return {
    ...(starting.length > 0 && { tabIndex: 0, role: 'button' }),
    dataBsToggle: 'popover',
    dataBsTitle: title ? literally(plain === undefined ? toHtml(text(title)) : title) : undefined,
    dataBsContent: literally(plain ?? toHtml(stacked(notes))),
    dataBsHtml: plain === undefined ? 'true' : undefined,
    dataBsPlacement: side(placement),
    dataBsTrigger: trigger,
    dataBsContainer: String(container),
    dataBsBoundary: popover.boundary,
    dataBsDelay: json(popover.delay && { show: 0, hide: 0, ...popover.delay }),
    dataBsOffset: popover.offset?.join(),
    dataBsFallbackPlacements: json(popover.fallbackPlacements),
    dataBsAnimation: json(popover.animation),
    dataBsCustomClass: classes ? literally(classes) : undefined,
  }
}
