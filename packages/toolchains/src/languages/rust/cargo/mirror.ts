/** The mirror of a Cargo project, which can follow the project's changes. Cargo then sees by the files' times what to build. */
import { constants, copyFileSync, existsSync, lstatSync, mkdirSync, rmSync, unlinkSync, utimesSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { entriesIn, statOf, writeWhole } from '../../../project/files.js'
import { link, mirroredPath, mirrorIn } from '../../../project/mirror.js'
import { isInside, upFrom } from '../../../project/paths.js'
import { repositoryOf } from '../../../project/repository.js'
import { folderOf, isBuildScript, type Project } from './metadata.js'

const OUR_OWN = ['Cargo.toml', 'Cargo.lock']
const UNUSED = ['node_modules', '.git']

export class Mirror {
  /** By the folder of each package. One with a build script is copied, since the script may write beside its sources. */
  private readonly isCopied: Map<string, boolean>
  /** Those that are folders in the mirror too, and no links. */
  private readonly opened = new Set<string>()
  /** For each copied file, what tells that the original has changed. */
  private readonly stamps = new Map<string, string>()

  private readonly repository: string | undefined

  constructor(
    { top, packages }: Project,
    private readonly scratch: string,
  ) {
    const own = packages.map((each) => [folderOf(each), each.targets.some(isBuildScript)] as const)
    this.isCopied = new Map([[top, false], ...own])
    this.repository = repositoryOf(top)
    for (const folder of this.isCopied.keys()) this.open(folder)
  }

  readonly place = (path: string): string => mirroredPath(mirrorIn(this.scratch), path)

  /** Call it before writing in the folder's place, which may be a link into the project until then. */
  open(folder: string): void {
    for (const each of upFrom(folder).reverse()) {
      // A package may read what lies above it, such as `../README.md` or `../proto`.
      const isNear = each === folder || this.packageOf(each) || (this.repository && isInside(this.repository, each))
      if (this.opened.has(each) || !isNear) continue
      this.opened.add(each)
      this.fill(each)
    }
  }

  /** Gives a file another text until the next `refresh`. */
  replace(path: string, text: string): void {
    this.open(dirname(path))
    writeWhole(this.place(path), text)
    this.stamps.set(path, 'replaced')
  }

  refresh(): void {
    for (const path of this.stamps.keys()) {
      if (statOf(path)?.isFile()) continue
      rmSync(this.place(path), { force: true })
      this.stamps.delete(path)
    }
    for (const folder of this.opened) this.fill(folder)
  }

  private packageOf(path: string): string | undefined {
    return upFrom(path).find((folder) => this.isCopied.has(folder))
  }

  private fill(folder: string): void {
    this.makeFolder(folder)
    const isCopied = this.isCopied.get(this.packageOf(folder) ?? '')
    for (const entry of entriesIn(folder)) {
      const { name } = entry
      const path = join(folder, name)
      if (this.opened.has(path) || this.isCopied.has(path) || UNUSED.includes(name)) continue
      if (OUR_OWN.includes(name) ? this.opened.has(folder) : name === 'target' && this.isCopied.has(folder)) continue
      if (this.stamps.has(path) || (isCopied && entry.isFile())) this.copy(path)
      else if (isCopied && entry.isDirectory() && this.holdsSources(path, name)) this.fill(path)
      else link(path, this.place(path))
    }
  }

  private holdsSources(folder: string, name: string): boolean {
    return !name.startsWith('.') && !existsSync(join(folder, 'CACHEDIR.TAG')) && !isInside(folder, this.scratch)
  }

  private makeFolder(folder: string): void {
    for (const each of upFrom(folder).reverse()) {
      const stats = lstatSync(this.place(each), { throwIfNoEntry: false })
      if (stats?.isDirectory()) continue
      if (stats) unlinkSync(this.place(each))
      mkdirSync(this.place(each), { recursive: true })
    }
  }

  private copy(path: string): void {
    const { size, mtimeMs, ctimeMs } = statOf(path) ?? {}
    const stamp = `${size} ${mtimeMs} ${ctimeMs}`
    if (this.stamps.get(path) === stamp) return
    const copy = this.place(path)
    rmSync(copy, { force: true, recursive: true })
    copyFileSync(path, copy, constants.COPYFILE_FICLONE)
    // Some systems copy the time too.
    utimesSync(copy, new Date(), new Date())
    this.stamps.set(path, stamp)
  }
}
