/** Anchors for Bootstrap 5's own popovers. */
import type { ElementContent } from 'hast'
import { toHtml } from 'hast-util-to-html'
import type { AnchorProperties, RenderedNote } from './anchors.js'
import { element, text } from './nodes.js'

/** Most releases of Bootstrap read an attribute as JSON if they can, so `true` or `[1]` is no text to them. */
function looksLikeData(value: string): boolean {
  try {
    JSON.parse(decodeURIComponent(value))
    return true
  } catch {
    return false
  }
}

const asHtml = (nodes: ElementContent[]): string => {
  const html = toHtml(nodes)
  return looksLikeData(html) ? `<span>${html}</span>` : html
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
  const isPlain =
    notes.length === 1 && content.kind === 'text' && !looksLikeData(content.text) && !looksLikeData(title ?? '')
  const { placement = 'top', trigger = 'hover focus click', container = 'body', variant, customClass } = popover
  const json = (value: unknown): string | undefined => (value === undefined ? undefined : JSON.stringify(value))
  const classes = [customClass, variant && `border-${variant}`].filter(Boolean).join(' ')
  return {
    ...(starting.length > 0 && { tabIndex: 0, role: 'button' }),
    dataBsToggle: 'popover',
    dataBsTitle: title && !isPlain ? asHtml([text(title)]) : title || undefined,
    dataBsContent: isPlain ? content.text : asHtml(stacked(notes)),
    dataBsHtml: isPlain ? undefined : 'true',
    dataBsPlacement: side(placement),
    dataBsTrigger: trigger,
    dataBsContainer: String(container),
    dataBsBoundary: popover.boundary,
    dataBsDelay: json(popover.delay && { show: 0, hide: 0, ...popover.delay }),
    dataBsOffset: popover.offset?.join(),
    dataBsFallbackPlacements: json(popover.fallbackPlacements),
    dataBsAnimation: json(popover.animation),
    dataBsCustomClass: classes || undefined,
  }
}
