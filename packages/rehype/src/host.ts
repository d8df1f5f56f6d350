/** The tasks that the command and the hosts' adapters can ask for. They import nothing else of this package, or of core. */
// biome-ignore-all assist/source/organizeImports: grouped by task
import { lazy } from '../../util/src/lazy.js'
import type * as fences from './fences.js'
import type * as html from './html.js'
import type * as read from './include/read.js'

// Set up.
export { configure, OPTIONS, type Options, type PluginSettings } from './options.js'
export { LARGEST_BLOCK, LARGEST_SOURCE, OptionError, usesTools } from '../../core/src/index.js'
export { assetsFor } from './assets.js'

// Look at a document without rendering it: its fences, and the files that they depend on.
export { fencesIn } from './read/fences.js'
export { previewFence } from './preview.js'
export { wantedBy } from './include/wanted.js'
export { projectFingerprints } from '../../core/src/index.js'
export { onDocumentSeen } from './seen.js'

// Render a tree, a source file, a finished page, or the fences of a host that has no tree. The parsers load late.
export { type Findings, findEdits } from './render.js'
export { applyEdits, type Changes } from './write/edits.js'
export { renderFile } from './file.js'
export const renderHtml: typeof html.renderHtml = async (...given) => (await loadHtml()).renderHtml(...given)
export const renderFences: typeof fences.renderFences = async (...given) => (await loadFences()).renderFences(...given)
export const decodeInput = async (
  ...given: Parameters<typeof read.decodeInput>
): Promise<ReturnType<typeof read.decodeInput>> => (await loadRead()).decodeInput(...given)
export type { HostFence, ListItem, RenderedFence } from './fences.js'
export type { Batch, Declaration, Use } from '../../core/src/index.js'

// Report, and keep the baseline.
export { type Baseline, type Check, loadChecks } from '../../core/src/index.js'
export { deliver } from './report/messages.js'

const loadHtml = lazy(() => import('./html.js'))
const loadFences = lazy(() => import('./fences.js'))
const loadRead = lazy(() => import('./include/read.js'))
