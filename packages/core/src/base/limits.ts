import { error, type Mistake, START } from './mistakes.js'

/** Bytes of UTF-8 in one block. */
export const LARGEST_BLOCK = 10_000_000
/** Bytes of a file. No encoding takes more than four for each of UTF-8's, so a longer one is surely over that limit. */
export const LARGEST_SOURCE = 4 * LARGEST_BLOCK + 4
/** Levels of brackets in one definition, its own braces included. */
export const DEEPEST_NESTING = 32
/** Characters in a line that gets colours: some grammars take quadratic time. */
const LONGEST_LINE = 20_000
/** Constructs open at once in code. Every token lists them all, so depth costs time and memory squared. */
export const DEEPEST_CODE = 256

/** The limit for colours that `line` passes, in words, if any. */
export function limitPassedBy(line: string): string | undefined {
  if (line.length <= DEEPEST_CODE) return undefined
  if (line.length > LONGEST_LINE && (line.length > 2 * LONGEST_LINE || [...line].length > LONGEST_LINE)) {
    return `${LONGEST_LINE.toLocaleString('en')} characters`
  }
  let depth = 0
  for (const char of line) {
    if ('([{'.includes(char) && ++depth > DEEPEST_CODE) return `${DEEPEST_CODE} open brackets`
    if (')]}'.includes(char) && depth > 0) depth--
  }
  return undefined
}

export function tooLarge(): Mistake {
  return error(
    'block-too-large',
    START,
    `This block passes the limit of ${LARGEST_BLOCK / 1e6} MB a block. Split it up.`,
  )
}
