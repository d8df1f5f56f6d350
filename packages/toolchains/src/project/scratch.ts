/** Where we keep the files that a tool needs, so that the project is never written to. */
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { onExit } from 'signal-exit'
import { realPathOf } from './files.js'

/** The made-up name of a fence's file, by which it is kept out of answers. */
export const SNIPPET = 'codenotes_snippet'

export interface Folders {
  /** The project. */
  root: string
  /** Outside the project, and removed with the tool that uses it. */
  scratch: string
}

const made = new Set<string>()

export function makeScratch(): string {
  const folder = realPathOf(mkdtempSync(join(tmpdir(), 'codenotes-')))
  made.add(folder)
  return folder
}

/** For a message. A path in a mirror becomes the real one, and any other in a scratch folder becomes relative. */
export function withoutScratch(words: string): string {
  let clean = words.replace(new RegExp(`${SNIPPET}(?:_[a-z\\d]+)?`, 'g'), 'example')
  for (const folder of made) {
    const [first = '', ...rests] = clean.split(folder)
    const mirror = /^[\\/]mirror(?:-\d+)?(?=[\\/])/
    clean = first + rests.map((rest) => (mirror.test(rest) ? rest.replace(mirror, '') : `.${rest}`)).join('')
  }
  return clean
}

export const removeFolder = (folder: string): void => rmSync(folder, { recursive: true, force: true, maxRetries: 3 })

/** The folder goes when `work` is done, or when our process ends. */
export async function withScratch<T>(work: (scratch: string) => Promise<T>): Promise<T> {
  const scratch = makeScratch()
  const forget = onExit(() => removeFolder(scratch), { alwaysLast: true })
  try {
    return await work(scratch)
  } finally {
    forget()
    removeFolder(scratch)
  }
}
