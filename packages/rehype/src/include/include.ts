/** Gives a fence with `file=` its file. */
import { existsSync } from 'node:fs'
import { basename } from 'node:path'
import {
  error,
  FENCE,
  holdsOnlyDefinitions,
  type IncludedFile,
  inFile,
  languageOfFile,
  lazy,
  type Meta,
  type Mistake,
  quote,
  warning,
} from '../../../core/src/index.js'
import type { PluginSettings } from '../options.js'
import type { FoundBlock } from '../read/block.js'
import { admit, pathOf } from './boundary.js'

/** Late, since the tables of encodings are large. */
const load = lazy(async () => ({ ...(await import('./read.js')), ...(await import('./encoding.js')) }))

/** The files that a document depends on, also those that are missing. Each has its text, if it was read. */
export type Dependencies = Map<string, string | undefined>

/** Other tools use `file=` for a title, or fill the fence first. */
export function wantsFile(meta: Meta, source: string): { name: string; selector?: string } | undefined {
  if (meta.file === undefined || !(meta.asWritten ? !source.trim() : holdsOnlyDefinitions(source))) return undefined
  const [, name = '', selector] = /^(.*?)(?:#([^#/]*))?$/s.exec(meta.file) ?? []
  return { name, selector }
}

/** Some hosts give a document a false name, from which a relative path then leads astray. The `/` form does not. */
function whereabouts(name: string, path: string, folders: string[]): string {
  const resolved = ` It was taken to be ${path}.`
  if (name.startsWith('/')) return resolved
  const steps = name.split('/').filter((step) => step !== '.' && step !== '..')
  const forms = steps.map((_, index) => `/${steps.slice(index).join('/')}`)
  const isThere = (form: string): boolean => {
    const admitted = admit(pathOf(form, '.', folders), folders)
    return 'real' in admitted && existsSync(admitted.real)
  }
  const example = quote(`file=${forms.find(isThere) ?? forms.at(-1) ?? '/'}`)
  return `${resolved} A path that starts with a slash, such as ${example}, is read from ${folders[0]}, wherever the document is.`
}

/** Nothing for a fence that wants no file. Otherwise the block gets the file's title and language, where it has none. */
export async function includeFile(
  block: FoundBlock,
  base: string,
  settings: PluginSettings,
  dependencies: Dependencies,
): Promise<{ file?: IncludedFile; mistakes: Mistake[] } | undefined> {
  const wanted = wantsFile(block.meta, block.source)
  if (!wanted) return undefined
  const { name } = wanted
  if (settings.include.length === 0) {
    const reason = `${quote(name)} is not included, since that is off. Name its folder in the option \`include\`, or with \`--include\`.`
    return { mistakes: [warning('include-off', FENCE, reason)] }
  }
  const fail = (ruleId: string, problem: string, advice = ''): { mistakes: Mistake[] } => ({
    mistakes: [
      { ...error(ruleId, FENCE, `Cannot include ${quote(name)}: ${problem}.${advice}`), fatal: !settings.lenient },
    ],
  })
  const path = pathOf(name, base, settings.include)
  const admitted = admit(path, settings.include)
  if ('refusal' in admitted) return fail('include-refused', admitted.refusal, whereabouts(name, path, settings.include))

  const { readIncluded, guessedEncoding } = await load()
  const read = readIncluded(admitted.real)
  for (const each of [path, admitted.real]) dependencies.set(each, 'text' in read ? read.text : undefined)
  if ('problem' in read)
    return fail(
      read.ruleId,
      read.problem,
      read.ruleId === 'include-missing' ? whereabouts(name, path, settings.include) : '',
    )
  block.meta.title ??= basename(path)
  block.lang ??= languageOfFile(path, read.text, settings)
  return { file: { ...wanted, path, text: read.text }, mistakes: read.guessed ? [inFile(guessedEncoding(read))] : [] }
}
