/** One of a grammar's patterns, which remembers what it found on the line at hand. */
import type { IOnigCaptureIndex, OnigString } from 'shiki/textmate'
import { forAscii } from './classes.js'
import { meets, type Prefilter, prefilter } from './prefilter.js'

/** Stands for every character beyond ASCII, and for the end of the line. Any pattern may start there. */
export const OTHER = 128
const NOWHERE = 2 ** 29

export interface Line extends OnigString {
  id: number
  ascii: boolean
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
  private asciiSource = ''
  /** The last search, whose result stays true until the scan passes `start`. */
  private line = 0
  private from = 0
  private start = 0

  constructor(
    private readonly source: string,
    private readonly search: Search,
  ) {
    this.filter = prefilter(source)
    this.anchored =
      /\\[GK]/.test(source) || (this.filter.firsts === undefined && /(?:(?<!\\)\.|\\[NO])\)*[*+{]/.test(source))
  }

  mayStartWith(code: number): boolean {
    return code === OTHER || (this.filter.firsts?.includes(String.fromCharCode(code)) ?? true)
  }

  /** Whether a search from `from`, having found nothing before `at`, matches there. If so, see `captures`. */
  matchesAt(line: Line, from: number, at: number): boolean {
    const known = this.anchored ? this.from === from : this.from <= at && at <= this.start
    if (this.line !== line.id || !known) this.look(line, this.anchored ? from : at)
    return this.start <= at
  }

  private look(line: Line, from: number): void {
    this.line = line.id
    this.from = from
    this.start = NOWHERE
    if (!this.mayMatch(line, from)) return
    // Ignoring case gives `[a-z]` members of several widths, which a lookbehind may refuse.
    this.asciiSource ||= this.filter.ignoreCase && /\(\?<[=!]/.test(this.source) ? this.source : forAscii(this.source)
    const captures = this.search(line.ascii ? this.asciiSource : this.source, line, from)
    if (captures) {
      this.captures = captures
      this.start = (captures[0] as IOnigCaptureIndex).start | 0
    }
  }

  private mayMatch(line: Line, from: number): boolean {
    const { need, ignoreCase } = this.filter
    if (!need || (ignoreCase && !line.ascii)) return true
    if (!ignoreCase) return meets(need, line.content, from)
    line.lowerCase ||= line.content.toLowerCase()
    return meets(need, line.lowerCase, from)
  }
}
