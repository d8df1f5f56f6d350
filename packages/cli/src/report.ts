/** What the command says, all on standard error. */
import { resolve } from 'node:path'
import { getSystemErrorMap } from 'node:util'
import type { VFileMessage } from 'vfile-message'
import type { Findings } from '../../rehype/src/host.js'

/** How much of a long line is shown on each side of the place. */
const CONTEXT = 80

/** A file's text must not drive the terminal. */
const printable = (text: string): string => text.replace(/(?![\t\n])\p{Cc}/gu, '\ufffd')

export function say(text: string): void {
  progress('')
  process.stderr.write(`${printable(text)}\n`)
}

/** A line that the next one replaces. Only a terminal gets it. */
export function progress(text: string): void {
  if (!process.stderr.isTTY) return
  process.stderr.write(`\r\x1b[K${printable(text).slice(0, (process.stderr.columns || 80) - 1)}`)
}

const TERMINAL_PULSE_MS = 500

/** Shows `text()` now and then: with no terminal, as a line of its own every `ms`. Gives the function that stops it. */
export function pulse(text: () => string, ms: number): () => void {
  const { isTTY } = process.stderr
  const timer = setInterval(() => (isTTY ? progress : say)(text()), isTTY ? TERMINAL_PULSE_MS : ms).unref()
  return () => clearInterval(timer)
}

/** A message with a `file` is about one of those that are `included`. */
export function sayMessages(
  name: string,
  text: string,
  messages: VFileMessage[],
  included?: Findings['dependencies'],
): void {
  const linesOf = new Map<string | undefined, string[]>()
  for (const { file, line, column = 1, fatal, reason, ruleId } of messages) {
    const level = fatal ? 'error' : fatal === false ? 'warning' : 'note'
    say(`${file || name}${line ? `:${line}:${column}` : ''}: ${level}: ${reason} [${ruleId}]`)
    if (!linesOf.has(file)) linesOf.set(file, (file ? (included?.get(resolve(file)) ?? '') : text).split(/\r\n?|\n/))
    const written = linesOf.get(file)?.[(line ?? 0) - 1]
    if (!written) continue
    const from = Math.max(0, column - 1 - CONTEXT)
    const pad = written.slice(from, column - 1).replace(/[^\t]/gu, ' ')
    say(`  ${line} | ${written.slice(from, column - 1 + CONTEXT)}\n  ${' '.repeat(String(line).length)} | ${pad}^`)
  }
}

/** "no such file or directory", without the code and the call around it. */
export function describeFailure(error: unknown): string {
  const { errno, message } = (error ?? {}) as NodeJS.ErrnoException
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message ?? String(error)
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`
}
