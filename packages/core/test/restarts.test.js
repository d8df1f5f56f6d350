// A server starts anew after a crash, and its answers last only as long as its program.
import { mkdirSync, readFileSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs'
import { delimiter, dirname, join, resolve } from 'node:path'
import { annotate } from 'rehype-codenotes'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { codenotes, scratch } from '../../../fixtures/support/files.js'
import { bodyOf } from '../../../fixtures/support/projects.js'
import { failure } from '../../../fixtures/support/render.js'
import { cachedBuild } from '../../../fixtures/support/repository.js'
import { execute } from '../../toolchains/src/project/execute.ts'
import { idleMs } from '../../toolchains/src/project/idle.ts'

const FAKE = resolve('fixtures/support/fake-server.js')

function served(command) {
  const root = scratch({ 'starts.log': '' })
  const hovers = { root, servers: { zig: { command } } }
  return {
    hovers,
    answer: async (source = 'a') => bodyOf(await annotate(source, { lang: 'zig', hovers }), 'a'),
    pids: () => readFileSync(join(root, 'starts.log'), 'utf8').split('\n').slice(0, -1).map(Number),
  }
}

describe('after a crash', () => {
  const fake = (mode) => served([process.execPath, FAKE, mode, 'Answer'])

  test('a new server gets the same question, and those that waited', async () => {
    const { answer, pids } = fake('crash-once')
    expect([await Promise.all([answer('a'), answer('a b')]), pids().length]).toEqual([['Answer', 'Answer'], 2])
  })

  test('between two questions, a new server gets the second', async () => {
    const { answer, pids } = fake('sound')
    await answer('a')
    process.kill(pids()[0], 'SIGKILL')
    expect([await answer('a b'), pids().length]).toEqual(['Answer', 2])
  })

  test('a second one is an error, and the next block has its own two tries', async () => {
    const { answer, pids } = fake('crash')
    for (const starts of [2, 4]) {
      const { ruleId, reason } = await failure(answer())
      expect([ruleId, reason, pids().length]).toEqual([
        'server-failed',
        expect.stringMatching(/status 3.*the last words/s),
        starts,
      ])
    }
  })
})

describe.each([
  ['size', 'newer', 1000],
  ['date', 'new', 2000],
])("when only the %s of a server's program changes", (_, word, date) => {
  /** It lies outside the project, so nothing else tells of the change. */
  function installed() {
    const program = join(scratch(), 'server')
    function install(answer, seconds) {
      writeFileSync(program, `#!/bin/sh\nexec "${process.execPath}" "${FAKE}" sound ${answer}\n`, { mode: 0o755 })
      utimesSync(program, seconds, seconds)
    }
    install('old', 1000)
    return { ...served([program]), upgrade: () => install(word, date) }
  }

  test('the next build does not take its answers from the cache', () => {
    const { hovers, pids, upgrade } = installed()
    const folder = scratch({ 'a.md': '```zig\na\n```\n', 'options.json': JSON.stringify({ hovers, cache: scratch() }) })
    function build() {
      const { stdout } = codenotes(folder, ['a.md', '--fragment', '--config', 'options.json'])
      return [/data-answers="[^"]*?~(\w+)~/.exec(stdout)?.[1], pids().length]
    }
    expect(build()).toEqual(['old', 1])
    expect(build()).toEqual(['old', 1])
    upgrade()
    expect(build()).toEqual([word, 2])
  })

  test('a running process forgets its answers, and starts the new program', async () => {
    const { answer, pids, upgrade } = installed()
    expect([await answer('a'), await answer('a b'), pids().length]).toEqual(['old', 'old', 1])
    upgrade()
    expect([await answer('a'), await answer('a c'), pids().length]).toEqual([word, word, 2])
  })
})

function script(path, text) {
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(path, `#!/bin/sh\n${text}\n`, { mode: 0o755 })
}

/** Each puts something in front of the program, in the folder `top`, and gives the command. */
const FRONTS = {
  "npm's link"(top, program) {
    mkdirSync(join(top, 'node_modules/.bin'))
    symlinkSync(program, join(top, 'node_modules/.bin/serve'))
    return [join(top, 'node_modules/.bin/serve')]
  },
  "pnpm's shim"(top) {
    script(join(top, 'node_modules/.bin/serve'), 'basedir=$(dirname "$0")\nexec "$basedir/../server/run"')
    return [join(top, 'node_modules/.bin/serve')]
  },
  'an interpreter': (_, program) => ['/bin/sh', program],
  "a version manager's shim"(top, program) {
    script(join(top, 'bin/asdf'), `echo ${program}`)
    script(join(top, '.asdf/shims/serve'), 'exec $(asdf which serve)')
    vi.stubEnv('PATH', join(top, 'bin') + delimiter + process.env.PATH)
    onTestFinished(() => void vi.unstubAllEnvs())
    return [join(top, '.asdf/shims/serve')]
  },
}

test.each(Object.keys(FRONTS))(
  'an upgrade behind %s is seen, and a new install of the same version is not',
  (front) => {
    const top = scratch()
    const program = join(top, 'node_modules/server/run')
    script(program, '')
    const { hovers, pids } = served(FRONTS[front](top, program))
    const build = cachedBuild('zig', 'a', hovers)
    function startsWith(version) {
      script(program, `exec "${process.execPath}" "${FAKE}" sound`)
      writeFileSync(join(top, 'node_modules/server/package.json'), JSON.stringify({ version }))
      build()
      return pids().length
    }
    expect(['1.0.0', '1.0.0', '1.0.1'].map(startsWith)).toEqual([1, 1, 2])
  },
)

test("the end of a crashed server's log holds no scratch folder", async () => {
  const { answer } = served([
    '/bin/sh',
    '-c',
    'echo "no $TMPDIR/mirror/site/a.zig, $TMPDIR/codenotes_snippet_1.zig" >&2',
  ])
  expect((await failure(answer())).reason).toContain('no /site/a.zig, ./example.zig\n')
})

test('waiting for a command is no pause, after which a server would start anew', async () => {
  const before = idleMs()
  await execute([process.execPath, '-e', 'setTimeout(() => {}, 500)'], { cwd: '.', input: '', timeout: 60_000 })
  const after = idleMs()
  expect(after - before).toBeLessThan(250)
  await expect.poll(idleMs).toBeGreaterThan(after + 50)
})
