/** Checks that no language server makes. */
import { knownLanguage } from '../languages/index.js'
import type { Compilation } from '../languages/language.js'
import type { Findings } from '../lsp/types.js'
import type { Checker } from './checker.js'
import { checkByCommand } from './command.js'

export const isServer = (checker: Checker, lang: string): boolean => !checker.check && !knownLanguage(lang)?.compiler

/** For a checker that is no server. Rejects with a `ServerError`. */
export async function compile(checker: Checker, compilation: Compilation): Promise<Findings> {
  const language = checker.check ? undefined : await knownLanguage(compilation.lang)?.compiler?.()
  return language ? language.compilerFor(checker.root).check(compilation) : checkByCommand(checker, compilation)
}
