/** Finds the machine's own folders in text, however a server spells them. */
import type { PlatformPath } from 'node:path'
import { upFrom } from './paths.js'

/** Documentation speaks of these without meaning any one machine. */
const COMMON = /^(?:\/(?:tmp|usr|var|etc|opt|home|srv)?|[a-z]:\\(?:Users)?)$/i
const IN_NAME = String.raw`[^\s\\/"'\x60<>()[\],;:|*?]`

/** Markdown escapes punctuation, and a URL encodes it. */
function spellings(name: string): string {
  return name.replace(/[^A-Za-z\d]/gu, (mark) => {
    const literal = /[$()*+.?[\\\]^{|}]/.test(mark) ? `\\${mark}` : mark
    const encoded = encodeURIComponent(mark)
    return encoded === mark ? String.raw`\\?${literal}` : String.raw`(?:\\?${literal}|${encoded})`
  })
}

/**
 * Matches a path in one of `own`, in a folder above them, in a mirror of either, or in `scratch`. Its groups are `url`,
 * the innermost such `folder`, and the `rest`.
 */
export function foldersPattern(paths: PlatformPath, own: string[], scratch: string): RegExp {
  const isWindows = paths.sep === '\\'
  // A backslash is doubled in a string, and again in Markdown.
  const slash = isWindows ? String.raw`(?:/|\\{1,4})` : '/'
  const spell = (path: string): string => path.split(paths.sep).map(spellings).join(slash)
  const all = [...new Set(own.flatMap((folder) => upFrom(folder, paths)))].sort((a, b) => b.length - a.length)
  const mirror = String.raw`${spell(scratch)}${slash}mirror(?:\\?-\d+)?${isWindows ? `(?:${slash}[a-z][:_]?(?=${slash}))?` : ''}`
  const mirrored = all
    .filter((folder) => !COMMON.test(folder))
    .map((folder) => spell(folder.replace(/^[a-z]:|^\\/i, '')))
  const real = all.filter(
    (folder) => !COMMON.test(folder) && (own.includes(folder) || isWindows || !scratch.startsWith(`${folder}/`)),
  )
  const folder = [`${mirror}(?:${[...mirrored, ''].join('|')})`, spell(scratch), ...real.map(spell)].join('|')
  const rest = `(?:${slash}(?:${IN_NAME}${isWindows ? '' : String.raw`|\\[_.-]`})*)*`
  const url = `file://${isWindows ? '/?' : ''}`
  return new RegExp(
    String.raw`(?:(?<url>${url})|(?<![\w.]))(?<folder>${folder})(?![\w-])(?<rest>${rest})`,
    isWindows ? 'gi' : 'g',
  )
}
