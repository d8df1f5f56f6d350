import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { CLI, scratch } from '../../../fixtures/support/files.js'

const GOOD = 'x = 1  # @1\n\n@1{content: "n"}\n'

test('a terminal gets progress', () => {
  const folder = scratch({ 'a.py': GOOD, 'b.py': GOOD })
  const inTerminal = 'import pty, sys; pty.spawn(sys.argv[1:])'
  const { stdout } = spawnSync('python3', ['-c', inTerminal, process.execPath, CLI, '.', '--check'], {
    cwd: folder,
    encoding: 'utf8',
  })
  expect(stdout).toMatch(/\[1\/2\] a\.py.*\[2\/2\] b\.py.*2 files checked/s)
})

test('it does for one file too, while a server works', () => {
  const inTerminal = 'import pty, sys; pty.spawn(sys.argv[1:])'
  const output = `${scratch()}/a.html`
  const command = [process.execPath, CLI, 'fixtures/gallery/retry.py', '--hovers', '-o', output]
  expect(spawnSync('python3', ['-c', inTerminal, ...command], { encoding: 'utf8' }).stdout).toContain(
    '[1/1] fixtures/gallery/retry.py',
  )
  expect(readFileSync(output, 'utf8')).toContain('data-answers="')
})
