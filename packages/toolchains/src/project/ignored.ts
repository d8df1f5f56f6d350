/** What `.gitignore` files say. */
import { existsSync, readFileSync } from 'node:fs'
import { dirname, join, relative, sep } from 'node:path'
import ignore, { type Ignore } from 'ignore'

/** Only these folders' rules count: those up to the repository's top, or with no repository, up to `top`. */
function foldersAbove(top: string): string[] {
  const folders = [top]
  while (!existsSync(join(folders[0] as string, '.git'))) {
    const above = dirname(folders[0] as string)
    if (above === folders[0]) return [top]
    folders.unshift(above)
  }
  return folders
}

/** Gives a test for the absolute paths under `top`. If `top` is ignored itself, only the rules inside it count. */
export function ignoredUnder(top: string): (path: string, isFolder?: boolean) => boolean {
  const known = new Map<string, Ignore | undefined>()
  function rulesIn(folder: string): Ignore | undefined {
    if (!known.has(folder)) {
      try {
        known.set(folder, ignore({ ignorecase: false }).add(readFileSync(join(folder, '.gitignore'), 'utf8')))
      } catch {
        known.set(folder, undefined)
      }
    }
    return known.get(folder)
  }

  /** The nearest file that speaks of it wins. */
  function test(folders: string[], path: string, isFolder: boolean): boolean {
    for (const folder of folders.toReversed()) {
      const way = relative(folder, path).replaceAll(sep, '/') + (isFolder ? '/' : '')
      const { ignored, unignored } = (ignore.isPathValid(way) && rulesIn(folder)?.test(way)) || {}
      if (ignored || unignored) return ignored === true
    }
    return false
  }

  const above = foldersAbove(top).slice(0, -1)
  const outer = test(above, top, true) ? [] : above
  return (path, isFolder = false) => {
    const steps = relative(top, path).split(sep).slice(0, -1)
    const inner = steps.map((_, index) => join(top, ...steps.slice(0, index + 1)))
    return test([...outer, top, ...inner], path, isFolder)
  }
}
