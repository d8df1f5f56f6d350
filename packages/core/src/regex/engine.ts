/**
 * Oniguruma, asked as little as possible. Grammars want the same patterns in hundreds of combinations.
 * Here each is compiled once, and run only where a prefilter says that it could be the next match.
 */
import { createOnigurumaEngine } from 'shiki/engine/oniguruma'
import type { IOnigMatch, OnigString } from 'shiki/textmate'
import type { PatternScanner, RegexEngine } from 'shiki/types'
import { type Line, OTHER, Pattern, type Search } from './pattern.js'
import { loadWasm } from './wasm.js'

/** Enough for dozens of languages at once. Heredoc and tag names make new patterns without end. */
const MOST_PATTERNS = 8192
const NOT_ASCII = /[\u0080-\uffff]/
/** Beyond ASCII, all but the punctuation and symbols that no class of letters takes. */
const MAY_BE_LETTER = /(?![\0-\x7f])(?:\p{Alphabetic}|[^\p{P}\p{S}])/u

export async function createEngine(): Promise<RegexEngine> {
  const oniguruma = await createOnigurumaEngine(await loadWasm())
  const patterns = new Map<string, Pattern>()
  const compiled = new Map<string, PatternScanner>()
  let lines = 0

  function intern(source: string): Pattern {
    if (patterns.size >= MOST_PATTERNS) patterns.clear()
    const pattern = patterns.get(source) ?? new Pattern(source, search)
    patterns.set(source, pattern)
    return pattern
  }

  function compile(source: string): PatternScanner {
    if (compiled.size >= MOST_PATTERNS) {
      for (const old of compiled.values()) old.dispose?.()
      compiled.clear()
    }
    const scanner = oniguruma.createScanner([source])
    compiled.set(source, scanner)
    return scanner
  }

  const search: Search = (source, line, from) => {
    line.native ??= oniguruma.createString(line.content)
    return (compiled.get(source) ?? compile(source)).findNextMatchSync(line.native, from, 0)?.captureIndices
  }

  return {
    createScanner: (sources) =>
      new Choice(sources.map((source) => intern(typeof source === 'string' ? source : source.source))),
    createString: (content): Line => ({
      content,
      id: ++lines,
      hasAsciiLetters: !NOT_ASCII.test(content) || !MAY_BE_LETTER.test(content),
      lowerCase: '',
      native: undefined,
      dispose,
    }),
  }
}

function dispose(this: Line): void {
  this.native?.dispose?.()
}

/** The patterns of one rule. The match is the first of them at the first place that has one. */
class Choice implements PatternScanner {
  private readonly byCharacter = new Array<Pattern[] | undefined>(OTHER + 1).fill(undefined)

  constructor(private readonly patterns: Pattern[]) {}

  findNextMatchSync(text: string | OnigString, start: number): IOnigMatch | null {
    const line = text as Line
    const { content } = line
    const from = start | 0
    for (let at = from; at <= content.length; at++) {
      const code = at < content.length ? Math.min(content.charCodeAt(at), OTHER) : OTHER
      const candidates = this.byCharacter[code] ?? this.startingWith(code)
      for (let index = 0; index < candidates.length; index++) {
        const pattern = candidates[index] as Pattern
        if (pattern.matchesAt(line, from, at))
          return { index: this.patterns.indexOf(pattern), captureIndices: pattern.captures }
      }
    }
    return null
  }

  private startingWith(code: number): Pattern[] {
    const candidates = this.patterns.filter((pattern) => pattern.mayStartWith(code))
    this.byCharacter[code] = candidates
    return candidates
  }
}
