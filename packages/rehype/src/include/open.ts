/** Finds and reads the file that a fence names, or says why that cannot be done. */
import { existsSync } from 'node:fs'
import { basename } from 'node:path'
import {
  error,
  FENCE,
  type IncludedFile,
  inFile,
  languageOfFile,
  type Mistake,
  quote,
} from '../../../core/src/index.js'
import type { PluginSettings } from '../options.js'
import type { FoundBlock } from '../read/block.js'
import { admit, pathOf } from './boundary.js'
import { guessedEncoding, readIncluded } from './read.js'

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

export function openFile(
  wanted: Pick<IncludedFile, 'name' | 'selector'>,
  block: FoundBlock,
  base: string,
  settings: PluginSettings & { isPrivate?(path: string): boolean },
  dependencies: Map<string, string | undefined>,
): { file?: IncludedFile; mistakes: Mistake[] } {
  const { name } = wanted
  const fail = (ruleId: string, problem: string, advice = ''): { mistakes: Mistake[] } => ({
    mistakes: [
      { ...error(ruleId, FENCE, `Cannot include ${quote(name)}: ${problem}.${advice}`), fatal: !settings.lenient },
    ],
  })
  const path = pathOf(name, base, settings.include)
  const admitted = admit(path, settings.include)
  if ('refusal' in admitted) return fail('include-refused', admitted.refusal, whereabouts(name, path, settings.include))

  if (settings.isPrivate?.(path)) {
    for (const each of [path, admitted.real]) dependencies.set(each, undefined)
    return fail('include-refused', 'the project keeps it private, and the site would publish it')
  }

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
