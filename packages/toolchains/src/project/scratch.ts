/** Where we keep the files that a tool needs, so that the project is never written to. */
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { realPathOf } from './files.js'

/** The made-up name of a fence's file, by which it is kept out of answers. */
export const SNIPPET = 'codenotes_snippet'

export interface Folders {
  /** The project. */
  root: string
  /** Outside the project, and removed with the tool that uses it. */
  scratch: string
}

export const makeScratch = (): string => realPathOf(mkdtempSync(join(tmpdir(), 'codenotes-')))

export const removeFolder = (folder: string): void => rmSync(folder, { recursive: true, force: true, maxRetries: 3 })
