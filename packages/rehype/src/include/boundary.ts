/** Which files a document may include. A site may render Markdown that strangers wrote. */
import { lstatSync, readlinkSync, realpathSync } from 'node:fs'
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'

/** Links may lead in a circle. */
const MOST_LINKS = 40

/** Also for a path that does not exist, so that a refusal never tells whether one does. */
function realPathOf(path: string, links = 0): string {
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

/** The names on the way from `folder` down to `path`, if it lies in there. */
function wayDown(folder: string, path: string): string[] | undefined {
  const way = relative(folder, path)
  const names = way.split(sep)
  return names[0] === '..' || isAbsolute(way) ? undefined : names
}

const hasDotName = (names: string[]): boolean => names.some((name) => name.startsWith('.'))

/** What a fence in the folder `base` means by `name`. */
export function pathOf(name: string, base: string, folders: string[]): string {
  return name.startsWith('/') ? join(folders[0] as string, name) : resolve(base, name)
}

/** The real path of a file that may be read, or why it may not. */
export function admit(path: string, folders: string[]): { real: string } | { refusal: string } {
  const real = realPathOf(path)
  const ways = folders.map((folder) => ({
    real: wayDown(realPathOf(folder), real),
    written: wayDown(folder, path) ?? [],
  }))
  const inside = ways.filter((way) => way.real)
  if (inside.some((way) => !hasDotName([...(way.real ?? []), ...way.written]))) return { real }
  return {
    refusal:
      inside.length > 0
        ? 'a name on its path starts with a dot'
        : 'it lies outside the folders that the option `include` names',
  }
}
