import { annotate } from 'rehype-codenotes'
import { expect, test } from 'vitest'
import { project } from '../../../fixtures/support/projects.js'
import { browse, repository } from '../../../fixtures/support/sources.js'

test.each([true, false])('the whole path in an import is one link, with columns: %s', (columns) => {
  const root = repository({
    'lib/one-two.ts': '// First.\nexport const one = 1\n',
    'lib/effect.ts': 'console.log()\n',
    'lib/late.ts': 'export {}\n',
    'a.ts': [
      "import { one } from './lib/one-two.js'",
      "import './lib/effect'",
      "import { gone } from './gone'",
      "import { join } from 'node:path'",
      'await import(',
      "  './lib/late'",
      ')',
      "const text = './lib/late' // from './lib/late'",
    ].join('\n'),
    'b.cjs': "require('./c.cjs')\n",
    'c.cjs': 'module.exports = 1\n',
  })
  const site = browse(root, { config: { columns } })
  expect([...site.names('a.ts'), ...site.names('b.cjs')].filter(({ text }) => /\W/.test(text))).toEqual([
    { text: './lib/one-two.js', hover: '"lib/one-two.ts"', link: 'lib/one-two.ts.html#L1' },
    { text: './lib/effect', hover: '"lib/effect.ts"', link: 'lib/effect.ts.html#L1' },
    { text: './lib/late', hover: '"lib/late.ts"', link: 'lib/late.ts.html#L1' },
    { text: './c.cjs', hover: '"c.cjs"', link: 'c.cjs.html#L1' },
  ])
  expect(site.holding(root)).toEqual([])
})

test('overloads, merged declarations and shorthands have one definition, and the members of a union none', () => {
  const lib = [
    'export function pick(a: number): void',
    'export function pick(a: string): void',
    'export function pick(a: unknown) {}',
    'export const Kind = 1',
    'export type Kind = 1',
    'export interface Left {',
    '  side: 1',
    '}',
    'export interface Right {',
    '  side: 2',
    '}',
    'export class Box {}',
  ]
  const main = [
    "import { pick, Kind, Box, type Left, type Right } from './lib'",
    "pick(1), pick('a')",
    'const side = 1',
    'const left: Left = { side }',
    'export const read = (either: Left | Right) => either.side',
    'console.log(left instanceof Box)',
  ]
  const site = browse(repository({ 'lib.ts': lib.join('\n'), 'a.ts': main.join('\n') }))
  expect(['pick', 'Kind', 'Box', 'side'].map((name) => site.links('a.ts', name))).toEqual([
    Array(3).fill('lib.ts.html#L1'),
    ['lib.ts.html#L4'],
    Array(2).fill('lib.ts.html#L12'),
    [undefined, '#L3', undefined],
  ])
})

test('only in a site does a name with no known type get a hover for its link', async () => {
  const code = "import gone from 'gone'\ngone()\n"
  expect(browse(repository({ 'a.ts': code })).links('a.ts', 'gone')).toEqual([undefined, '#L1'])
  const hovers = { root: project({}), servers: { ts: true }, definitions: true }
  expect((await annotate(code, { lang: 'ts', hovers })).hovers).toEqual([])
})
