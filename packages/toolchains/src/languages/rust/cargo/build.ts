/** Runs `cargo build`, and gathers what it says of each target. */
import type { ChildProcess } from 'node:child_process'
import { createInterface } from 'node:readline'
import { onExit } from 'signal-exit'
import { once } from '../../../../../util/src/remember.js'
import { killTree, start } from '../../../project/processes.js'
import type { Target } from './metadata.js'
import type { Toolchain } from './toolchain.js'

export interface Span {
  file_name: string
  /** From 1, and columns in code points. */
  line_start: number
  line_end: number
  column_start: number
  column_end: number
  is_primary: boolean
  label: string | null
  /** The call of the macro that made this code. */
  expansion: { span: Span } | null
}

export interface Diagnostic {
  message: string
  level: string
  code: { code: string } | null
  spans: Span[]
  children: Diagnostic[]
}

export interface Outcome {
  target: Target
  /** Each has the notes that followed it among its children. */
  errors: Diagnostic[]
  /** What was built. There are none if the target has failed. */
  files: string[]
}

export interface Build {
  /** Only of targets that were built or have errors. */
  outcomes: Outcome[]
  /** The end of what Cargo itself has said. */
  log: string
  isSuccess: boolean
  isTimedOut: boolean
}

interface Message {
  reason: string
  target: Target
  message?: Diagnostic
  filenames?: string[]
}

const LOG_LENGTH = 2000
/** Nothing is run or debugged, and no example is built twice. */
const LEAN = { CARGO_PROFILE_DEV_DEBUG: 'false', CARGO_INCREMENTAL: '0' }

const running = new Set<ChildProcess>()
onExit(() => {
  for (const child of running) killTree(child)
})

/** Ends the build once no target has been finished for `timeout` milliseconds. */
export function build({ cwd, env }: Toolchain, args: string[], timeout?: number): Promise<Build> {
  const flags = ['--keep-going', '--message-format=json', '--color=never', '--quiet']
  const child = start(['cargo', 'build', ...flags, ...args], { cwd, env: { ...env, ...LEAN } })
  running.add(child)
  child.stdin.end()
  const outcomes = new Map<string, Outcome>()
  let log = ''
  let isTimedOut = false
  const giveUp = (): void => {
    isTimedOut = true
    killTree(child)
  }
  // Messages may be waiting, if our own process was busy.
  const watch = (): void => {
    const before = progress
    setImmediate(() => progress === before && running.has(child) && giveUp())
  }
  let progress = 0
  const timer = timeout ? setTimeout(watch, timeout) : undefined

  function hear({ reason, target, message, filenames = [] }: Message): void {
    const key = `${target?.kind} ${target?.src_path}`
    if (message?.level === 'note') outcomes.get(key)?.errors.at(-1)?.children.push(message)
    if (reason !== 'compiler-artifact' && message?.level !== 'error') return
    const outcome = once(outcomes, key, () => ({ target, errors: [], files: [] }))
    if (message) outcome.errors.push(message)
    outcome.files.push(...filenames)
    progress++
    timer?.refresh()
  }

  createInterface({ input: child.stdout }).on('line', (line) => {
    try {
      hear(JSON.parse(line))
    } catch {
      // A procedural macro may print what it likes.
    }
  })
  const addToLog = (text: unknown): void => {
    log = (log + text).slice(-LOG_LENGTH)
  }
  child.stderr.on('data', addToLog)
  child.on('error', addToLog)
  return new Promise((resolve) => {
    child.on('close', (status) => {
      clearTimeout(timer)
      running.delete(child)
      resolve({ outcomes: [...outcomes.values()], log: log.trim(), isSuccess: status === 0, isTimedOut })
    })
  })
}
