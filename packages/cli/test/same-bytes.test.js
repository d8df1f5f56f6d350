import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { annotate } from 'rehype-codenotes'
import { expect, test } from 'vitest'
import { codenotes, scratch } from '../../../fixtures/support/files.js'
import { project } from '../../../fixtures/support/projects.js'
import { steadySignature } from '../../toolchains/src/languages/typescript/signatures.ts'

test.each([
  ['(property) Array<T>.length: number', '(property) Array.length: number'],
  ['(property) a.Box<() => Set<">">, [1]>["b-c"]: Set<1>', '(property) a.Box["b-c"]: Set<1>'],
  ['function (Anonymous function)(this: Map<1, 2>): void', 'function (Anonymous function)(): void'],
  ['function (Anonymous function)(this: () => 1, a: 2): void', 'function (Anonymous function)(a: 2): void'],
  ['(method) Array<1>.at(index: number): 1'],
  ['(property) size: Set<1>'],
  ['function own(this: Date): void'],
])('%s is steadied', (written, steady = written) => expect(steadySignature(written)).toBe(steady))

test("a page has the same bytes whatever TypeScript's checkers were asked before", () => {
  const root = project({
    'tsconfig.json': '{"compilerOptions": {"strict": true, "types": [], "lib": ["es5"]}}',
    'box.ts':
      'export interface Box<T> {\n  size: number\n  item: T\n}\nexport declare function run(work: (this: Box<2>) => void): void\n',
    'use.ts': `import { type Box, run } from './box'\n${[1, 2, 3].map((n) => `export const a${n} = (box: Box<${n}>) => box.size\n`).join('')}run(function () {\n  this\n})\n`,
  })
  const page = (...inputs) => {
    const out = scratch()
    expect(codenotes(root, [...inputs, '--hovers', '--out-dir', out]).status).toBe(0)
    return readFileSync(join(out, 'use.ts.html'), 'utf8')
  }
  const alone = page('use.ts')
  expect(alone).toContain('data-hover=')
  expect(page('box.ts', 'use.ts')).toBe(alone)
})

test('a constructor has a hover, and `this` leads to its type', async () => {
  const source =
    'interface Box {}\ndeclare function run(work: (this: Box) => void): void\nrun(function () { this })\nclass A { constructor() {} }'
  const { hovers } = await annotate(source, {
    lang: 'ts',
    hovers: { root: project({}), servers: { ts: true }, definitions: true },
  })
  const rowsOf = (word) => hovers.filter(({ text }) => text === word).map(({ definition }) => definition?.row)
  expect([rowsOf('this'), rowsOf('constructor').length]).toEqual([[undefined, 1], 1])
})
