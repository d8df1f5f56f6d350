/** What the other packages use of core. The public names are those of the rehype package's entry. */

export type { ServerOptions } from '../../toolchains/src/lsp/types.js'
export { writeWhole } from '../../toolchains/src/project/files.js'
export { generatedId, hash } from '../../util/src/hash.js'
export { classesOf, descendants, element, text } from '../../util/src/hast.js'
export { lazy } from '../../util/src/lazy.js'
export { remember } from '../../util/src/remember.js'
export { suggest } from '../../util/src/suggest.js'
export { type Annotated, type AnnotateOptions, annotate, renderSource } from './annotate.js'
export { LARGEST_BLOCK, tooLarge } from './base/limits.js'
export {
  error,
  FENCE,
  inFile,
  type Mistake,
  type Place,
  quote,
  START,
  toMessage,
  toOwnMessage,
  warning,
} from './base/mistakes.js'
export type { Rendered } from './block.js'
export { type Check, checksOf } from './features/checks/verdicts.js'
export { holdsOnlyDefinitions } from './features/files/definitions.js'
export { projectFingerprints } from './features/hovers/index.js'
export type { Hover } from './features/hovers/place.js'
export { AnswerStore } from './features/hovers/store.js'
export { hasLabels } from './features/marks/labels.js'
export type { Batch, Block, IncludedFile } from './format/block.js'
export { mayHaveNotes } from './format/hooks/syntax.js'
export { RENDER_OPTIONS, type RenderOptions, type RenderSettings, resolveOptions } from './options.js'
export type { Anchor, Note } from './render/describe.js'
export type { NoteList } from './render/note-list.js'
export type { Outcome } from './run/outcome.js'
export { renderBlock } from './run/run.js'
export { expectOption, OptionError, unknownOptions } from './settings/expect.js'
export { languageOfFile } from './settings/file-language.js'
export { readInfo } from './settings/info.js'
export { resolveLanguage } from './settings/languages.js'
export { applyDefaults, type Meta } from './settings/meta.js'
export type { Labels } from './settings/options.js'
export type { PopoverOptions } from './settings/popover.js'
export { type HoverOptions, isNamedPiece, PRESET_LANGUAGES, serverFor } from './settings/servers.js'
