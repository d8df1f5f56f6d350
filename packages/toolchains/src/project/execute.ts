/** Runs a program to its end, while our own work goes on. */
import { availableParallelism } from 'node:os'
import { onExit } from 'signal-exit'
import { killTree, type SpawnOptions, start } from './processes.js'

export interface Execution {
  status: number | null
  signal: string | null
  /** Both of its streams, as they came. */
  output: string
  /** Why it could not be started. */
  failure?: string
  /** It was ended for taking too long. */
  isLate?: boolean
}

const MOST_OUTPUT = 2 ** 20
/** A child that has left the process group may hold the streams open for ever. */
const LAST_WORDS_MS = 500

/** It and all its children are ended after `timeout` milliseconds, and when our own process ends. */
export function execute(
  command: readonly string[],
  { input, timeout, ...where }: SpawnOptions & { input: string; timeout: number },
): Promise<Execution> {
  return new Promise((done) => {
    const child = start(command, where)
    const ended: Execution = { status: null, signal: null, output: '' }
    const forget = onExit(() => killTree(child))
    let timer = setTimeout(() => {
      ended.isLate = true
      killTree(child)
    }, timeout)
    function finish(): void {
      clearTimeout(timer)
      forget()
      for (const stream of [child.stdout, child.stderr]) stream.destroy()
      done(ended)
    }
    for (const stream of [child.stdout, child.stderr])
      stream.setEncoding('utf8').on('data', (chunk: string) => {
        if (ended.output.length < MOST_OUTPUT) ended.output += chunk
      })
    child.on('error', ({ message }) => {
      ended.failure = message
      finish()
    })
    child.on('exit', (status, signal) => {
      Object.assign(ended, { status, signal })
      killTree(child)
      clearTimeout(timer)
      timer = setTimeout(finish, LAST_WORDS_MS)
    })
    child.on('close', finish)
    // It need not read its input.
    child.stdin.on('error', () => {}).end(input)
  })
}

let free = availableParallelism()
const waiting: (() => void)[] = []

/** Starts `work` when a core is free of other such work. */
export async function inTurn<T>(work: () => Promise<T>): Promise<T> {
  if (free > 0) free--
  else await new Promise<void>((go) => waiting.push(go))
  try {
    return await work()
  } finally {
    const next = waiting.shift()
    if (next) next()
    else free++
  }
}
