import { expect, test } from 'vitest'
import { codenotes, scratch } from '../../../fixtures/support/files.js'
import { fence } from '../../../fixtures/support/render.js'

test('a long check shows its progress where there is no terminal', () => {
  const check = [process.execPath, '-e', 'if (fs.readFileSync(0, "utf8").includes("slow")) setTimeout(() => {}, 11000)']
  const root = scratch({
    'a.md': fence('ruby', 'quick'),
    'b.md': fence('ruby', 'slow'),
    'o.json': JSON.stringify({ examples: { languages: { ruby: { check } } } }),
  })
  const { status, progress } = codenotes(root, ['a.md', 'b.md', '--check', '--config', 'o.json'])
  expect([status, progress]).toEqual([0, expect.arrayContaining(['[2/2] b.md, 1 example checked so far\n'])])
})
