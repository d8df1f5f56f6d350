/** `@filename: a.ts`, which starts a file of its own. */
import { extname, posix } from 'node:path'
import { SNIPPET } from '../../project/scratch.js'
import { addedLine, bySection, type CodeLine } from '../code.js'
import type { CodeFile } from '../language.js'
import { withoutRepeatedImports } from './imports.js'
import { codeOf, outlineOf } from './statements.js'

const LANGUAGES = new Map([
  ['ts', 'typescript'],
  ['tsx', 'tsx'],
  ['js', 'javascript'],
  ['jsx', 'jsx'],
])

const languageOf = (name: string): string | undefined => LANGUAGES.get(extname(name).replace(/^\.[cm]?/, ''))

/** Its name does not start as a plain fence's does, so that the fence becomes a project. */
const DECLARATIONS = `modules.${SNIPPET}.d.ts`

const isDeclarations = (name: string): boolean => /\.d\.[cm]?ts$/.test(name)

const MODULE_DECLARATION = /\bdeclare\s+module\s*"+\s*(?:\{\s*\})?/g
/** What only the declaration of a whole module may hold. */
const NOT_IN_AUGMENTATION = /\bimport\s|\bexport\s*(?:default\b|[={*])/

/** In a module, `declare module` could only add to one that exists. */
function needsDeclarationFile(section: CodeLine[]): boolean {
  if (!section.some(({ text }) => /\bdeclare\s+module\b/.test(text))) return false
  const code = codeOf(section)
  const others = outlineOf(code, 0).replace(MODULE_DECLARATION, '')
  return /^[\s;]*$/.test(others) && NOT_IN_AUGMENTATION.test(outlineOf(code, 1))
}

const ASSIGNS_EXPORTS = /(?:\bmodule\.exports|(?<![\w$.])exports(?=[.[]))(?:\.[\w$]+|\["+\])?\s*=(?!=)/

/** A fence is a module, so that its names meet no global ones. One that assigns its exports is one already. */
function asModule(file: CodeFile): CodeFile {
  const { name, lang, lines } = file
  const isCommonJs = /\.[cm]?jsx?$/.test(name) && ASSIGNS_EXPORTS.test(codeOf(lines))
  if (!lang || isDeclarations(name) || isCommonJs || name.endsWith('.cjs')) return file
  return { ...file, lines: [...lines, addedLine('export {}')] }
}

/** A prelude stands above each file, except one of declarations, which an import would make a module. */
export function splitFiles(all: CodeLine[], lang: string, commentText: (line: CodeLine) => string): CodeFile[] {
  const [extension] = [...LANGUAGES].find(([, id]) => id === lang) ?? ['ts']
  const namesFile = (line: CodeLine): boolean => /^@filename:/i.test(commentText(line))
  const canDeclare = extension.startsWith('ts') && !all.some(namesFile)
  const ambient = new Set(canDeclare ? bySection(all).filter(needsDeclarationFile).flat() : [])
  const lines = all.filter((line) => !ambient.has(line))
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
      current = named.get(name) ?? { name, lang: own, lines: own && !isDeclarations(name) ? [...above] : [] }
      named.set(name, current)
      if (own) lastScript = current
    }
    if (current.lang || !written) current.lines.push(line)
  }
  // Other files know the first as Twoslash names it. Alone, it must not hide the project's own index.
  const isIndex = named.size > 0 && ![...named.keys()].some((name) => /^index\.\w+$/.test(name))
  first.name = `${isIndex ? 'index' : SNIPPET}.${extension}`
  const hasCode = first.lines.slice(above.length).some((line) => line.text.trim() && !commentText(line))
  if (ambient.size > 0) named.set(DECLARATIONS, { name: DECLARATIONS, lang: 'typescript', lines: [...ambient] })
  const files = [...(hasCode || named.size === 0 ? [first] : []), ...named.values()]
  return files.map((file) => asModule({ ...file, lines: withoutRepeatedImports(file.lines) }))
}
