/** What `.gitignore` files say. */
import { existsSync } from 'node:fs'
import { join, relative, sep } from 'node:path'
import ignore, { type Ignore } from 'ignore'
import { readText } from '../../../util/src/platform.js'
import { once } from '../../../util/src/remember.js'
import { stepsTo, upFrom } from './paths.js'

/** From the repository's top down to the parent of `top`. With no repository, there are none. */
function foldersAbove(top: string): string[] {
  const folders = upFrom(top)
  const repository = folders.findIndex((folder) => existsSync(join(folder, '.git')))
  return folders.slice(1, repository + 1).reverse()
}

/** Gives a test for the absolute paths under `top`. If `top` is ignored itself, only the rules inside it count. */
export function ignoredUnder(top: string): (path: string, isFolder?: boolean) => boolean {
  const known = new Map<string, Ignore>()
  const rulesIn = (folder: string): Ignore =>
    once(known, folder, () => ignore({ ignorecase: false }).add(readText(join(folder, '.gitignore'))))

  /** The nearest file that speaks of it wins. */
  function test(folders: string[], path: string, isFolder: boolean): boolean {
    for (const folder of folders.toReversed()) {
      const way = relative(folder, path).replaceAll(sep, '/') + (isFolder ? '/' : '')
      const { ignored, unignored } = (ignore.isPathValid(way) && rulesIn(folder).test(way)) || {}
      if (ignored || unignored) return ignored === true
    }
    return false
  }

  const above = foldersAbove(top)
  const outer = test(above, top, true) ? [] : above
  return (path, isFolder = false) => {
    const steps = stepsTo(top, path).slice(0, -1)
    const inner = steps.map((_, index) => join(top, ...steps.slice(0, index + 1)))
    return test([...outer, top, ...inner], path, isFolder)
  }
}
