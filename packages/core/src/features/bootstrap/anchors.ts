/** Anchors for Bootstrap 5's own popovers. */

import type { ElementContent, Properties } from 'hast'
import { toHtml } from 'hast-util-to-html'
import { element, text } from '../../../../util/src/hast.js'
import { FENCE, type Mistake, warning } from '../../base/mistakes.js'
import { type AnchorProperties, type RenderedNote, widthOfAnchor } from '../../render/anchors.js'
import { withoutJsx } from './jsx.js'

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

function stacked(notes: RenderedNote[]): ElementContent[] {
  return notes.flatMap(({ title, body }, index) => [
    ...(index > 0 ? [element('hr', {})] : []),
    ...(index > 0 && title ? [element('strong', {}, [text(title)])] : []),
    ...(notes.length > 1 ? [element('div', {}, body)] : body),
  ])
}

function propertiesOf(covering: RenderedNote[], starting: RenderedNote[]): Properties {
  const notes = covering.toSorted((a, b) => widthOfAnchor(a) - widthOfAnchor(b))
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

export function bootstrapAnchors(notes: RenderedNote[], mistakes: Mistake[]): AnchorProperties {
  const plain = new Map<RenderedNote, RenderedNote>()
  for (const note of notes) {
    let hasLoss = false
    const body = withoutJsx(note.body, () => {
      hasLoss = true
    })
    plain.set(note, { ...note, body })
    const reason = `Note @${note.id} holds a component or an expression, which Bootstrap's popover cannot run. The popover shows the rest, and the list under the block shows it all.`
    if (hasLoss) mistakes.push(warning('bootstrap-limit', note.sites[0]?.place ?? FENCE, reason))
  }
  return (covering, starting) =>
    propertiesOf(
      covering.map((note) => plain.get(note) as RenderedNote),
      starting,
    )
}
