/** What the other packages use of core. The public names are those of the rehype package's entry. */
export { type Annotated, type AnnotateOptions, annotate, renderSource } from './annotate.js'
export { projectStamps } from './attempt/hovers.js'
export type { Outcome, Rendered } from './attempt/types.js'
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
export { renderBlock } from './block.js'
export { holdsOnlyDefinitions } from './format/definitions/in-fence.js'
export { mayHaveNotes } from './format/hooks/spelling.js'
export type { IncludedFile } from './format/pieces/included.js'
export type { Anchor, Note } from './render/describe.js'
export { classesOf, descendants, element, text } from './render/nodes.js'
export type { NoteList } from './render/note-list.js'
export { AnswerStore } from './render/store.js'
export { expectOption, OptionError } from './settings/expect.js'
export { languageOfFile } from './settings/file-language.js'
export { PRESET_LANGUAGES, serverFor } from './settings/hovers.js'
export { readInfo } from './settings/info.js'
export type { Meta } from './settings/meta.js'
export { type RenderOptions, type Settings, settle } from './settings/options.js'
export type { PopoverOptions } from './settings/popover.js'
