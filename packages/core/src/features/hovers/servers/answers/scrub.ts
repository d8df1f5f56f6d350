/** Takes out of a server's words whatever tells of the machine that built the page. */
import { existsSync, realpathSync } from 'node:fs'
import { homedir } from 'node:os'
import { basename, join } from 'node:path'
import { unescape as decode } from 'node:querystring'
import { upFrom } from '../find.js'
import { SNIPPET } from '../presets/preset.js'

const FILE_LINK = /\[((?:[^[\]\n]|\[[^[\]\n]*\])*)\]\(<?file:(?:[^()\s]|\([^()\s]*\))*>?\)/g
const FILE_AUTOLINK = /<(file:[^\s<>]*)>/g
const FILE_URL = /file:\/\/(\/[^\s<>)"'`]*)/g
const ABSOLUTE_PATH = /(?<![\w.:/~*-])(?:[A-Za-z]:)?(?:\/(?:[\w@.+~%-]|\\[_.-])+){2,}/g
const SOURCE_FILE = /\.(?:[ch](?:pp|xx|c|h)?|go|rs|pyi?|[cm]?[jt]sx?)$/
/** Documentation speaks of these without meaning any one machine. */
const COMMON = /^\/(?:tmp|usr|var|etc|opt|home|srv)?$/
/** Markdown may have escaped the underscores. */
const MADE_UP = new RegExp(`${SNIPPET.replace('_', '\\\\?_')}(?:\\\\?_(?:\\d+|[jt]sx?))?`, 'g')

/** What `text`, the author's own code, holds stays as it is. */
export function scrubber(root: string, scratch: string, text: string): (words: string) => string {
  const own = [root, realpathSync(root)].flatMap((folder) => [join(scratch, 'mirror', folder), folder])
  const above = [scratch, ...own.flatMap(upFrom), homedir()].filter(
    (folder) => !COMMON.test(folder) && !scratch.startsWith(`${folder}/`),
  )
  const folders = [...new Set([...own, ...above])]
    .map((folder) => folder.replaceAll('\\', '/'))
    .sort((a, b) => b.length - a.length)

  function shorten(written: string): string {
    const path = written.replaceAll('\\', '')
    if (text.includes(path)) return written
    const inPackage = /.*\/(?:node_modules|site-packages|dist-packages)\/(.+)/.exec(path)?.[1]
    return inPackage ?? (SOURCE_FILE.test(path) && existsSync(path) ? basename(path) : written)
  }

  return (words) => {
    let clean = words
      .replace(FILE_LINK, '$1')
      .replace(FILE_AUTOLINK, '$1')
      .replace(FILE_URL, (url, path: string) =>
        text.includes(url) || !existsSync(decode(path).replace(/#.*/, '')) ? url : basename(path),
      )
    // As plain text, since a project's path may hold any character.
    for (const folder of folders) {
      if (clean.includes(folder) && !text.includes(folder)) {
        const escaped = folder.replace(/[^\w/]/g, '\\$&')
        clean = clean.replace(
          new RegExp(`(?:file://)?(?<![\\w.])${escaped}(?![\\w-])(?:/(?:\\S*/)?node_modules/|(/))?`, 'g'),
          (all, slash) => (all.endsWith('node_modules/') ? '' : slash ? './' : '.'),
        )
      }
    }
    return clean.replace(ABSOLUTE_PATH, shorten).replace(MADE_UP, 'example')
  }
}
