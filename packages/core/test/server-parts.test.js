// What no build on this machine can show: Windows' paths, a full memory, and a reply that reports a failure.
import { resolve, win32 } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { filesIn, scratch } from '../../../fixtures/support/files.js'
import { Session } from '../../toolchains/src/lsp/session.ts'
import { placesOf } from '../../toolchains/src/project/find.ts'
import { isInside } from '../../toolchains/src/project/paths.ts'
import { treeKiller } from '../../toolchains/src/project/processes.ts'
import { queryServer } from '../../toolchains/src/servers/query.ts'
import { TextMemory } from '../../util/src/remember.ts'

test.each([
  ['C:\\site', 'c:\\SITE\\a.ts', true],
  ['C:\\', 'C:\\a.ts', true],
  ['C:\\site', 'C:\\site\\..a.ts', true],
  ['C:\\site', 'C:\\site2\\a.ts', false],
  ['C:\\site', 'D:\\site\\a.ts', false],
  ['\\\\host\\share\\site', '\\\\host\\other\\site\\a.ts', false],
])('on Windows, whether %s holds %s is %s', (root, path, expected) => {
  expect(isInside(root, path, win32)).toBe(expected)
})

test('on Windows, a program is looked for with the endings that can be run', () => {
  const folders = ['C:\\site\\node_modules\\.bin', 'C:\\node_modules\\.bin', 'D:\\My Tools']
  expect(placesOf('tsc', 'C:\\site', '"D:\\My Tools";', win32)).toEqual(
    folders.flatMap((folder) => ['exe', 'cmd', 'bat'].map((ending) => `${folder}\\tsc.${ending}`)),
  )
  expect(placesOf('bin/zls.EXE', 'C:\\site', '', win32)).toEqual(['C:\\site\\bin\\zls.EXE'])
})

test("on Windows, a program's whole tree is ended", () => {
  expect(treeKiller(12, { SystemRoot: 'D:\\Win' })).toEqual([
    'D:\\Win\\System32\\taskkill.exe',
    ['/pid', '12', '/t', '/f'],
  ])
})

test('the memory is bounded by size, and drops what was used least recently', () => {
  const memory = new TextMemory(10)
  for (const key of ['a', 'a', 'b']) memory.set(key, '1234')
  memory.get('a')
  memory.set('c', '12')
  memory.set('d', '1234567890')
  expect([...'abcd'].map((key) => memory.get(key))).toEqual(['1234', undefined, '12', undefined])
})

test('a reply that reports a failure is kept neither in memory nor on disk', async () => {
  vi.stubGlobal('CORE_DIGEST', 'test')
  const failed = { answers: [], errors: [], isChecked: false, failure: 'It broke.' }
  const asked = vi.spyOn(Session.prototype, 'ask').mockResolvedValueOnce(failed)
  onTestFinished(() => {
    asked.mock.contexts[0].end()
    vi.restoreAllMocks()
    vi.unstubAllGlobals()
  })
  const cache = scratch()
  const command = [process.execPath, resolve('packages/core/test/counting-server.js'), 'log']
  const server = { root: scratch({ 'lib.zig': 'first' }), command }
  const again = () => queryServer(server, { lang: 'zig', text: 'a', positions: [{ line: 0, character: 0 }] }, cache, {})
  expect([await again(), filesIn(cache)]).toEqual([failed, []])
  expect([(await again()).answers, filesIn(cache).length]).toEqual([[{ signature: '', docs: 'first' }], 1])
})
