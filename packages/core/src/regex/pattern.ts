/** One of a grammar's patterns, which remembers what it found on the line at hand. */
import type { IOnigCaptureIndex, OnigString } from 'shiki/textmate'
import { ANY, NONE, only } from './characters.js'
import { forAscii } from './classes.js'
import { meets, type Prefilter, prefilter } from './prefilter.js'

/** Stands for every character beyond ASCII, and for the end of the line. Any pattern may start there. */
export const OTHER = 128
const NOWHERE = 2 ** 29

/** Oniguruma's search tries a pattern at every character. From this length on, that costs more than asking at each token. */
const SHORTEST_STEPPED = 150
/** On a longer line Oniguruma reads on to the end for each question. */
const LONGEST_STEPPED_LINE = 800
/** Syntax that a group around the pattern would change: a call of the whole, and comments. */
const UNWRAPPABLE = /\\[gQ]|\(\?[a-zA-Z-]*x/

export interface Line extends OnigString {
  id: number
  /** It has no letters or digits but those of ASCII. */
  hasAsciiLetters: boolean
  lowerCase: string
  native: OnigString | undefined
}

/** The first match of the pattern `source` from `from` on. */
export type Search = (source: string, line: Line, from: number) => IOnigCaptureIndex[] | undefined

export class Pattern {
  captures: IOnigCaptureIndex[] = []
  private readonly filter: Prefilter
  /** The result depends on where the search began: with `\G`, `\K`, or a leading `.*`, which Oniguruma tries once a line. */
  private readonly anchored: boolean
  /** It is asked whether it matches at one place, and not where it next does. */
  private readonly mayStep: boolean
  /** As Oniguruma gets it. Each form is made when a line first calls for it. */
  private readonly forms: (string | undefined)[] = [undefined, undefined, undefined, undefined]
  /** The last search, whose result stays true until the scan passes `until`. */
  private line = 0
  private from = 0
  private start = 0
  private until = 0

  constructor(
    private readonly source: string,
    private readonly search: Search,
  ) {
    this.filter = prefilter(source)
    this.anchored = /\\[GK]/.test(source) || (this.filter.firsts === ANY && /(?:(?<!\\)\.|\\[NO])\)*[*+{]/.test(source))
    this.mayStep = source.length >= SHORTEST_STEPPED && !this.anchored && !UNWRAPPABLE.test(source)
  }

  mayStartWith(code: number): boolean {
    return code === OTHER || (this.filter.firsts & only(code)) !== NONE
  }

  /** Whether a search from `from`, having found nothing before `at`, matches there. If so, see `captures`. */
  matchesAt(line: Line, from: number, at: number): boolean {
    const known = this.anchored ? this.from === from : this.from <= at && at <= this.until
    if (this.line !== line.id || !known) this.scope(line, this.anchored ? from : at)
    return this.start <= at
  }

  private scope(line: Line, from: number): void {
    this.line = line.id
    this.from = from
    this.start = NOWHERE
    this.until = NOWHERE
    if (!this.mayMatch(line, from)) return
    const steps = this.mayStep && line.content.length <= LONGEST_STEPPED_LINE
    const captures = this.search(this.formFor(line.hasAsciiLetters, steps), line, from)
    if (captures) {
      this.captures = captures
      this.start = (captures[0] as IOnigCaptureIndex).start | 0
    }
    this.until = steps ? from : this.start
  }

  private formFor(isAscii: boolean, steps: boolean): string {
    const index = Number(isAscii) + 2 * Number(steps)
    if (this.forms[index] === undefined) {
      // Ignoring case gives `[a-z]` members of several widths, which a lookbehind may refuse.
      const isKept = !isAscii || (this.filter.ignoreCase && /\(\?<[=!]/.test(this.source))
      const source = isKept ? this.source : forAscii(this.source)
      this.forms[index] = steps ? `\\G(?:${source})` : source
    }
    return this.forms[index]
  }

  private mayMatch(line: Line, from: number): boolean {
    const { need, ignoreCase } = this.filter
    if (!need || (ignoreCase && !line.hasAsciiLetters)) return true
    if (!ignoreCase) return meets(need, line.content, from)
    line.lowerCase ||= line.content.toLowerCase()
    return meets(need, line.lowerCase, from)
  }
}
