/** What comes of a name that was not found is `any`, also where no error is. */
import type { FenceRules } from '../language.js'

/** A name, a module or an export that is missing. */
const NOT_FOUND = /^(?:2304|2305|2307|2552|2614|2724|18004)$/

export const findGuesses: FenceRules['findGuesses'] = (lines, errorAt) => {
  const isNotFound = (line: (typeof lines)[number]): boolean =>
    [...line.text.matchAll(/[\w$]+/g)].some(({ index }) =>
      NOT_FOUND.test(errorAt({ line, start: index, end: index + 1 })?.code ?? ''),
    )
  const isUnsure = lines.some(isNotFound)
  return (_, { signature }) => isUnsure && /: any(?:\[\])?$/.test(signature)
}
