// How servers are run, and what happens when they fail.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import codenotes, { annotate } from 'rehype-codenotes'
import { expect, onTestFinished, test, vi } from 'vitest'
import { CLI, codenotes as command, scratch } from '../../../fixtures/support/files.js'
import { failure, fence, fromMarkdown } from '../../../fixtures/support/render.js'

const FAKE = resolve('fixtures/support/fake-server.js')

function fake(mode, answer, files) {
  const root = scratch(files)
  const server = {
    command: [process.execPath, FAKE, mode, ...(answer ? [answer] : [])],
    settings: { fake: { word: 'set' } },
  }
  const hovers = { root, servers: { zig: server } }
  const starts = () =>
    existsSync(join(root, 'starts.log')) ? readFileSync(join(root, 'starts.log'), 'utf8').match(/\d+/g) : []
  return {
    root,
    hovers,
    starts,
    run: (options) => annotate('a b c d // @1\n@1{content: "n"}', { lang: 'zig', hovers, ...options }),
  }
}

function isRunning(pid) {
  try {
    process.kill(Number(pid), 0)
    // Ended, but not yet waited for.
    return !/^\d+ \(.*\) Z/.test(existsSync('/proc') ? readFileSync(`/proc/${pid}/stat`, 'utf8') : '')
  } catch {
    return false
  }
}

test.each([
  ['sound', 1],
  ['busy', 1],
  ['crash-once', 2],
])('a server that is %s gives its answers, less the empty ones, after %i start', async (mode, count) => {
  const { run, starts, hovers } = fake(mode, '```\n$WORD\n```')
  const results = await Promise.all([1, 2, 3].map(() => run({ hovers: { ...hovers, diagnostics: 'throw' } })))
  const expected = [{ row: 1, colStart: 1, colEnd: 1, text: 'a', body: 'set' }]
  expect([results.map((result) => result.hovers), starts().length]).toEqual([[expected, expected, expected], count])
})

test.each([
  ['crash', /status 3.*the last words/s],
  ['hang', /stopped answering/],
  ['shim', /not installed for this toolchain.*Install it/s],
])('%s: it is started twice, and is then an error', async (mode, words) => {
  if (mode === 'hang') vi.stubEnv('CODENOTES_SERVER_TIMEOUT', '2500')
  onTestFinished(() => void vi.unstubAllEnvs())
  const { run, starts } = fake(mode)
  expect(await failure(run())).toMatchObject({ ruleId: 'server-failed', reason: expect.stringMatching(words) })
  expect(starts()).toHaveLength(2)
  await expect.poll(() => starts().filter(isRunning)).toEqual([])
})

test("with onError: 'warn', the block only goes without hovers", async () => {
  expect(await fake('crash').run({ onError: 'warn' })).toMatchObject({
    code: 'a b c d',
    notes: [{ body: 'n' }],
    hovers: [],
    messages: [{ ruleId: 'server-failed', fatal: false }],
  })
})

test('a missing server is an error that says how to install it', async () => {
  vi.stubEnv('PATH', '')
  onTestFinished(() => void vi.unstubAllEnvs())
  const { reason } = await failure(
    annotate('a', { lang: 'py', hovers: { root: scratch(), servers: { python: true } } }),
  )
  expect(reason).toContain('npm install --save-dev pyright')
})

test('none starts until a block needs it', async () => {
  const { hovers, starts } = fake('sound')
  await fromMarkdown(fence('js', 'a') + fence('zig hovers=false', 'a'), { hovers })
  const { messages } = await fromMarkdown(fence('zig', 'a') + fence('js twoslash', 'a'), {
    hovers: { ...hovers, blocks: 'marked' },
  })
  expect([starts(), messages.map(({ ruleId }) => ruleId)]).toEqual([[], ['no-server']])
})

