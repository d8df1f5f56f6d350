/** Takes out of a server's words whatever tells of the machine that built the page. */
import { existsSync } from 'node:fs'
import { homedir } from 'node:os'
import nodePath, { type PlatformPath } from 'node:path'
import { unescape as decode } from 'node:querystring'
import { realPathOf } from './files.js'
import { foldersPattern } from './folders-pattern.js'
import { type Folders, SNIPPET } from './scratch.js'

export interface Machine {
  path: PlatformPath
  home: string
  exists(path: string): boolean
  realPath(path: string): string
}

const FILE_LINK = /\[((?:[^[\]\n]|\[[^[\]\n]*\])*)\]\(<?file:(?:[^()\s]|\([^()\s]*\))*>?\)/g
const FILE_AUTOLINK = /<(file:[^\s<>]*)>/g
const FILE_URL = /file:\/\/(\/[^\s<>)"'`]*)/g
const ABSOLUTE_PATH = /(?<![\w.:/~*-])(?:[A-Za-z]:)?(?:\/(?:[\w@.+~%-]|\\[_.-])+){2,}/g
/** Its folders may have spaces, as `Program Files` does. */
const WINDOWS_PATH = /(?<!\w)[A-Za-z]:(?:(?:\\+|\/)[^\\/\n"'`<>|:*?]+(?=[\\/]))+(?:\\+|\/)[\w@.+~%-]*\w/g
const IN_PACKAGE = /^.*\/(?:node_modules|site-packages|dist-packages)\/(.+)/
/** Markdown may have escaped the underscores. */
const MADE_UP = new RegExp(`${SNIPPET.replace('_', '\\\\?_')}(?:\\\\?_[a-z\\d]+)?`, 'g')
/** What stands before the path by which a server names a module. */
const BEFORE_MODULE = /(?:\b(?:module|namespace) '?|\bimport\()["']$/i
/** What stands before a string in a type or a value. */
const BEFORE_STRING = /(?:[:=|,?{>]\s+|[(<[]\s*|\btype '|\bextends )["'`]$/i
const LOOK_BACK = 40

const HERE: Machine = { path: nodePath, home: homedir(), exists: existsSync, realPath: realPathOf }

export interface PrivatePaths extends Folders {
  /** Of source files. The path of one that exists is cut to its name, wherever it lies. */
  extensions: string[]
}

/** What `text`, the author's own code, holds stays as it is. */
export function scrubber(
  { root, scratch, extensions }: PrivatePaths,
  text: string,
  machine = HERE,
): (words: string) => string {
  const { path: paths, home, exists } = machine
  const isWindows = paths.sep === '\\'
  const folders = foldersPattern(paths, [root, machine.realPath(root), home], scratch)
  const plain = (written: string): string => written.replace(/\\+/g, isWindows ? '/' : '')
  const before = (words: string, at: number): string => words.slice(Math.max(0, at - LOOK_BACK), at)
  const isString = (lead: string): boolean => BEFORE_STRING.test(lead) && !BEFORE_MODULE.test(lead)

  /** A route such as "/app/settings" can start like the root, and the shorter the root is, the more often. */
  function isAuthors(folder: string, rest: string, lead: string): boolean {
    const path = plain(folder + rest).replace(/\.$/, '')
    if (text.includes(folder + rest) || text.includes(path)) return true
    if (isWindows || BEFORE_MODULE.test(lead) || path.includes(SNIPPET)) return false
    if (folder.lastIndexOf('/') === 0) return isString(lead) || !rest || !(exists(path) || IN_PACKAGE.test(path))
    return isString(lead) && !exists(path) && !path.startsWith(`${home}/`)
  }

  function fromFolder(match: RegExpExecArray): string {
    const { url, folder = '', rest = '' } = match.groups ?? {}
    const isOurs = plain(folder).startsWith(plain(scratch))
    if (url ? text.includes(match[0]) : !isOurs && isAuthors(folder, rest, before(match.input, match.index)))
      return match[0]
    const tail = isWindows ? plain(rest) : rest
    return /^.*\/node\\?_modules\/(.*)/.exec(tail)?.[1] ?? `.${tail}`
  }

  function withoutFolders(words: string): string {
    let clean = ''
    let from = 0
    for (const match of words.matchAll(folders)) {
      clean += words.slice(from, match.index) + fromFolder(match)
      from = match.index + match[0].length
    }
    return clean + words.slice(from)
  }

  function shorten(written: string, at: number, words: string): string {
    const path = plain(written)
    if (text.includes(path) || text.includes(written)) return written
    if (isString(before(words, at)) && (path.startsWith(`${root}/`) || !exists(path))) return written
    return (
      IN_PACKAGE.exec(path)?.[1] ??
      (extensions.includes(paths.extname(path).slice(1)) && exists(path) ? paths.basename(path) : written)
    )
  }

  function shortenUrl(url: string, written: string): string {
    const path = decode(written).replace(/#.*/, '')
    return text.includes(url) || !exists(isWindows ? path.slice(1) : path) ? url : paths.basename(written)
  }

  return (words) => {
    if (!/[\\/]/.test(words)) return words.replace(MADE_UP, 'example')
    const unlinked = words.replace(FILE_LINK, '$1').replace(FILE_AUTOLINK, '$1').replace(FILE_URL, shortenUrl)
    return withoutFolders(unlinked)
      .replace(isWindows ? WINDOWS_PATH : ABSOLUTE_PATH, shorten)
      .replace(MADE_UP, 'example')
  }
}
