// A tool that is missing or half installed is reported as that, and is tried again.
import { writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { annotate } from 'rehype-codenotes'
import { expect, onTestFinished, test, vi } from 'vitest'
import { scratch } from '../../../fixtures/support/files.js'
import { bodyOf, project } from '../../../fixtures/support/projects.js'
import { failure } from '../../../fixtures/support/render.js'

test('without `go`, a fragment is not blamed for the import that we could not find', async () => {
  vi.stubEnv('PATH', '')
  onTestFinished(() => void vi.unstubAllEnvs())
  const command = [process.execPath, resolve('fixtures/support/fake-server.js'), 'sound']
  const hovers = { root: scratch(), servers: { go: { command } } }
  expect(await failure(annotate('fmt.Println(1)', { lang: 'go', hovers }))).toMatchObject({
    ruleId: 'server-failed',
    reason: expect.stringContaining('need `go` on PATH'),
  })
})

test('a package that was being installed at the first block serves the next', async () => {
  const manifest = 'site/node_modules/typescript/package.json'
  const top = project({ [manifest]: '' })
  const render = () =>
    annotate('const a = 1', { lang: 'ts', hovers: { root: join(top, 'site'), servers: { ts: true } } })
  await failure(render())
  writeFileSync(join(top, manifest), '{"version": "7.0.0"}')
  expect(bodyOf(await render(), 'a')).toBe('const a: 1')
})
