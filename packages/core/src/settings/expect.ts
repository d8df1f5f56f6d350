import { suggest } from '../../../util/src/suggest.js'
import { type Mistake, START, warning } from '../base/mistakes.js'

/** Any string, of which an editor offers `Known`. */
export type Suggested<Known extends string> = Known | (string & {})

/** An option that cannot be used. */
export class OptionError extends TypeError {}

export function expectOption(name: string, holds: boolean, wanted: string): void {
  if (!holds) throw new OptionError(`Option \`${name}\` must be ${wanted}.`)
}

/** A warning for each key of `given` that is not `known`. */
export function unknownOptions(given: object, known: readonly string[], prefix = ''): Mistake[] {
  return Object.entries(given)
    .filter(([name, value]) => value !== undefined && !known.includes(name))
    .map(([name]) => warning('unknown-option', START, `Unknown option \`${prefix}${name}\`. ${suggest(name, known)}`))
}

export function expectKeys(name: string, given: object, known: string[]): void {
  const unknown = Object.keys(given).find((key) => !known.includes(key))
  if (unknown) throw new OptionError(`Option \`${name}\` has no key \`${unknown}\`. Use ${known.join(', ')}.`)
}
