/** Tells a build from a dev server, which spends its time waiting for the author. Files change during that time. */
import { performance } from 'node:perf_hooks'

let working = 0
let total = 0
let since = 0

const waitedMs = (): number => performance.eventLoopUtilization().idle

/** For how long in all our process has had nothing to do, and has waited for no server or compiler. */
export const idleMs = (): number => (working > 0 ? total : total + waitedMs() - since)

/** The time until `work` ends does not count as idle. */
export async function whileWorking<T>(work: Promise<T>): Promise<T> {
  total = idleMs()
  working++
  try {
    return await work
  } finally {
    if (--working === 0) since = waitedMs()
  }
}
