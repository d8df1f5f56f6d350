/** A name in a source that stands for something of the site's own. */
export interface Use {
  /** The number of its line, and that line's text. */
  row: number
  text: string
  /** Its offsets there. */
  start: number
  end: number
  /** The real path of the file that defines it. */
  path: string
  /** Where in that file: `row:offset`, or `0` for the file as a whole. */
  symbol: string
  /** This is that place. */
  isDefinition: boolean
}
