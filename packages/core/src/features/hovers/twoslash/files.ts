/** `@filename: a.ts`, which starts a file of its own. */
import { extname, posix } from 'node:path'
import type { Line } from '../../../format/listing.js'
import { SNIPPET } from '../servers/presets/preset.js'
import { saidBy } from './comment.js'

export interface FenceFile {
  name: string
  /** Of the server's languages. A file in none, such as JSON, is only there to be imported. */
  lang: string | undefined
  lines: Line[]
}

const LANGUAGES = new Map([
  ['ts', 'typescript'],
  ['tsx', 'tsx'],
  ['js', 'javascript'],
  ['jsx', 'jsx'],
])

const languageOf = (name: string): string | undefined => LANGUAGES.get(extname(name).replace(/^\.[cm]?/, ''))

/** A prelude stands above each file. */
export function splitFiles(lines: Line[], lang: string): FenceFile[] {
  const prelude = lines.filter(({ origin }) => origin === 'prelude')
  const first: FenceFile = { name: '', lang, lines: [...prelude] }
  const named = new Map<string, FenceFile>()
  let current = first
  for (const line of lines.slice(prelude.length)) {
    const written = /^@filename:\s*(.*[^\s/])/i.exec(saidBy(line))?.[1]
    if (written) {
      const name = posix.join('.', written.replaceAll('\\', '/'))
      const own = languageOf(name)
      // A name that comes again goes on with its file.
      current = named.get(name) ?? { name, lang: own, lines: own ? [...prelude] : [] }
      named.set(name, current)
    }
    if (current.lang || !written) current.lines.push(line)
  }
  const [extension] = [...LANGUAGES].find(([, id]) => id === lang) ?? ['ts']
  // Other files know the first as Twoslash names it. Alone, it must not hide the project's own index.
  const isIndex = named.size > 0 && ![...named.keys()].some((name) => /^index\.\w+$/.test(name))
  first.name = `${isIndex ? 'index' : SNIPPET}.${extension}`
  const hasCode = first.lines.slice(prelude.length).some((line) => line.text.trim() && !saidBy(line))
  return [...(hasCode || named.size === 0 ? [first] : []), ...named.values()]
}
