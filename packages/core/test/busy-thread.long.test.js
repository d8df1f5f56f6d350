import { readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { annotate } from 'rehype-codenotes'
import { expect, onTestFinished, test, vi } from 'vitest'
import { scratch } from '../../../fixtures/support/files.js'

test('the time in which our own thread is busy is no silence of the server', async () => {
  vi.stubEnv('CODENOTES_SERVER_TIMEOUT', '2000')
  onTestFinished(() => vi.unstubAllEnvs())
  const log = join(scratch({ log: '' }), 'log')
  const command = [process.execPath, resolve('packages/cli/test/slow-server.js'), log]
  const opened = () => readFileSync(log, 'utf8').trim().split('\n')
  const text = 'slow\n'.repeat(10)
  const result = annotate(text, { lang: 'ruby', hovers: { root: scratch(), servers: { ruby: { command } } } })
  await expect.poll(opened, { timeout: 30_000 }).toEqual(['slow'])
  // From there, the event loop comes to its timers before it reads a pipe.
  await new Promise(setImmediate)
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2500)
  expect([(await result).hovers.length, opened()]).toEqual([10, ['slow']])
})
