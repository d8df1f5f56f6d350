/** `--browse`: which files become pages, where each is written, and the folders that they lie in. */
import { basename, dirname, join, posix, relative, resolve } from 'node:path'
import { LARGEST_BLOCK } from '../../../rehype/src/host.js'
import { entriesIn, realPathOf, statOf } from '../../../toolchains/src/project/files.js'
import { Addresses } from '../addresses.js'
import { startOf } from '../files.js'
import type { Privacy } from '../private/privacy.js'
import { escapePath } from './format.js'

/** Paths in a site are from its top, with forward slashes. */
export interface Entry {
  name: string
  /** Of the file or folder. Absolute. */
  path: string
  /** Of its page. */
  page: string
  parent: Folder | undefined
}

export interface Folder extends Entry {
  /** Folders first. */
  entries: (Entry | Folder)[]
  /** Its page is that of its README. */
  hasFront?: boolean
}

export interface Site {
  top: Folder
  folders: Folder[]
  /** By absolute path: files and folders, and files by their real paths too. */
  entries: Map<string, Entry>
  /** Whether the project keeps the file at this absolute path to itself. */
  isPrivate(path: string): boolean
  /** Whether a file that a page shows or links to may be copied into the site, though it may be no input. */
  mayAttach(path: string): boolean
  /** Where the copy of a file under the top lies. That is its own path, unless that clashes with another name. */
  placeOf(path: string): string
}

export const isFolder = (entry: Entry): entry is Folder => 'entries' in entry
/** Its page is its folder's, as a README's is. */
export const isFolderFront = (entry: Entry): boolean => entry.page === entry.parent?.page
export const isMarkdown = (path: string): boolean => /\.(?:md|markdown)$/i.test(path)
/** Markdown may show these, so they are copied. */
export const isPicture = (path: string): boolean => /\.(?:png|jpe?g|gif|webp|avif|svg|ico)$/i.test(path)
/** Its first thousands of bytes may be plain text, but it is no source. */
export const isPdf = (text: string): boolean => text.startsWith('%PDF-')
const isReadme = (name: string): boolean => /^readme(?:\.(?:md|markdown|txt|rst))?$/i.test(name)

/** So that the tree lists no file that gets no page. One that cannot be read is reported later. */
function isBinary(path: string): boolean {
  const start = startOf(path)
  return start === undefined || isPdf(start)
}

function hasPage(path: string): boolean {
  const stats = statOf(path)
  return stats?.isFile() === true && stats.size <= LARGEST_BLOCK && !isPicture(path) && !isBinary(path)
}

/** The README of the folder that all inputs share is the front page, though it may be no input itself. */
export function readmesIn(folder: string): string[] {
  return entriesIn(folder)
    .map(({ name }) => name)
    .filter((name) => isReadme(name) && isMarkdown(name))
    .sort()
    .map((name) => relative('.', join(folder, name)))
}

/** `files` lie under the absolute folder `root`. */
export function planSite(files: string[], root: string, title: string | undefined, privacy: Privacy): Site {
  const top: Folder = {
    name: title ?? basename(root),
    path: root,
    page: 'index.html',
    parent: undefined,
    entries: [],
  }
  const addresses = new Addresses(root)
  const site: Site = {
    top,
    folders: [top],
    entries: new Map([[root, top]]),
    isPrivate: (path) => privacy.isPrivate(path),
    mayAttach: (path) => privacy.mayAttach(path, isPicture(path)),
    placeOf: (path) => addresses.ofCopy(path),
  }

  function folderAt(path: string): Folder {
    let folder = site.entries.get(path) as Folder | undefined
    if (!folder) {
      const parent = folderAt(dirname(path))
      folder = {
        name: basename(path),
        path,
        page: `${addresses.ofFolder(path)}index.html`,
        parent,
        entries: [],
      }
      parent.entries.push(folder)
      site.entries.set(path, folder)
      site.folders.push(folder)
    }
    return folder
  }

  function pageOf(path: string, parent: Folder): string {
    const name = basename(path)
    if (!parent.hasFront && (isReadme(name) || /^index\.(?:md|markdown)$/.test(name))) {
      parent.hasFront = true
      return parent.page
    }
    return addresses.ofPage(path, isMarkdown(name))
  }

  // A README in Markdown has the first claim to its folder's page.
  const rank = (path: string): number => (isReadme(basename(path)) ? Number(!isMarkdown(path)) : 2)
  const all = files.map((file) => resolve(file))
  // A folder has the first claim to its name, since the addresses of all in it depend on that.
  for (const path of all) addresses.ofFolder(dirname(path))
  const paths = all.filter(hasPage).sort((a, b) => rank(a) - rank(b))
  const parents = paths.map((path) => folderAt(dirname(path)))
  for (const [index, path] of paths.entries()) {
    const parent = parents[index] as Folder
    const entry = { name: basename(path), path, page: pageOf(path, parent), parent }
    parent.entries.push(entry)
    site.entries.set(path, entry)
    const real = realPathOf(path)
    if (!site.entries.has(real)) site.entries.set(real, entry)
  }
  for (const path of all.filter(isPicture)) addresses.ofCopy(path)
  const { compare } = new Intl.Collator('en', { numeric: true })
  for (const { entries } of site.folders) {
    entries.sort((a, b) => Number(isFolder(b)) - Number(isFolder(a)) || compare(a.name, b.name))
  }
  return site
}

/** Relative, so that the site works from any folder and from `file://`. */
export function linkBetween(from: Entry, page: string): string {
  return escapePath(posix.relative(posix.dirname(`/${from.page}`), `/${page}`))
}
