/** All that the command and the hosts' adapters use. They import nothing else of this package, or of core. */
import { lazy } from '../../core/src/index.js'
import type * as fences from './fences.js'
import type * as html from './html.js'

export {
  type Batch,
  type Check,
  descendants,
  element,
  hash,
  isNamedPiece,
  LARGEST_BLOCK,
  languageOfFile,
  mayHaveNotes,
  OptionError,
  PRESET_LANGUAGES,
  projectFingerprints,
  readInfo,
  renderSource,
  resolveLanguage,
  START,
  serverFor,
  suggest,
  text,
  toOwnMessage,
  tooLarge,
  warning,
  writeWhole,
} from '../../core/src/index.js'
export { assetNames, inlineAssets, linkedAssets, readAsset } from './assets.js'
export type { Decoded } from './include/encoding.js'
export { filesWantedBy } from './include/wanted.js'
export { OPTIONS, type Options, type PluginSettings, resolvePluginOptions } from './options.js'
export { fencesIn } from './read/fences.js'
export { type Findings, findEdits } from './render.js'
export { deliver, printOnce } from './report/messages.js'
export { looksAnnotated } from './report/untaken.js'
export { onDocumentSeen } from './seen.js'
export { applyEdits, type Changes, type Edit } from './write/edits.js'
export { EXPLICIT } from './write/mdx.js'

/** Late, since only finished pages need an HTML parser. */
const loadHtml = lazy(() => import('./html.js'))

export const renderHtml: typeof html.renderHtml = async (...given) => (await loadHtml()).renderHtml(...given)

const loadFences = lazy(() => import('./fences.js'))

export type { HostFence, ListItem, RenderedFence } from './fences.js'
export const renderFences: typeof fences.renderFences = async (...given) => (await loadFences()).renderFences(...given)

/** Late, since only a site of a whole folder asks. */
export const loadIgnored = lazy(() => import('../../toolchains/src/project/ignored.js'))

/** Late too: only the command decodes files of its own. */
export const loadEncodings = lazy(() => import('./include/encoding.js'))
export { digestOf } from './include/digest.js'
