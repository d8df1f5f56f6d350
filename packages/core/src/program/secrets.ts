/** A server works out values, so the hover of a public name may hold a literal that only a private file has. */
import { readText } from '../../../util/src/platform.js'
import { once } from '../../../util/src/remember.js'

/** A string, which the server may have cut short, or a number. */
const LITERAL = /(?<!\w)(["'])((?:\\.|(?!\1)[^\\\n])+)(\1|$)|(?<![\w.])(\d{3,}(?:\.\d+)?)(?: \(0x\w+\))?/gm
const WORD = /[\p{L}\p{N}_]{4,}/gu

export class Secrets {
  private readonly hidden: string[] = []
  private readonly open: string[] = []
  private readonly texts = new Map<string, string>()
  private readonly known = new Map<string, boolean>()

  /** `files` are those that a server may have read. */
  constructor(files: string[], isPrivate: (path: string) => boolean) {
    for (const path of files) (isPrivate(path) ? this.hidden : this.open).push(path)
  }

  /** Gives `said` with `…` for each such literal. It is about the public `text`, which also uses the private files `more`. */
  elide(said: string, text: string, more: string[]): string {
    if (this.hidden.length + more.length === 0) return said
    const holds = (paths: string[], piece: string): boolean =>
      paths.some((path) => once(this.texts, path, () => readText(path)).includes(piece))
    const isSecret = (piece: string): boolean =>
      !text.includes(piece) &&
      (once(this.known, piece, () => holds(this.hidden, piece) && !holds(this.open, piece)) ||
        (holds(more, piece) && !holds(this.open, piece)))
    return said.replace(LITERAL, (literal, quote = '', string?: string, closer = '', number = '') => {
      // A string may have been joined from several.
      const pieces = string ? [string, ...(string.match(WORD) ?? [])] : [number]
      return pieces.some(isSecret) ? `${quote}…${closer}` : literal
    })
  }
}
