/** Finds the source files under a folder. */
import { join } from 'node:path'
import { entriesIn, realPathOf, statOf } from './files.js'

/** Folders that tools fill. They would change every fingerprint, and installed packages are known by their lock file. */
export interface Generated {
  names?: string[]
  /** A folder that holds one of these files, whatever its name. */
  marks?: string[]
  /** By the name of a file, the folder beside it. Elsewhere that is a name like any other. */
  beside?: Record<string, string>
}

export interface Filter {
  /** Matches the names of the files that count. */
  names: RegExp
  generated: Generated[]
  /** Asked of each folder whose name starts with a dot, and of all in it. By default, those are passed over. */
  takesHidden?(path: string, isFolder: boolean): boolean
}

export interface Sources {
  files: string[]
  /** The real path of each folder that was read. */
  folders: Set<string>
}

const ALWAYS: Generated = {
  names: ['.git', 'node_modules', '_site', '_astro', '_next', 'codenotes-index'],
  marks: ['CACHEDIR.TAG', 'pagefind-entry.json'],
}
const OUR_SCRIPTS = new Set(['codenotes.js', 'codenotes-browse.js'])

/** Follows links, and reads no folder twice. It stops soon after finding `most` files and folders. */
export function sourcesUnder(tops: string[], { names, generated, takesHidden }: Filter, most = Infinity): Sources {
  const rules = [ALWAYS, ...generated]
  const marks = rules.flatMap((rule) => rule.marks ?? [])
  const skipped = rules.flatMap((rule) => rule.names ?? [])
  const beside = rules.flatMap((rule) => Object.entries(rule.beside ?? {}))
  const files: string[] = []
  const folders = new Set<string>()

  function visit(folder: string, real: string, isInHidden: boolean): void {
    if (folders.has(real) || files.length + folders.size > most) return
    const entries = entriesIn(folder).sort((a, b) => (a.name < b.name ? -1 : 1))
    const present = new Set(entries.map(({ name }) => name))
    if (!tops.includes(folder) && marks.some((mark) => present.has(mark))) return
    folders.add(real)
    for (const entry of entries) {
      const { name } = entry
      const isSource = names.test(name) && !OUR_SCRIPTS.has(name)
      if (entry.isFile() && !isSource) continue
      if (skipped.includes(name) || beside.some(([file, made]) => made === name && present.has(file))) continue
      const path = join(folder, name)
      const kind = entry.isSymbolicLink() ? statOf(path) : entry
      const isFolder = kind?.isDirectory() === true
      const isHidden = isInHidden || (isFolder && name.startsWith('.'))
      if (isHidden && !takesHidden?.(path, isFolder)) continue
      if (isFolder) visit(path, entry.isSymbolicLink() ? realPathOf(path) : join(real, name), isHidden)
      else if (isSource && kind?.isFile()) files.push(path)
    }
  }

  for (const top of tops) visit(top, realPathOf(top), false)
  return { files, folders }
}
