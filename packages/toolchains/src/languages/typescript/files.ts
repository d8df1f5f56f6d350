/** `@filename: a.ts`, which starts a file of its own. */
import { extname, posix } from 'node:path'
import { SNIPPET } from '../../project/scratch.js'
import { type CodeLine, isOwn } from '../code.js'
import type { CodeFile } from '../language.js'

const LANGUAGES = new Map([
  ['ts', 'typescript'],
  ['tsx', 'tsx'],
  ['js', 'javascript'],
  ['jsx', 'jsx'],
])

const languageOf = (name: string): string | undefined => LANGUAGES.get(extname(name).replace(/^\.[cm]?/, ''))

const IMPORT = /^import\s.*\sfrom\s*['"].*['"];?\s*$/

/** A fence may show an import that its context has too, and a name can be imported only once. */
function withoutRepeats(lines: CodeLine[]): CodeLine[] {
  const keyOf = ({ text }: CodeLine): string => text.replace(/[\s;'"]/g, '')
  const last = new Map(lines.filter(({ text }) => IMPORT.test(text)).map((line) => [keyOf(line), line]))
  return lines.filter((line) => isOwn(line) || (last.get(keyOf(line)) ?? line) === line)
}

/** A prelude stands above each file, except one of declarations, which an import would make a module. */
export function splitFiles(lines: CodeLine[], lang: string, commentText: (line: CodeLine) => string): CodeFile[] {
  const [extension] = [...LANGUAGES].find(([, id]) => id === lang) ?? ['ts']
  const above = lines.slice(0, lines.findLastIndex(({ origin }) => origin === 'prelude') + 1)
  const first: CodeFile = { name: '', lang, lines: [...above] }
  const named = new Map<string, CodeFile>()
  let current = first
  let lastScript = first
  for (let index = above.length; index < lines.length; index++) {
    const line = lines[index] as CodeLine
    if (line.section !== lines[index - 1]?.section) current = lastScript
    const written = /^@filename:\s*(.*[^\s/])/i.exec(commentText(line))?.[1]
    if (written) {
      const path = posix.join('.', written.replaceAll('\\', '/'))
      const name = posix.basename(path).includes('.') ? path : `${path}.${extension}`
      const own = languageOf(name)
      // A name that comes again goes on with its file.
      current = named.get(name) ?? { name, lang: own, lines: own && !/\.d\.[cm]?ts$/.test(name) ? [...above] : [] }
      named.set(name, current)
      if (own) lastScript = current
    }
    if (current.lang || !written) current.lines.push(line)
  }
  // Other files know the first as Twoslash names it. Alone, it must not hide the project's own index.
  const isIndex = named.size > 0 && ![...named.keys()].some((name) => /^index\.\w+$/.test(name))
  first.name = `${isIndex ? 'index' : SNIPPET}.${extension}`
  const hasCode = first.lines.slice(above.length).some((line) => line.text.trim() && !commentText(line))
  const files = [...(hasCode || named.size === 0 ? [first] : []), ...named.values()]
  return files.map((file) => ({ ...file, lines: withoutRepeats(file.lines) }))
}
