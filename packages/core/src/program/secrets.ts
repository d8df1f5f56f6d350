/** A server works out values and passes documentation on, so the hover of a public name may quote a private file. */
import { readText } from '../../../util/src/platform.js'
import { once } from '../../../util/src/remember.js'

/** A string, which the server may have cut short, or a number. */
const LITERAL = /(?<!\w)(["'])((?:\\.|(?!\1)[^\\\n])+)(\1|$)|(?<![\w.])(\d{3,}(?:\.\d+)?)(?: \(0x\w+\))?/gm
const WORD = /[\p{L}\p{N}_]{4,}/gu
/** Words that no markup has changed. */
const PHRASE = /[\p{L}\p{N}][\p{L}\p{N} ,]{10,}[\p{L}\p{N}]/u

/** Whether a piece of text is in a private file, and in no public one. */
export type IsSecret = (piece: string) => boolean

/** The files that one server may have read. */
export class Sources {
  private readonly hidden: string[] = []
  private readonly open: string[] = []
  private readonly texts = new Map<string, string>()
  private readonly known = new Map<string, boolean>()

  constructor(files: string[], isPrivate: (path: string) => boolean) {
    for (const path of files) (isPrivate(path) ? this.hidden : this.open).push(path)
  }

  /** For answers about the public `text`, which also uses the private files `more`. Nothing, if there is no secret. */
  testFor(text: string, more: string[]): IsSecret | undefined {
    if (this.hidden.length + more.length === 0) return undefined
    const isOnlyIn = (paths: string[], piece: string): boolean =>
      this.hold(paths, piece) && !this.hold(this.open, piece)
    return (piece) =>
      !text.includes(piece) && (once(this.known, piece, () => isOnlyIn(this.hidden, piece)) || isOnlyIn(more, piece))
  }

  private hold(paths: string[], piece: string): boolean {
    return paths.some((path) => once(this.texts, path, () => readText(path)).includes(piece))
  }
}

/** With `…` for each secret literal. */
export function elideCode(code: string, isSecret: IsSecret): string {
  return code.replace(LITERAL, (literal, quote = '', string?: string, closer = '', number = '') => {
    // A string may have been joined from several.
    const pieces = string ? [string, ...(string.match(WORD) ?? [])] : [number]
    return pieces.some(isSecret) ? `${quote}…${closer}` : literal
  })
}

/** A method inherits the documentation of the one that it overrides. In any other, only code can hold a value. */
export function elideDocs(docs: string, isSecret: IsSecret): string {
  const [phrase] = PHRASE.exec(docs) ?? []
  return phrase && isSecret(phrase) ? '' : docs.replace(/(`+)[^`]+\1/g, (code) => elideCode(code, isSecret))
}
