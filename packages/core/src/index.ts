/** What the other packages use of core. The public names are those of the rehype package's entry. */
export { type Annotated, type AnnotateOptions, annotate, renderSource } from './annotate.js'
export { generatedId, hash } from './base/hash.js'
export { lazy } from './base/lazy.js'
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
export { remember } from './base/remember.js'
export { suggest } from './base/suggest.js'
export { writeWhole } from './base/write.js'
export type { Rendered } from './block.js'
export { holdsOnlyDefinitions } from './features/files/definitions.js'
export { type Check, checksOf } from './features/hovers/checks.js'
export { projectFingerprints } from './features/hovers/index.js'
export { type HoverOptions, isNamedPiece, PRESET_LANGUAGES, serverFor } from './features/hovers/options.js'
export type { Hover } from './features/hovers/place.js'
export type { ServerOptions } from './features/hovers/servers/types.js'
export { AnswerStore } from './features/hovers/store.js'
export { hasLabels } from './features/marks/labels.js'
export type { Batch, Block, IncludedFile } from './format/block.js'
export { mayHaveNotes } from './format/hooks/syntax.js'
export { RENDER_OPTIONS, type RenderOptions, type RenderSettings, resolveOptions } from './options.js'
export type { Anchor, Note } from './render/describe.js'
export { classesOf, descendants, element, text } from './render/nodes.js'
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
