/** A mirror stands in for a project's folders. It is made of links, so files can be added without touching the project. */
import { constants, copyFileSync, cpSync, mkdirSync, symlinkSync } from 'node:fs'
import nodePath, { basename, join, type PlatformPath, parse } from 'node:path'
import { entriesIn, statOf } from './files.js'
import { stepsTo } from './paths.js'
import type { Folders } from './scratch.js'

/** The top of a mirror. A tool that needs several numbers them. */
export const mirrorIn = (scratch: string, number?: number): string =>
  join(scratch, number === undefined ? 'mirror' : `mirror-${number}`)

/** Where `real` lies in the mirror at `top`: under its whole path, less a drive's letter. */
export function mirroredPath(top: string, real: string, paths: PlatformPath = nodePath): string {
  return paths.join(top, real.slice(paths.parse(real).root.length))
}

/** What a path in any mirror stands for. Another path stays as it is. */
export function unmirroredPath({ root, scratch }: Folders, path: string): string {
  const [top = '', ...rest] = stepsTo(scratch, path)
  return /^mirror(?:-\d+)?$/.test(top) ? join(parse(root).root, ...rest) : path
}

export function link(from: string, to: string): void {
  const stats = statOf(from)
  try {
    if (stats) symlinkSync(from, to, stats.isDirectory() ? 'junction' : 'file')
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    // Windows lets anyone link a folder, but not a file.
    if (code === 'EPERM' && stats?.isFile()) copyFileSync(from, to)
    // Where letter case does not count, one of our own may have that name.
    else if (code !== 'EEXIST') throw error
  }
}

function copy(from: string, to: string): void {
  const filter = (path: string): boolean => {
    const stats = statOf(path)
    return basename(path) !== 'node_modules' && Boolean(stats?.isFile() || stats?.isDirectory())
  }
  cpSync(from, to, { recursive: true, filter, mode: constants.COPYFILE_FICLONE })
}

/**
 * Makes each of `folders` anew in the mirror at `top`. Their other entries are linked, copied or left out, as `choose`
 * says. Write only into these folders: any other may be a link.
 */
export function mirror(top: string, folders: Set<string>, choose: (path: string) => 'link' | 'copy' | undefined): void {
  for (const folder of folders) mkdirSync(mirroredPath(top, folder), { recursive: true })
  for (const folder of folders) {
    const names = entriesIn(folder).map(({ name }) => name)
    // A folder above the project may be one that we can pass through, but not list.
    for (const path of (names.length > 0 ? names : ['node_modules']).map((name) => join(folder, name))) {
      const way = folders.has(path) ? undefined : choose(path)
      if (way) ({ link, copy })[way](path, mirroredPath(top, path))
    }
  }
}
