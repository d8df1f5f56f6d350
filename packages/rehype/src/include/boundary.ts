/** Which files a document may include. A site may render Markdown that strangers wrote. */
import { join, resolve } from 'node:path'
import { realPathOf } from '../../../toolchains/src/project/files.js'
import { isInside, stepsTo } from '../../../toolchains/src/project/paths.js'

const hasDotName = (folder: string, path: string): boolean =>
  isInside(folder, path) && stepsTo(folder, path).some((name) => name.startsWith('.'))

/** What a fence in the folder `base` means by `name`. */
export function pathOf(name: string, base: string, folders: string[]): string {
  return name.startsWith('/') ? join(folders[0] as string, name) : resolve(base, name)
}

/** The real path of a file that may be read, or why it may not. A refusal never tells whether the file exists. */
export function admit(path: string, folders: string[]): { real: string } | { refusal: string } {
  const real = realPathOf(path)
  const inside = folders.filter((folder) => isInside(realPathOf(folder), real))
  if (inside.some((folder) => !hasDotName(realPathOf(folder), real) && !hasDotName(folder, path))) return { real }
  return {
    refusal:
      inside.length > 0
        ? 'a name on its path starts with a dot'
        : 'it lies outside the folders that the option `include` names',
  }
}
