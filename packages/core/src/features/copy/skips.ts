/** For each line, how many characters a copy leaves out at its start. */
export type Skips = number[]

/** In place of a number of characters: the whole line. */
export const WHOLE_LINE = -1