test('nothing of the machine, and nothing unsafe, is left in an answer', async () => {
  const answer = [
    '```\nmodule "$ROOT/src/a" "$ROOT/node_modules/pkg/index" "/api/users"\n```',
    `[one]($URI#L1) <$URI> ${FAKE} [two](https://example.com/a) [three](javascript:x) ![four](https://example.com/b.png)<script>x()</script>`,
  ].join('\n')
  const { run, root } = fake('sound', answer)
  const { html, hovers } = await run()
  expect(hovers[0].body).toBe(
    'module "./src/a" "pkg/index" "/api/users"\n\none ./example.zig fake-server.js two three <script>x()</script>',
  )
  expect([html.includes(root), html.match(/(?:https|file|javascript):[\w/.]+/g)]).toEqual([
    false,
    ['https://example.com/a'],
  ])
})

test('a long answer ends with a paragraph, and plain text stays as it is', async () => {
  const paragraph = `${'word '.repeat(60)}end.`
  expect((await fake('sound', `${paragraph}\n\n`.repeat(50)).run()).hovers[0].body).toBe(
    `${paragraph}\n`.repeat(4).concat('…'),
  )
  expect((await fake('plain', '*a* <b> `c`').run()).hovers[0].body).toBe('*a* <b> `c`')
})

test('with the cache an unchanged rebuild starts no server, and a changed source or lock file does', () => {
  const { root, hovers, starts } = fake('sound', undefined, {
    'a.md': fence('zig', 'a'),
    'lib.zig': '',
    'package-lock.json': '',
  })
  writeFileSync(join(root, 'c.json'), JSON.stringify({ hovers, cache: '.cache' }))
  const counts = [undefined, undefined, 'lib.zig', 'package-lock.json', undefined].map((changed) => {
    if (changed) writeFileSync(join(root, changed), 'new')
    expect(command(root, ['a.md', '--config', 'c.json', '--out-dir', 'site']).status).toBe(0)
    return starts().length
  })
  expect([counts, starts().filter(isRunning)]).toEqual([[1, 1, 2, 3, 3], []])
})

test.each(['SIGINT', 'SIGTERM'])('%s ends the server too, and leaves nothing behind', async (signal) => {
  const { root, hovers, starts } = fake('hang', undefined, { 'a.zig': 'a' })
  const TMPDIR = scratch()
  writeFileSync(join(root, 'c.json'), JSON.stringify({ hovers }))
  const child = spawn(process.execPath, [CLI, 'a.zig', '--config', 'c.json'], {
    cwd: root,
    env: { ...process.env, TMPDIR },
  })
  await expect.poll(starts, { timeout: 60_000 }).toHaveLength(1)
  expect(starts().filter(isRunning)).toHaveLength(1)
  child.kill(signal)
  expect(await once(child, 'exit')).toEqual([null, signal])
  await expect.poll(() => starts().filter(isRunning)).toEqual([])
  expect([readdirSync(root).sort(), readdirSync(TMPDIR)]).toEqual([['a.zig', 'c.json', 'starts.log'], []])
})

test('several servers all end with their host', async () => {
  const { root, hovers, starts } = fake('sound', undefined, { 'a.md': fence('zig', 'a') + fence('lua', 'a') })
  const TMPDIR = scratch()
  const servers = { zig: hovers.servers.zig, lua: hovers.servers.zig }
  writeFileSync(join(root, 'c.json'), JSON.stringify({ hovers: { servers } }))
  const child = spawn(process.execPath, [CLI, 'a.md', '--config', 'c.json'], {
    cwd: root,
    env: { ...process.env, TMPDIR },
    stdio: 'ignore',
  })
  expect([await once(child, 'exit'), starts().length, readdirSync(TMPDIR)]).toEqual([[0, null], 2, []])
  await expect.poll(() => starts().filter(isRunning)).toEqual([])
})

test.each([
  [{ servers: { zig: true } }, '`command`'],
  [{ servers: { nosuch: true } }, 'nosuch'],
  [{ servers: { ts: { command: 'tsc' } } }, 'an array'],
  [{ server: {} }, '`server`'],
  [{ diagnostics: 'warn' }, '"show"'],
])('refuses the options %j', (hovers, words) => {
  expect(() => codenotes({ hovers })).toThrow(words)
})
