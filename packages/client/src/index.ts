import * as foreign from './api/foreign.js'
import * as handle from './api/note.js'
import * as lifecycle from './api/start.js'
import type { FileOptions, NoteHandle, RowOptions, StartOptions } from './types.js'

export type * from './types.js'

const api = {
  start: lifecycle.start,
  hideAll: lifecycle.hideAll,
  note: handle.note,
  createFile: foreign.createFile,
  createRow: foreign.createRow,
  createToken: foreign.createToken,
  autocreateFiles: foreign.autocreateFiles,
}

/** A page may load several copies of this code. The first one used does the work of all. */
const sharedApi = (): typeof api => {
  const page = globalThis as { [key: symbol]: typeof api | undefined }
  const key = Symbol.for('codenotes')
  page[key] ??= api
  return page[key]
}

/** Starts the client, or adds `options` to the running one. The result stops it. */
export const start = (options?: StartOptions): (() => void) => sharedApi().start(options)
/** Closes every popover. */
export const hideAll = (): void => sharedApi().hideAll()
/** Controls the note on an anchor; where notes overlap, the narrowest. */
export const note = (anchor: Element): NoteHandle => sharedApi().note(anchor)
/** Makes a block of code hoverable, finding its rows and tokens if they are not marked. */
export const createFile = (element: HTMLElement, options?: FileOptions): void =>
  sharedApi().createFile(element, options)
/** Makes one row hoverable. */
export const createRow = (element: HTMLElement, options?: RowOptions): void => sharedApi().createRow(element, options)
/** Makes one token hoverable. */
export const createToken = (element: HTMLElement, options?: RowOptions): void =>
  sharedApi().createToken(element, options)
/** Calls `createFile` on every element that has the `fileTag` attribute. */
export const autocreateFiles = (options?: FileOptions): void => sharedApi().autocreateFiles(options)
