/** The names that we make up, and how they are kept from readers. */

/** The class around a fragment. */
export const WRAPPER = 'CodenotesFence'

/** With its package, and with our method, in which a local class lies. */
const AS_QUALIFIER = new RegExp(`(?:[\\w$]+\\.)*${WRAPPER}\\.(?:run\\$\\d+\\(\\)\\.)?`, 'g')

export const withoutWrapper = (words: string): string =>
  words.replace(AS_QUALIFIER, '').replace(new RegExp(` (?:for|in|from) the type ${WRAPPER}\\b`), '')
