/** A copy of a project's surroundings that is made of links, so that files can be added without touching the project. */
import { copyFileSync, mkdirSync, readdirSync, statSync, symlinkSync, writeFileSync } from 'node:fs'
import nodePath, { dirname, join, type PlatformPath } from 'node:path'
import { upFrom } from './find.js'

/** What TypeScript can read. Windows may have to copy these, so no other file is taken. */
const READABLE = /\.(?:[cm]?[jt]sx?|json)$/

/** Where `real` lies in the mirror at `base`. A drive's letter can be no part of a name. */
export function mirroredPath(base: string, real: string, path: PlatformPath = nodePath): string {
  return path.join(base, real.slice(path.parse(real).root.length))
}

/** What an entry of a folder becomes in the mirror. */
export function linkKind(name: string, isFolder: boolean): 'junction' | 'file' | undefined {
  return isFolder ? 'junction' : READABLE.test(name) ? 'file' : undefined
}

function isFolder(path: string): boolean | undefined {
  try {
    return statSync(path).isDirectory()
  } catch {
    return undefined
  }
}

function link(from: string, to: string): void {
  const folder = isFolder(from)
  const kind = folder === undefined ? undefined : linkKind(from, folder)
  try {
    if (kind) symlinkSync(from, to, kind)
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    // Windows lets anyone link a folder, but not a file.
    if (code === 'EPERM' && kind === 'file') copyFileSync(from, to)
    // Where letter case does not count, one of our own has that name.
    else if (code !== 'EEXIST') throw error
  }
}

/** A folder on the way to the project may be one that we can pass through, but not list. */
function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder)
  } catch {
    return ['node_modules']
  }
}

/**
 * Makes the mirror at `base`, with `files` by the real paths that they would have. Every folder on the way to one is
 * made anew, and linked only afterwards, so nothing is ever written through a link.
 */
export function makeMirror(base: string, files: Map<string, string>): void {
  const folders = new Set([...files.keys()].flatMap((path) => upFrom(dirname(path))))
  for (const folder of folders) mkdirSync(mirroredPath(base, folder), { recursive: true })
  for (const [path, text] of files) if (!folders.has(path)) writeFileSync(mirroredPath(base, path), text)
  for (const folder of folders) {
    for (const path of namesIn(folder).map((name) => join(folder, name)))
      if (!folders.has(path) && !files.has(path)) link(path, mirroredPath(base, path))
  }
}
