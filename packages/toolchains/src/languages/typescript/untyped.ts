/**
 * To `tsc`, an installed package with no types has every export. It can read the package's code instead, but then
 * misjudges most of what is built at run time. So it is believed only about names, and only of a plain package.
 */
import { createRequire } from 'node:module'
import { join } from 'node:path'
import type { Diagnostic } from 'vscode-languageserver-protocol'
import { readText } from '../../../../util/src/platform.js'
import { messageOf } from '../../lsp/diagnostics.js'
import { realPathOf } from '../../project/files.js'
import { findPackage } from '../../project/find.js'

export const READS_PACKAGES = { maxNodeModuleJsDepth: 10 }

const NAMED_IMPORT = /\}\s*(?:from|=\s*require\()\s*['"](((?:@[\w.-]+\/)?\w[\w.-]*)(?:\/[^'"\n]*)?)['"]/g
/** Any use of `exports` but to assign one name, or one object that is written out. */
const DYNAMIC_EXPORT = /\bexports\b(?!\.[\w$]+|\s*=\s*\{[\w$\s,:.]*\}|, ['"]__esModule)|\bexports\s*=\s*\{[^}]*\.\.\./
const NO_SUCH_EXPORT = [2305, 2459, 2460, 2614, 2724]

function isPlainAndUntyped(specifier: string, name: string, folder: string): boolean {
  const home = findPackage(name, folder)?.folder
  // TypeScript reads a linked package anyway.
  if (!home || !realPathOf(home).includes('node_modules') || findPackage(`@types/${name}`, folder)) return false
  const manifest = readText(join(home, 'package.json'))
  if (/"typ(?:es|ings)"\s*:/.test(manifest)) return false
  if (JSON.parse(manifest).type === 'module') return true
  try {
    return !DYNAMIC_EXPORT.test(readText(createRequire(join(folder, '/')).resolve(specifier)))
  } catch {
    return false
  }
}

/** Those from which `text` imports by name. */
export const plainPackagesIn = (text: string, folder: string): string[] =>
  [...text.matchAll(NAMED_IMPORT)].flatMap(([, specifier = '', name = '']) =>
    isPlainAndUntyped(specifier, name, folder) ? specifier : [],
  )

export const isMissingExport = (found: Diagnostic, packages: string[]): boolean =>
  NO_SUCH_EXPORT.includes(Number(found.code)) && packages.some((name) => messageOf(found).includes(`"${name}"`))
