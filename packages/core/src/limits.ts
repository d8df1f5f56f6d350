/** Bytes of UTF-8 in one block. */
export const LARGEST_BLOCK = 10_000_000
/** Levels of brackets in one definition, its own braces included. */
export const DEEPEST_NESTING = 32
/** Characters in a line that gets colours: some grammars take quadratic time. */
export const LONGEST_LINE = 20_000

export function isTooLong(line: string): boolean {
  return line.length > LONGEST_LINE && (line.length > 2 * LONGEST_LINE || [...line].length > LONGEST_LINE)
}
