import { type Context, createContext, Script } from 'node:vm'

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
