/** A stand-in for a project's folders, in which Cargo may write what it likes. */
import { constants, copyFileSync, cpSync, mkdirSync, readdirSync, statSync, symlinkSync } from 'node:fs'
import { basename, join, sep } from 'node:path'

/** What we write ourselves, and what Cargo has no use for. */
const LEFT_OUT = new Set(['Cargo.toml', 'Cargo.lock', 'node_modules', '.git'])

export const isWithin = (path: string, folder: string): boolean => join(path, sep).startsWith(join(folder, sep))

/** The colon is that of a drive. */
export const mirrored = (scratch: string, path: string): string => join(scratch, 'mirror', path.replace(/^(\w):/, '$1'))

export function link(from: string, to: string): void {
  const stats = statSync(from, { throwIfNoEntry: false })
  // Windows links files only for administrators.
  if (stats?.isFile() && process.platform === 'win32') copyFileSync(from, to)
  else if (stats) symlinkSync(from, to, 'junction')
}

function copy(from: string, to: string): void {
  const filter = (path: string): boolean => {
    const stats = statSync(path, { throwIfNoEntry: false })
    return basename(path) !== 'node_modules' && Boolean(stats?.isFile() || stats?.isDirectory())
  }
  cpSync(from, to, { recursive: true, filter, mode: constants.COPYFILE_FICLONE })
}

/**
 * `packages` says of each package's folder whether it has a build script. Such a package is copied, since the script may
 * write beside its sources. All else is linked.
 */
export function mirror(folder: string, packages: Map<string, boolean>, scratch: string, isCopied = false): void {
  const copies = packages.get(folder) ?? isCopied
  mkdirSync(mirrored(scratch, folder), { recursive: true })
  for (const name of readdirSync(folder)) {
    const path = join(folder, name)
    if ([...packages.keys()].some((home) => isWithin(home, path))) mirror(path, packages, scratch, copies)
    else if (LEFT_OUT.has(name) || (name === 'target' && packages.has(folder))) continue
    else if (copies && !isWithin(scratch, path)) copy(path, mirrored(scratch, path))
    else link(path, mirrored(scratch, path))
  }
}
