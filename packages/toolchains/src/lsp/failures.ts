/** What a server says of its own failures, and how the author is told. */
import { basename } from 'node:path'
import type { Preset } from './preset.js'

const CRASH = /\bpanicked at\b|^(?:panic|fatal error): |\binternal (?:compiler )?error\b|^Traceback \(most/i
/** A line whose level, after at most a date and a time, is that of an error. Or an exception. */
const ERROR_LINE =
  /^(?:[^a-z]*|\S*\d\S* )(?:(?:ERROR|FATAL|CRITICAL)\b|(?:[Ee]rror|[Ff]atal)(?:[:\]]| (?:while|in|loading)\b))|^(?:Uncaught )?[\w.]*(?:Error|Exception)(?: \[\w+\])?: |\blevel"?[=:] ?"?(?:error|fatal)\b/
const TIME = /\[?(?:\d{4}[/-]\d\d[/-]\d\d[ T])?\d\d:\d\d:\d\d(?:[.,]\d+)?Z?\]? ?/g
/** A stack trace, or the labels of a log's entry. */
const DETAIL = /\n\s*(?:at |goroutine |stack backtrace|\w+=)[\s\S]*/
const INTERPRETER = /^(?:node|npx|bunx?|deno|python[\d.]*|java|ruby|php)(?:\.exe|\.cmd)?$/
const LONGEST = 400

function nameOf([program = '', ...args]: readonly string[]): string {
  const script = INTERPRETER.test(basename(program)) && args.find((arg) => !arg.startsWith('-'))
  return basename(script || program)
}

export class Failures {
  /** The first since the last `take`. Later ones mostly follow from it. */
  private first: string | undefined
  private unfinishedLine = ''

  constructor(
    private readonly command: readonly string[],
    private readonly preset: Preset,
    private readonly scrub: (words: string) => string,
  ) {}

  /** For words that the protocol marks as an error. */
  record(words: string): void {
    this.first ??= this.describe(words)
  }

  /** The servers that we know write harmless errors to standard error, so there only a crash counts. */
  scanLog(chunk: string): void {
    const lines = (this.unfinishedLine + chunk).split(/\r?\n/)
    this.unfinishedLine = (lines.pop() as string).slice(0, LONGEST)
    const isKnown = this.preset.commands.length > 0
    for (const line of lines) if (CRASH.test(line) || (!isKnown && ERROR_LINE.test(line))) this.record(line)
  }

  take(): string | undefined {
    const { first } = this
    this.first = undefined
    return first
  }

  /** Without what differs from one time or machine to the next. Nothing, if the words are harmless. */
  describe(words: string): string | undefined {
    if (this.preset.harmless?.test(words)) return undefined
    const clean = this.scrub(words.replace(DETAIL, '').replace(TIME, '')).replace(/\s+/g, ' ').trim()
    const short = clean.length > LONGEST ? `${clean.slice(0, LONGEST)}…` : clean
    return `said that it failed: ${short.replace(/[.:]$/, '') || 'it gave no reason'}.`
  }

  /** Puts the server's name before what `describe` gave. */
  sentence(predicate: string): string {
    return `The language server \`${nameOf(this.command)}\` ${predicate}`
  }
}
