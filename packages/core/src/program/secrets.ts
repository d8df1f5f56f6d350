/** A server works out values and passes documentation on, so the hover of a public name may quote a private file. */
import { readText } from '../../../util/src/platform.js'
import { once } from '../../../util/src/remember.js'

/** The server may have cut it short, and left it open. */
const STRING = /(["`])((?:\\.|(?!\1)[^\\\n])+)(\1|$)/
/** Neither an apostrophe nor the mark of a lifetime is a quote. */
const IN_SINGLE_QUOTES = /(?<=(?<!\w)b?)(')((?:\\.|[^'\\\n])+)('(?!\w)|(?<=…|\.\.\.)$)/
const NUMBER = /(?<![\w.])(\d{3,}(?:\.\d+)?)(?: \(0x\w+\))?/
const LITERAL = new RegExp([STRING, IN_SINGLE_QUOTES, NUMBER].map(({ source }) => source).join('|'), 'gm')
const WORD = /[\p{L}\p{N}]{4,}…?/gu
/** Words that no markup has changed. */
const PHRASE = /[\p{L}\p{N}][\p{L}\p{N} ,]{10,}[\p{L}\p{N}]/u
/** Two characters that lie in one word. A number may have a suffix. */
const JOINED = /^(?:\p{L}[\p{L}\p{N}]|\p{N}{2})$/u

/** Whether a piece of text is in a private file, and in no public one. */
export type IsSecret = (piece: string) => boolean

/** Not as a part of a longer word, unless `…` says that the piece goes on. */
function holds(text: string, piece: string): boolean {
  const sought = piece.replace(/(?<=.)…$/, '')
  const isInWord = (at: number): boolean => at > 0 && JOINED.test(text.slice(at - 1, at + 1))
  for (let at = text.indexOf(sought); at >= 0; at = text.indexOf(sought, at + 1))
    if (!isInWord(at) && (sought !== piece || !isInWord(at + sought.length))) return true
  return false
}

/** The files that one server may have read. */
export class Sources {
  private readonly texts = new Map<string, string>()
  private readonly known = new Map<string, boolean>()

  constructor(
    private readonly hidden: string[],
    private readonly open: string[],
  ) {}

  /** For answers about the public `text`, which also uses the private files `more`. Nothing, if there is no secret. */
  testFor(text: string, more: string[]): IsSecret | undefined {
    if (this.hidden.length + more.length === 0) return undefined
    const isOnlyIn = (paths: string[], piece: string): boolean =>
      this.hold(paths, piece) && !this.hold(this.open, piece)
    return (piece) =>
      !holds(text, piece) && (once(this.known, piece, () => isOnlyIn(this.hidden, piece)) || isOnlyIn(more, piece))
  }

  private hold(paths: string[], piece: string): boolean {
    const textOf = (path: string): string => once(this.texts, path, () => readText(path))
    return paths.some((path) => holds(textOf(path), piece))
  }
}

/** With `…` for each secret literal. */
export function elideCode(code: string, isSecret: IsSecret): string {
  return code.replace(LITERAL, (literal, ...groups: (string | undefined)[]) => {
    const [quote, string = '', closer] = groups.slice(groups[0] ? 0 : 3)
    if (!quote) return isSecret(groups[6] as string) ? '…' : literal
    const whole = string.replace(/(?<=.)\.\.\.$/, '…')
    // A string may have been joined from several, or have spanned lines.
    const words = whole.replace(/\\./g, ' ').match(WORD) ?? []
    // An error quotes code, which has literals of its own.
    return `${quote}${[whole, ...words].some(isSecret) ? '…' : elideCode(string, isSecret)}${closer}`
  })
}

/** A method inherits the documentation of the one that it overrides. In any other, only code can hold a value. */
export function elideDocs(docs: string, isSecret: IsSecret): string {
  const [phrase = docs.trim()] = PHRASE.exec(docs) ?? []
  if (phrase && isSecret(phrase)) return ''
  return docs.replace(/(`+)([^`]+)\1/g, (_, mark, code) => mark + elideCode(code, isSecret) + mark)
}
