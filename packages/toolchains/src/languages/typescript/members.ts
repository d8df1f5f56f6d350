/**
 * Without `strict`, an object that JavaScript writes out has every member. So `lib.nope()` passes, if the library is
 * `module.exports = {…}`. A strict check knows better, and is believed where nothing can add to that object.
 */
import { createRequire } from 'node:module'
import { isAbsolute, join } from 'node:path'
import type { Diagnostic } from 'vscode-languageserver-protocol'
import { readText } from '../../../../util/src/platform.js'

export const CLOSES_OBJECTS = { noImplicitAny: true }

/** A library, as a text names it. */
export interface Library {
  /** A variable, or a call of `require`. */
  written: string
  code: string
}

const IMPORTS = [
  /\b(?:const|let|var)\s+([\w$]+)\s*=\s*require\(['"]([^'"\n]+)['"]\)(?=[ \t]*(?:[;,]|\/\/|$))/gm,
  /\bimport\s+([\w$]+)(?:\s*,\s*\{[^}]*\})?\s+from\s*['"]([^'"\n]+)['"]/g,
  /\b(require\(['"]([^'"\n]+)['"]\))(?=\.)/g,
]
const COMMENT = /^\s*\/\*[\s\S]*?\*\/|(?:^|\s)\/\/.*/gm
const EXPORT = /^(?:module\.exports\s*=|export\s+default)\s*(?:(?=\{)|(\w+);?\s*$|require\(['"](.+?)['"]\);?\s*$)/m
/** The ways in which a method adds to its own object. */
const ADDS_MEMBERS = /\bthis\[|\(this,/
const MAY_GROW = /(?<!\bconsole\.\w+)[(,]\s*([\w$]+)\s*(?=[,)])|(?<![\w$])([\w$]+)\[[^\]\n]*\]\s*=(?!=)/g
const MOST_REEXPORTS = 3
const NO_SUCH_MEMBER = [2339, 2551]

/** Nothing, unless the module exports an object that is written out, and that it hands to no other code. */
function codeOfPlainObject(specifier: string, from: string, depth = 0): string | undefined {
  let [path, code] = ['', '']
  try {
    path = createRequire(from).resolve(specifier)
    if (isAbsolute(path)) code = readText(path).replace(COMMENT, '')
  } catch {
    // The check itself says so, if the module is missing.
  }
  const [statement, name, inner] = EXPORT.exec(code) ?? []
  if (!statement) return undefined
  const declaration = new RegExp(`^(?:const|let|var)\\s+${name}\\s*=\\s*(?=\\{)`, 'm')
  if (name && !declaration.test(code)) return undefined
  const rest = code.replace(EXPORT, '').replace(declaration, '')
  const otherUse = new RegExp(`(?<![\\w'"\`/])(?:exports${name ? `|${name}` : ''})\\b(?!\\.)`)
  if (otherUse.test(rest) || ADDS_MEMBERS.test(rest)) return undefined
  if (!inner) return code
  const more = depth < MOST_REEXPORTS ? codeOfPlainObject(inner, path, depth + 1) : undefined
  return more && `${code}\n${more}`
}

/** Not one that `text` hands to a function, which may be a plugin that adds to it, or gives a member by key. */
export const plainObjectsIn = (text: string, folder: string): Library[] =>
  IMPORTS.flatMap((pattern) => [...text.matchAll(pattern)]).flatMap(([, written = '', specifier = '']) => {
    const isHandedOn = [...text.matchAll(MAY_GROW)].some(([, argument, owner]) => (argument ?? owner) === written)
    const code = !isHandedOn && codeOfPlainObject(specifier, join(folder, '/'))
    return code ? { written, code } : []
  })

/** A member that the text or the library assigns is not missing. */
export function isMissingMember({ code, range }: Diagnostic, text: string, libraries: Library[]): boolean {
  if (!NO_SUCH_MEMBER.includes(Number(code))) return false
  const lines = text.split('\n').slice(0, range.start.line + 1)
  const line = lines.pop() ?? ''
  const name = line.slice(range.start.character, range.end.character)
  const before = [...lines, line.slice(0, range.start.character)].join('\n').trimEnd()
  if (!before.endsWith('.')) return false
  const owner = before.slice(0, -1).trimEnd()
  const assigns = (source: string): boolean =>
    [...source.matchAll(/\.([\w$]+)\s*(?:\?\?|\|\|)?=(?!=)/g)].some(([, assigned]) => assigned === name)
  return libraries.some(
    ({ written, code }) =>
      owner.endsWith(written) &&
      !/[\w$.]/.test(owner.at(-written.length - 1) ?? '') &&
      !assigns(text) &&
      !assigns(code),
  )
}
