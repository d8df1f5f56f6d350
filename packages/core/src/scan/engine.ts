/**
 * Oniguruma, used so that a cold build compiles little. Grammars ask for the same patterns in
 * hundreds of combinations; here each is compiled once, when a line first could match it.
 */
import { createOnigurumaEngine } from 'shiki/engine/oniguruma'
import type { IOnigMatch, OnigString } from 'shiki/textmate'
import type { PatternScanner, RegexEngine } from 'shiki/types'
import { meets, type Prefilter, prefilter } from './prefilter.js'

/** Enough for dozens of languages at once. Heredoc and tag names make new patterns without end. */
const MOST_PATTERNS = 8192
const NOT_ASCII = /[\u0080-\uffff]/
/** On an ASCII line these classes equal short ranges, which compile many times faster. */
const ASCII_CLASSES: Record<string, string> = { alnum: '0-9A-Za-z', alpha: 'A-Za-z', lower: 'a-z', upper: 'A-Z' }

interface Line extends OnigString {
  id: number
  ascii: boolean
  lowerCase?: string
  native?: OnigString
}

/** Uniform captures, and a pattern's last search: it stays true until the scan passes its match. */
interface Pattern {
  source: string
  asciiSource: string | undefined
  filter: Prefilter | undefined
  /** With `\G` or `\K` the result depends on where the search began. */
  reusable: boolean
  line: number
  from: number
  match: IOnigMatch | null
}

export async function createEngine(): Promise<RegexEngine> {
  const oniguruma = await createOnigurumaEngine(import('shiki/wasm'))
  const patterns = new Map<string, Pattern>()
  const compiled = new Map<string, PatternScanner>()
  let lines = 0

  function intern(source: string): Pattern {
    let pattern = patterns.get(source)
    if (!pattern) {
      if (patterns.size >= MOST_PATTERNS) patterns.clear()
      const reusable = !/\\[GK]/.test(source)
      pattern = { source, asciiSource: undefined, filter: undefined, reusable, line: 0, from: 0, match: null }
      patterns.set(source, pattern)
    }
    return pattern
  }

  function compile(source: string): PatternScanner {
    let scanner = compiled.get(source)
    if (!scanner) {
      if (compiled.size >= MOST_PATTERNS) {
        for (const old of compiled.values()) old.dispose?.()
        compiled.clear()
      }
      scanner = oniguruma.createScanner([source])
      compiled.set(source, scanner)
    }
    return scanner
  }

  function search(pattern: Pattern, line: Line, from: number): IOnigMatch | null {
    pattern.filter ??= prefilter(pattern.source)
    const { need, ignoreCase } = pattern.filter
    if (need && (line.ascii || !ignoreCase)) {
      if (ignoreCase) line.lowerCase ??= line.content.toLowerCase()
      if (!meets(need, ignoreCase ? (line.lowerCase as string) : line.content, from)) return null
    }
    pattern.asciiSource ??= forAscii(pattern.source)
    line.native ??= oniguruma.createString(line.content)
    return compile(line.ascii ? pattern.asciiSource : pattern.source).findNextMatchSync(line.native, from, 0)
  }

  function createString(content: string): Line {
    return {
      content,
      id: ++lines,
      ascii: !NOT_ASCII.test(content),
      lowerCase: undefined,
      native: undefined,
      dispose(this: Line) {
        this.native?.dispose?.()
      },
    }
  }

  function createScanner(sources: (string | RegExp)[]): PatternScanner {
    const list = sources.map((source) => intern(typeof source === 'string' ? source : source.source))
    return {
      findNextMatchSync(text, from) {
        const line = text as Line
        let best: IOnigMatch | null = null
        let bestIndex = 0
        let bestStart = Number.POSITIVE_INFINITY
        for (let index = 0; index < list.length && bestStart > from; index++) {
          const pattern = list[index] as Pattern
          const known = pattern.line === line.id && pattern.reusable && pattern.from <= from
          if (!known || (pattern.match && startOf(pattern.match) < from)) {
            pattern.match = search(pattern, line, from)
            pattern.line = line.id
            pattern.from = from
          }
          if (pattern.match && startOf(pattern.match) < bestStart) {
            best = pattern.match
            bestIndex = index
            bestStart = startOf(best)
          }
        }
        return best && { index: bestIndex, captureIndices: best.captureIndices }
      },
    }
  }

  return { createScanner, createString }
}

function startOf(match: IOnigMatch): number {
  return (match.captureIndices[0] as { start: number }).start
}

function forAscii(source: string): string {
  // Beside a `-` the range would be read differently; right after no `[` it may be no class at all.
  return source.replace(
    /(?<=\[[^\]]*|:\])(?<![-\\])\[:(alnum|alpha|lower|upper):\](?!-)/g,
    (all, name: string) => ASCII_CLASSES[name] ?? all,
  )
}
