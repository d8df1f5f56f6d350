/** Ends servers: as the protocol asks where there is time, and then by force. */
import { onExit } from 'signal-exit'
import { removeFolder } from '../project/scratch.js'
import type { ServerProcess } from './process.js'

/** How long a server has to end by itself. A preset's server writes only in its scratch folder, so it has nothing to save. */
const GRACE_MS = { preset: 50, own: 1000, sudden: 100 }

interface Running {
  server: ServerProcess
  isPresets: boolean
  retire(): void
  remove(): void
}

const running = new Set<Running>()

process.on('beforeExit', () => {
  for (const { retire } of running) retire()
})

// After `process.exit()` or a signal, nothing can be awaited.
onExit((_, signal) => {
  const told = [...running].filter(({ server, isPresets }) => !signal && server.shutDownAtOnce() && !isPresets)
  if (told.length > 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, GRACE_MS.sudden)
  for (const { remove } of running) remove()
})

/** Sees that the server and its scratch folder go when our process does. Gives a way to end them sooner. */
export function endWithUs(server: ServerProcess, scratch: string, isPresets: boolean): () => void {
  let isRetired = false
  const entry: Running = {
    server,
    isPresets,
    retire() {
      if (!isRetired) server.shutDown(isPresets ? GRACE_MS.preset : GRACE_MS.own).then(entry.remove)
      isRetired = true
    },
    remove() {
      running.delete(entry)
      server.kill()
      removeFolder(scratch)
    },
  }
  running.add(entry)
  return entry.retire
}
