/** `--browse`: which files become pages, where each is written, and the folders that they lie in. */
import { closeSync, openSync, readdirSync, readSync } from 'node:fs'
import { basename, dirname, join, posix, relative, resolve, sep } from 'node:path'
import { realPathOf, statOf } from '../../../toolchains/src/project/files.js'
import { ignoredUnder } from '../../../toolchains/src/project/ignored.js'
import { decode } from '../../../util/src/encoding.js'

/** Paths in a site are from its top, with forward slashes. */
export interface Entry {
  name: string
  /** Of the file or folder. Absolute. */
  path: string
  /** Of its page. */
  page: string
  parent: Folder | undefined
  /** Its place among its parent's entries. */
  index: number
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
}

export const isFolder = (entry: Entry): entry is Folder => 'entries' in entry
export const isMarkdown = (path: string): boolean => /\.(?:md|markdown)$/i.test(path)
/** Markdown may show these, so they are copied. */
export const isPicture = (path: string): boolean => /\.(?:png|jpe?g|gif|webp|avif|svg|ico)$/i.test(path)
const isReadme = (name: string): boolean => /^readme(?:\.(?:md|markdown|txt|rst))?$/i.test(name)

/** So that the tree lists no file that gets no page. One that cannot be read is reported later. */
export function isBinary(path: string): boolean {
  try {
    const start = Buffer.alloc(4096)
    const file = openSync(path, 'r')
    const length = readSync(file, start)
    closeSync(file)
    return !decode(start.subarray(0, length))
  } catch {
    return false
  }
}

/** The README of the folder that all inputs share is the front page, though it may be no input itself. */
export function readmeIn(folder: string): string[] {
  const names = statOf(folder) ? readdirSync(folder).filter(isReadme).sort() : []
  return names
    .filter((name) => isMarkdown(name))
    .slice(0, 1)
    .map((name) => relative('.', join(folder, name)))
}

/** `files` lie under the absolute folder `root`. */
export function planSite(files: string[], root: string, title: string | undefined): Site {
  const top: Folder = {
    name: title ?? basename(root),
    path: root,
    page: 'index.html',
    parent: undefined,
    index: 0,
    entries: [],
  }
  const isPrivate = ignoredUnder(root)
  const mayAttach = (path: string): boolean => !isPrivate(path)
  const site: Site = { top, folders: [top], entries: new Map([[root, top]]), isPrivate, mayAttach }
  const pathIn = (path: string): string => relative(root, path).replaceAll(sep, '/')
  // In lower case, for disks that ignore it.
  const taken = new Set(['index.html'])

  function folderAt(path: string): Folder {
    let folder = site.entries.get(path) as Folder | undefined
    if (!folder) {
      const parent = folderAt(dirname(path))
      folder = { name: basename(path), path, page: `${pathIn(path)}/index.html`, parent, index: 0, entries: [] }
      parent.entries.push(folder)
      site.entries.set(path, folder)
      site.folders.push(folder)
      taken.add(folder.page.toLowerCase())
    }
    return folder
  }

  function pageOf(path: string, parent: Folder): string {
    const name = basename(path)
    if (!parent.hasFront && (isReadme(name) || /^index\.(?:md|markdown)$/.test(name))) {
      parent.hasFront = true
      return parent.page
    }
    let stem = pathIn(path)
    if (isMarkdown(name) && !taken.has(stem.replace(/[^.]+$/, 'html').toLowerCase()))
      stem = stem.replace(/\.[^.]+$/, '')
    while (taken.has(`${stem}.html`.toLowerCase())) stem += '_'
    taken.add(`${stem}.html`.toLowerCase())
    return `${stem}.html`
  }

  // A README in Markdown has the first claim to its folder's page.
  const rank = (path: string): number => (isReadme(basename(path)) ? Number(!isMarkdown(path)) : 2)
  const paths = files.map((file) => resolve(file)).sort((a, b) => rank(a) - rank(b))
  const parents = paths.map((path) => folderAt(dirname(path)))
  for (const [index, path] of paths.entries()) {
    const parent = parents[index] as Folder
    const entry = { name: basename(path), path, page: pageOf(path, parent), parent, index: 0 }
    parent.entries.push(entry)
    site.entries.set(path, entry)
    const real = realPathOf(path)
    if (!site.entries.has(real)) site.entries.set(real, entry)
  }
  const { compare } = new Intl.Collator('en', { numeric: true })
  for (const { entries } of site.folders) {
    entries.sort((a, b) => Number(isFolder(b)) - Number(isFolder(a)) || compare(a.name, b.name))
    for (const [index, entry] of entries.entries()) entry.index = index
  }
  return site
}

/** Relative, so that the site works from any folder and from `file://`. */
export function linkBetween(from: Entry, page: string): string {
  const way = posix.relative(posix.dirname(`/${from.page}`), `/${page}`)
  return way.split('/').map(encodeURIComponent).join('/')
}
