/** Files that may be missing or unreadable, and writing that is never half done. */
import { randomUUID } from 'node:crypto'
import {
  chmodSync,
  type Dirent,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { hash } from '../../../util/src/hash.js'
import { readText } from '../../../util/src/platform.js'

/** Links may lead in a circle. */
const MOST_LINKS = 40
const LARGEST_DIGESTED = 50e6

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false })
  } catch {
    return undefined
  }
}

export function entriesIn(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
  } catch {
    return []
  }
}

/** With all links followed. A path that does not exist has one too, so the result never tells whether it does. */
export function realPathOf(path: string, links = 0): string {
  try {
    return realpathSync.native(path)
  } catch {
    if (dirname(path) === path) return path
    const within = join(realPathOf(dirname(path), links), basename(path))
    try {
      const isLink = links < MOST_LINKS && lstatSync(within).isSymbolicLink()
      return isLink ? realPathOf(resolve(dirname(within), readlinkSync(within)), links + 1) : within
    } catch {
      return within
    }
  }
}

/** Changes when the file does. Of a very large one, only the size counts. */
export function digestOf(path: string): string {
  const stats = statOf(path)
  if (!stats) return 'missing'
  return stats.isFile() && stats.size < LARGEST_DIGESTED ? hash(readText(path, 'latin1')) : `${stats.size}`
}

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
