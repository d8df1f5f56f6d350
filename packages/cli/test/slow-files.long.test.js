import { readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { afterEach, expect, test, vi } from 'vitest'
import { codenotes, scratch } from '../../../fixtures/support/files.js'

afterEach(() => vi.unstubAllEnvs())

function setUp(files) {
  const [root, site, aside] = [scratch(files), scratch(), scratch()]
  const log = join(aside, 'log')
  const command = [process.execPath, resolve('packages/cli/test/slow-server.js'), log]
  const options = { hovers: { servers: { ruby: { command }, go: { command } } }, cache: join(aside, 'cache') }
  const config = join(scratch({ 'options.json': JSON.stringify(options) }), 'options.json')
  return {
    root,
    config,
    build: () => codenotes(root, ['.', '--browse', '--hovers', '--config', config, '--out-dir', site]),
    hovered: () =>
      Object.keys(files).filter((name) => readFileSync(join(site, `${name}.html`), 'utf8').includes('Answered')),
    opened: () => readFileSync(log, 'utf8').trim().split('\n'),
  }
}

test('a slow file is named, tried once and not cached, and the others get their hovers', () => {
  const { build, hovered, opened } = setUp({
    'a.rb': 'stuck\n',
    'b.rb': 'quick\n',
    'c.rb': 'slow\n'.repeat(30),
    'd.rb': 'last\n',
  })
  vi.stubEnv('CODENOTES_SERVER_TIMEOUT', '2000')
  const { status, stderr } = build()
  expect([status, stderr.match(/(?<=warning: .* did not finish )\S+(?= in time)/g)]).toEqual([0, ['a.rb', 'c.rb']])
  expect(stderr).toContain('4 files written, 2 warnings')
  expect([hovered(), opened().sort()]).toEqual([
    ['b.rb', 'd.rb'],
    ['last', 'quick', 'slow', 'stuck'],
  ])

  vi.stubEnv('CODENOTES_SERVER_TIMEOUT', '9000')
  build()
  expect([hovered(), opened().slice(4).sort()]).toEqual([
    ['b.rb', 'c.rb', 'd.rb'],
    ['slow', 'stuck'],
  ])
})

test('slow files of one name in two projects are both named, and go to no second server', () => {
  const inModule = (name) => ({
    [`${name}/go.mod`]: `module ${name}\n`,
    [`${name}/main.go`]: `package stuck_${name}\n`,
  })
  const { build, opened } = setUp({ ...inModule('a'), ...inModule('b') })
  vi.stubEnv('CODENOTES_SERVER_TIMEOUT', '2000')
  expect(build().stderr.match(/(?<=did not finish )\S+/g)).toEqual(['a/main.go', 'b/main.go'])
  expect(
    opened()
      .filter((line) => line.includes('stuck'))
      .sort(),
  ).toEqual(['package stuck_a', 'package stuck_b'])
})

test('a command that never answers is given up after three files', () => {
  const { build, opened } = setUp(Object.fromEntries([...'abcde'].map((name) => [`${name}.rb`, 'stuck\n'])))
  vi.stubEnv('CODENOTES_SERVER_TIMEOUT', '1500')
  expect([build().status, opened().length]).toEqual([0, 3])
})

test('a long build shows its progress where there is no terminal', () => {
  const { build } = setUp({ 'a.rb': 'quick\n', 'b.rb': 'slow\n'.repeat(110) })
  expect(build().progress).toContain('[2/2] b.rb\n')
})

test('outside a site, a file has no deadline, and a silent server is restarted and then an error', () => {
  const { root, config, opened } = setUp({ 'a.rb': 'stuck\n', 'b.rb': 'slow\n'.repeat(15) })
  vi.stubEnv('CODENOTES_SERVER_TIMEOUT', '2000')
  const [stuck, slow] = ['a.rb', 'b.rb'].map((name) => codenotes(root, [name, '--config', config]))
  expect([stuck.status, slow.status, slow.stderr, opened()]).toEqual([1, 0, '', ['stuck', 'stuck', 'slow']])
})
