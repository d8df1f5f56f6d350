/**
 * Oniguruma, asked as little as possible. Grammars want the same patterns in hundreds of combinations.
 * Here each is compiled once, and run only where a prefilter says that it could be the next match.
 */
import { readFileSync } from 'node:fs'
import { createOnigurumaEngine } from 'shiki/engine/oniguruma'
import type { IOnigCaptureIndex, OnigString } from 'shiki/textmate'
import type { LoadWasmOptions, PatternScanner, RegexEngine } from 'shiki/types'
import { forAscii } from './classes.js'
import { meets, type Prefilter, prefilter } from './prefilter.js'

/** Enough for dozens of languages at once. Heredoc and tag names make new patterns without end. */
const MOST_PATTERNS = 8192
const NOT_ASCII = /[\u0080-\uffff]/
/** Stands for every character beyond ASCII, and for the end of the line. Any pattern may start there. */
const OTHER = 128
const NOWHERE = 2 ** 29

interface Line extends OnigString {
  id: number
  ascii: boolean
  lowerCase?: string
  native?: OnigString
}

/** A pattern with its last search, whose result stays true until the scan passes the match. */
interface Pattern {
  source: string
  asciiSource: string | undefined
  filter: Prefilter
  /** By character code: 1 if a match can start there, 2 if not, 0 if not yet asked. */
  starts: Uint8Array
  /** With `\G` or `\K` the result depends on where the search began. */
  anchored: boolean
  line: number
  from: number
  start: number
  captures: IOnigCaptureIndex[] | undefined
}

/** The file loads 50 ms faster than the module that holds it in Base64, but a bundler may have left it behind. */
async function loadWasm(): Promise<LoadWasmOptions> {
  try {
    return readFileSync(new URL(import.meta.resolve('shiki/onig.wasm')))
  } catch {
    return import('shiki/wasm')
  }
}

export async function createEngine(): Promise<RegexEngine> {
  const oniguruma = await createOnigurumaEngine(await loadWasm())
  const patterns = new Map<string, Pattern>()
  const compiled = new Map<string, PatternScanner>()
  let lines = 0

  function intern(source: string): Pattern {
    if (patterns.size >= MOST_PATTERNS) patterns.clear()
    const pattern = patterns.get(source) ?? createPattern(source)
    patterns.set(source, pattern)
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

  function search(pattern: Pattern, line: Line, from: number): void {
    pattern.line = line.id
    pattern.from = from
    pattern.start = NOWHERE
    if (!mayMatch(pattern.filter, line, from)) return
    pattern.asciiSource ??= forAscii(pattern.source)
    line.native ??= oniguruma.createString(line.content)
    const scanner = compile(line.ascii ? pattern.asciiSource : pattern.source)
    pattern.captures = scanner.findNextMatchSync(line.native, from, 0)?.captureIndices
    pattern.start = (pattern.captures?.[0]?.start ?? NOWHERE) | 0
  }

  function createScanner(sources: (string | RegExp)[]): PatternScanner {
    const list = sources.map((source) => intern(typeof source === 'string' ? source : source.source))
    const byCharacter = new Array<Pattern[] | undefined>(OTHER + 1).fill(undefined)
    return {
      // The match is the first pattern at the first place that has one, so places are tried in turn.
      findNextMatchSync(text, from) {
        const line = text as Line
        for (let at = from; at <= line.content.length; at++) {
          const code = at < line.content.length ? Math.min(line.content.charCodeAt(at), OTHER) : OTHER
          byCharacter[code] ??= list.filter((pattern) => startsAt(pattern, code))
          for (const pattern of byCharacter[code]) {
            const holds = pattern.anchored ? pattern.from === from : pattern.from <= at && at <= pattern.start
            if (pattern.line !== line.id || !holds) search(pattern, line, pattern.anchored ? from : at)
            if (pattern.start <= at)
              return { index: list.indexOf(pattern), captureIndices: pattern.captures as IOnigCaptureIndex[] }
          }
        }
        return null
      },
    }
  }

  const createString = (content: string): Line => ({
    content,
    id: ++lines,
    ascii: !NOT_ASCII.test(content),
    lowerCase: undefined,
    native: undefined,
    dispose,
  })

  return { createScanner, createString }
}

function dispose(this: Line): void {
  this.native?.dispose?.()
}

function createPattern(source: string): Pattern {
  return {
    source,
    asciiSource: undefined,
    filter: prefilter(source),
    starts: new Uint8Array(OTHER),
    anchored: /\\[GK]/.test(source),
    line: 0,
    from: 0,
    start: NOWHERE,
    captures: undefined,
  }
}

function startsAt({ starts, filter }: Pattern, code: number): boolean {
  if (code === OTHER) return true
  starts[code] ||= filter.startsAt(String.fromCharCode(code)) ? 1 : 2
  return starts[code] === 1
}

function mayMatch({ need, ignoreCase }: Prefilter, line: Line, from: number): boolean {
  if (!need || (ignoreCase && !line.ascii)) return true
  if (!ignoreCase) return meets(need, line.content, from)
  line.lowerCase ??= line.content.toLowerCase()
  return meets(need, line.lowerCase, from)
}
