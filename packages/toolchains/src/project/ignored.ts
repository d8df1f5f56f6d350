/** What git's patterns match, whether or not git is installed, and whether or not it tracks the file. */
import { dirname, join, relative, sep } from 'node:path'
import ignore, { type Ignore } from 'ignore'
import { readText } from '../../../util/src/platform.js'
import { once } from '../../../util/src/remember.js'
import { isInside, upFrom } from './paths.js'
import { type Exclusions, isRepository } from './repository.js'

type Test = (path: string, isFolder?: boolean) => boolean
/** Whether one file of patterns ignores a path from its folder. Nothing if it does not speak of it. */
type List = (way: string) => boolean | undefined

const NONE: Exclusions = { lists: [], ignoresCase: false }

function readList(file: string, ignorecase: boolean): List[] {
  // A Mac's disk may spell an accent in another way than the pattern does.
  const text = readText(file).normalize()
  if (!text) return []
  const rules = ignore({ ignorecase }).add(text)
  const inFolder = new Map<string, Ignore>()
  /** Another list may have taken back a folder that this one ignores. The library would still ignore all in it. */
  function rulesIn(folder: string): Ignore {
    if (!folder || !rules.ignores(folder)) return rules
    const above = rulesIn(folder.replace(/[^/]+\/$/, ''))
    return once(inFolder, folder, () =>
      ignore({ ignorecase })
        .add(above)
        .add(`!/${folder.replace(/[\\*?[]/g, '\\$&')}`),
    )
  }
  const list: List = (way) => {
    const { ignored, unignored } = (ignore.isPathValid(way) && rulesIn(way.replace(/[^/]+\/?$/, '')).test(way)) || {}
    return ignored || (unignored ? false : undefined)
  }
  return [list]
}

function testFrom(start: string, exclusionsOf: (folder: string) => Exclusions): Test {
  const known = new Map<string, { lists: [folder: string, list: List][]; ignoresCase: boolean }>()
  const folders = new Map<string, boolean>()

  /** The nearest list comes first, and wins. */
  function rulesIn(folder: string): NonNullable<ReturnType<typeof known.get>> {
    return once(known, folder, () => {
      const outer = folder === start ? undefined : rulesIn(dirname(folder))
      const { lists, ignoresCase } = !outer || isRepository(folder) ? exclusionsOf(folder) : { ...outer, lists: [] }
      const own = [join(folder, '.gitignore'), ...lists].flatMap((file) => readList(file, ignoresCase))
      return { lists: [...own.map((list): [string, List] => [folder, list]), ...(outer?.lists ?? [])], ignoresCase }
    })
  }

  function isIgnored(path: string, isFolder: boolean): boolean {
    if (path === start) return false
    const parent = dirname(path)
    if (once(folders, parent, () => isIgnored(parent, true))) return true
    for (const [folder, list] of rulesIn(parent).lists) {
      const verdict = list(relative(folder, path).normalize().replaceAll(sep, '/') + (isFolder ? '/' : ''))
      if (verdict !== undefined) return verdict
    }
    return false
  }

  return (path, isFolder = false) => isInside(start, path) && isIgnored(join(path, '.'), isFolder)
}

/**
 * Gives a test for the absolute paths under `top`. If `top` is ignored itself, only the rules inside it count.
 * Without `exclusionsOf`, only `.gitignore` files are read.
 */
export function ignoredUnder(top: string, exclusionsOf = (_repository: string): Exclusions => NONE): Test {
  const test = testFrom(upFrom(top).find(isRepository) ?? top, exclusionsOf)
  return test(top, true) ? testFrom(top, exclusionsOf) : test
}
