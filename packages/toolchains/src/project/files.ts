import { randomUUID } from 'node:crypto'
import { chmodSync, existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

/** Writes a draft and renames it, so that a failure or a parallel reader meets the whole file or none. */
export function writeWhole(path: string, data: string | Uint8Array, mode?: number): void {
  const draft = join(dirname(path), `.codenotes-${randomUUID()}`)
  makeFolder(dirname(path))
  try {
    writeFileSync(draft, data)
    if (mode !== undefined) chmodSync(draft, mode)
    renameSync(draft, path)
  } catch (error) {
    if (existsSync(draft)) rmSync(draft)
    throw error
  }
}

/** Makes a folder and its parents. Node's `recursive` never returns where a disk says "no such file", as /proc does. */
function makeFolder(path: string): void {
  if (existsSync(path) || dirname(path) === path) return
  makeFolder(dirname(path))
  try {
    mkdirSync(path)
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error
  }
}
