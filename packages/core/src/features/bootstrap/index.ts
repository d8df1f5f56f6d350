/** `markup: 'bootstrap'`. Its code is loaded only where that is set. */
import { lazy } from '../../../../util/src/lazy.js'
import type { Mistake } from '../../base/mistakes.js'
import { type AnchorProperties, clientAnchor, type RenderedNote } from '../../render/anchors.js'
import type { Settings } from '../../settings/options.js'

const load = lazy(() => import('./anchors.js'))

/** The attributes by which Bootstrap opens the notes, or else those for our own script. */
export async function anchorsFor(
  notes: RenderedNote[],
  { bootstrap }: Settings,
  mistakes: Mistake[],
): Promise<AnchorProperties> {
  return bootstrap ? (await load()).bootstrapAnchors(notes, mistakes) : clientAnchor
}
