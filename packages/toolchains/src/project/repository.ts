/** The git repository around a folder. Git itself only saves time, and need not be installed. */
import { createHash } from 'node:crypto'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { readText } from '../../../util/src/platform.js'
import { isSharedFolder, upFrom } from './paths.js'
import { run } from './processes.js'

/** In a submodule, `.git` is a file that names a folder in the outer repository. A worktree's names another. */
const SUBMODULE = /^gitdir: .*\/modules\/(?!.*\/worktrees\/)/
/** An ordinary file that git compares with the disk, and that has no conflict. */
const INDEX_ENTRY = /^H 100\d{3} (\w+) 0\t(.*)/s

/** Its top folder, or that of the repository whose submodule it is. One of a home's dotfiles does not count. */
export function repositoryOf(folder: string): string | undefined {
  const tops = upFrom(folder).filter((each) => !isSharedFolder(each) && existsSync(join(each, '.git')))
  return tops.find((top) => !SUBMODULE.test(readText(join(top, '.git')))) ?? tops.at(-1)
}

/** The digest that git gives a file with these bytes. */
export function blobId(bytes: Buffer): string {
  return createHash('sha1').update(`blob ${bytes.length}\0`).update(bytes).digest('hex')
}

/** By path, the `blobId` of each file that is as git last saw it. */
export function unchangedFiles(top: string): Map<string, string> {
  const git = (...args: string[]): string[] | undefined =>
    run(['git', '-c', 'core.fsmonitor=false', ...args], { cwd: top }).output?.split('\0')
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
