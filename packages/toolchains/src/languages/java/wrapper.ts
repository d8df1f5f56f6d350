/** The names that we make up, and how they are kept from readers. */

/** The class around a fragment, unless a constructor names it. */
export const WRAPPER = 'CodenotesFence'
/** The method around its statements. */
export const METHOD = 'run$'

/** With all that stands before it. A local class lies in our method. */
const AS_QUALIFIER = new RegExp(`(?:[\\p{L}\\p{N}_$]+\\.)*(?:${WRAPPER}|run\\$\\(\\))\\.`, 'gu')

export const withoutWrapper = (words: string): string => words.replace(AS_QUALIFIER, '')

/** For a message, which cannot be left out as a hover is. */
export const inReadersWords = (message: string): string =>
  withoutWrapper(message)
    .replace(new RegExp(` (?:for|in|from) the type ${WRAPPER}\\b`), '')
    .replaceAll(`${WRAPPER}(`, 'this(')
    .replace(
      new RegExp(`(?:[Tt]he )?(?:type |class )?${WRAPPER}`, 'g'),
      (_, at) => `${at ? 't' : 'T'}he enclosing class`,
    )
