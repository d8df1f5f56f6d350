/** All that every block needs from Node. The browser's build takes `platform.browser.ts` instead. */
import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { type Context, createContext, Script } from 'node:vm'

export const IS_BROWSER: boolean = false

export const sha256 = (text: string): string => createHash('sha256').update(text).digest('hex')

/** In UTF-8. */
export const byteLength = (text: string): number => Buffer.byteLength(text)

/** Empty for a file that cannot be read. */
export function readText(path: string, encoding: 'utf8' | 'latin1' = 'utf8'): string {
  try {
    return readFileSync(path, encoding)
  } catch {
    return ''
  }
}

let runner: { context: Context; script: Script } | undefined

/** What `work` gives, or nothing if it takes longer than `ms`. Only a script's timeout can stop a regular expression. */
export function withinTime<T>(ms: number, work: () => T): T | undefined {
  runner ??= { context: createContext(), script: new Script('work()') }
  runner.context.work = work
  try {
    return runner.script.runInContext(runner.context, { timeout: Math.ceil(ms) })
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error
    return undefined
  } finally {
    runner.context.work = undefined
  }
}
