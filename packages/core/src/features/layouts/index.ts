/** `notes=inline`, `side` and `steps`: other ways to draw the same notes. Their code is loaded only where one is used. */
import type { Element } from 'hast'
import { lazy } from '../../../../util/src/lazy.js'
import { FENCE, type Mistake, quote, warning } from '../../base/mistakes.js'
import type { Listing } from '../../format/listing.js'
import type { RenderedNote } from '../../render/anchors.js'
import type { Layout } from '../../render/figure.js'
import type { Highlighted } from '../../render/pre.js'
import { lastItem, type Meta } from '../../settings/meta.js'
import type { Settings } from '../../settings/options.js'
import type { LayoutKind } from './layout.js'

/** By the value of `notes=`. They share their markup, and the stylesheet places the notes by this name. */
const LAYOUTS = new Map<string, LayoutKind>([
  ['inline', { hasSteps: false }],
  ['side', { hasSteps: false }],
  ['steps', { hasSteps: true }],
])
const DEFAULT = 'popover'
const NAMES = [DEFAULT, ...LAYOUTS.keys()].join(', ').replace(/,(?= \w+$)/, ' or')

const load = lazy(() => import('./layout.js'))

/** Nothing for popovers, and for a block with no notes. */
export async function chooseLayout(
  { listing, code, notes }: { listing: Listing; code: Highlighted; notes: RenderedNote[] },
  meta: Meta,
  settings: Settings,
  mistakes: Mistake[],
): Promise<Layout | undefined> {
  const item = notes.length > 0 ? lastItem(meta, 'notes') : undefined
  const name = item ? (item.value ?? '') : listing.showsNotes && notes.length > 0 ? 'inline' : DEFAULT
  if (name === DEFAULT) return undefined
  const isWhole = code.nodes.includes(code.pre) && code.pre.children.includes(code.code as Element)
  const kind = LAYOUTS.get(name)
  if (kind && isWhole) return (await load()).createLayout(name, kind, code, notes, settings)
  const reason = isWhole
    ? `\`notes\` must be ${NAMES}, not ${quote(name)}. These notes are popovers.`
    : `A transformer has wrapped this block, so its notes cannot be ${quote(name)}, and are popovers.`
  mistakes.push(warning('invalid-value', FENCE, reason))
  return undefined
}
