/** The git repository around a folder. Git itself need not be installed. */
import { createHash } from 'node:crypto'
import { existsSync } from 'node:fs'
import { homedir } from 'node:os'
import { join, resolve } from 'node:path'
import { readText } from '../../../util/src/platform.js'
import { isSharedFolder, upFrom } from './paths.js'
import { run } from './processes.js'

/** In a submodule, `.git` is a file that names a folder in the outer repository. A worktree's names another. */
const SUBMODULE = /^gitdir: .*\/modules\/(?!.*\/worktrees\/)/
/** An ordinary file that git compares with the disk, and that has no conflict. */
const INDEX_ENTRY = /^H 100\d{3} (\w+) 0\t(.*)/s

/** What a repository ignores besides that which its `.gitignore` files name. */
export interface Exclusions {
  /** Files of patterns, which may be missing. An earlier one wins. */
  lists: string[]
  ignoresCase: boolean
}

const gitIn = (cwd: string, ...args: string[]): ReturnType<typeof run> =>
  run(['git', '-c', 'core.fsmonitor=false', ...args], { cwd })

export const isRepository = (folder: string): boolean => existsSync(join(folder, '.git'))

/** The top folder of the nearest repository, which may be a submodule. One of a home's dotfiles does not count. */
export const nearestRepository = (folder: string): string | undefined =>
  upFrom(folder).find((each) => isRepository(each) && !isSharedFolder(each))

/** Its top folder, or that of the repository whose submodule it is. One of a home's dotfiles does not count. */
export function repositoryOf(folder: string): string | undefined {
  const tops = upFrom(folder).filter((each) => !isSharedFolder(each) && isRepository(each))
  return tops.find((top) => !SUBMODULE.test(readText(join(top, '.git')))) ?? tops.at(-1)
}

/** The digest that git gives a file with these bytes. */
export function blobId(bytes: Buffer): string {
  return createHash('sha1').update(`blob ${bytes.length}\0`).update(bytes).digest('hex')
}

/** By path, the `blobId` of each file that is as git last saw it. */
export function unchangedFiles(top: string): Map<string, string> {
  const git = (...args: string[]): string[] | undefined => gitIn(top, ...args).output?.split('\0')
  const ids = new Map<string, string>()
  const entries = git('ls-files', '-z', '--stage', '-v')
  const changed = entries && git('diff-files', '-z', '--name-status', '--ignore-submodules')
  if (!entries || !changed) return ids
  const changedNames = new Set(changed.filter((_, index) => index % 2 === 1))
  for (const entry of entries) {
    const [, id, name] = INDEX_ENTRY.exec(entry) ?? []
    if (id && name && !changedNames.has(name)) ids.set(join(top, name), id)
  }
  return ids
}

/** Their paths, in Unicode's composed form. Nothing if git cannot tell. */
export function trackedFiles(top: string): Set<string> | undefined {
  // The tag before each name keeps a space at the start of the first.
  const entries = gitIn(top, 'ls-files', '-z', '-t').output?.split('\0')
  return entries && new Set(entries.filter(Boolean).map((entry) => join(top, entry.slice(2)).normalize()))
}

/** The files and folders that a pattern matches, tracked or not, spelled as by `trackedFiles`. None if git cannot tell. */
export function ignoredPaths(top: string): Set<string> {
  const git = (...args: string[]): string[] => gitIn(top, '--no-optional-locks', ...args).output?.split('\0') ?? []
  const status = git('status', '-z', '--ignored=matching', '-unormal', '--no-renames', '--ignore-submodules')
  const tracked = git('ls-files', '-z', '-t', '--cached', '--ignored', '--exclude-standard')
  const names = [
    ...status.filter((entry) => entry.startsWith('!! ')).map((entry) => entry.slice(3)),
    ...tracked.filter(Boolean).map((entry) => entry.slice(2)),
  ]
  return new Set(names.map((name) => resolve(top, name).normalize()))
}

/** The folder that a repository's worktrees share. */
function commonFolderOf(top: string): string {
  const own = resolve(top, /^gitdir: (.*)/.exec(readText(join(top, '.git')))?.[1] ?? '.git')
  return resolve(own, readText(join(own, 'commondir')).trim())
}

/** `top` need not be a repository, since the user's own list counts anywhere. */
export function exclusionsOf(top: string): Exclusions {
  const common = commonFolderOf(top)
  const user = join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'git')
  function setting(name: string, type: 'path' | 'bool'): string | undefined {
    const { output, errorText } = gitIn(top, 'config', `--${type}`, `core.${name}`)
    if (output !== undefined || !errorText) return output
    // Without git, a plain line in one of its usual files still counts.
    const texts = [join(user, 'config'), join(homedir(), '.gitconfig'), join(common, 'config')].map((file) =>
      readText(file),
    )
    const lines = texts.join('\n').matchAll(new RegExp(`^[ \\t]*${name}[ \\t]*=[ \\t]*"?([^"#;\\r\\n]*)`, 'gim'))
    return [...lines]
      .at(-1)?.[1]
      ?.trim()
      .replace(/^~(?=\/)/, homedir)
  }
  return {
    lists: [join(common, 'info/exclude'), resolve(top, setting('excludesFile', 'path') ?? join(user, 'ignore'))],
    ignoresCase: setting('ignoreCase', 'bool') === 'true',
  }
}
