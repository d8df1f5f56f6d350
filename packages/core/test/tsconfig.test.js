// Which tsconfig gives its options to the fences.
import { annotate } from 'rehype-codenotes'
import { expect, test } from 'vitest'
import { codenotes } from '../../../fixtures/support/files.js'
import { bodyOf, project } from '../../../fixtures/support/projects.js'
import { fence } from '../../../fixtures/support/render.js'

const config = (file, more) =>
  JSON.stringify({ compilerOptions: { composite: true, paths: { '@lib': [file] } }, ...more })

const FILES = {
  'package.json': '{"type": "module"}',
  'tsconfig.app.json': config('./src/app.ts', { include: ['src'] }),
  'tsconfig.node.json': config('./src/node.ts', { include: ['vite.config.ts'] }),
  'base.json': '{"files": []}',
  'web/tsconfig.json': config('../src/web.ts'),
  ...Object.fromEntries(['app', 'node', 'web', 'own'].map((name) => [`src/${name}.ts`, `export const x = '${name}'`])),
}
const REFERENCES = [{ path: './tsconfig.app.json' }, { path: './tsconfig.node.json' }]
const COMMENTED = `// Only for the editor.
{
  /* The others have the files. */
  "files": [],
  "references": [
    // For the browser.
    { "path": "./tsconfig.app.json" },
    { "path": "./tsconfig.node.json" }, // For Vite.
  ],
}`

test.each([
  ['no files of its own', 'app', JSON.stringify({ files: [], references: REFERENCES }, null, 2)],
  ['no files, and comments', 'app', COMMENTED],
  ['no files, and a reference to a folder', 'web', '{"references":[{"path":"./web"}],"files":[]}'],
  ['no files, and no reference', 'own', config('./src/own.ts', { files: [] })],
  ['no files, and the references reversed', 'app', JSON.stringify({ files: [], references: REFERENCES.toReversed() })],
  [
    'a base with no files, and an `include`',
    'own',
    config('./src/own.ts', { extends: './base.json', include: ['src'], references: REFERENCES }),
  ],
  ['both files and references', 'own', config('./src/own.ts', { files: ['src/own.ts'], references: REFERENCES })],
])('under a tsconfig with %s, a fence gets the options of `%s`', async (_, name, tsconfig) => {
  const hovers = { root: project({ ...FILES, 'tsconfig.json': tsconfig }), servers: { ts: true }, diagnostics: 'throw' }
  const result = await annotate("import { x } from '@lib'\nconst it = x", { lang: 'ts', hovers })
  expect([bodyOf(result, 'it'), result.messages]).toEqual([`const it: "${name}"`, []])
})

test('a base that is missing fails a check, and hovers go by the rest', async () => {
  const tsconfig = JSON.stringify({ extends: './gone.json', files: [], references: REFERENCES })
  const hovers = { root: project({ ...FILES, 'tsconfig.json': tsconfig }), servers: { ts: true } }
  const code = "import { x } from '@lib'\nconst it = x"
  expect(bodyOf(await annotate(code, { lang: 'ts', hovers }), 'it')).toBe('const it: "app"')
  await expect(annotate(code, { lang: 'ts', hovers, meta: 'diagnostics=throw' })).rejects.toThrow('gone.json')
})

test('an included file gets the options of the tsconfig that includes it, or else of the nearest', () => {
  const unsafe = 'export const n: number = [1][5]'
  const sources = {
    'src/bad.ts': unsafe,
    'src/inner/bad.ts': unsafe,
    'examples/bad.mts': unsafe,
    'examples/good.ts': "import { a } from '@/a'\nexport const b = a + BUILD",
    'examples/bad.js': "import { nope } from '../src/a'",
    'loose/good.ts': unsafe,
  }
  const options = { strict: true, noUncheckedIndexedAccess: true, noCheck: true, paths: { '@/*': ['./src/*'] } }
  const root = project({
    ...sources,
    'tsconfig.json': JSON.stringify({ compilerOptions: options, include: ['src'] }),
    'src/a.ts': 'export const a = 1',
    'src/env.d.ts': 'declare const BUILD: 1',
    'src/inner/tsconfig.json': '{"files": []}',
    'loose/tsconfig.json': '{"files": []}',
    'a.md': Object.keys(sources)
      .map((name) => fence(`${name.slice(-2)} file=./${name}`, ''))
      .join(''),
  })
  const { stderr } = codenotes(root, ['a.md', '--check', '--examples', '--include', '.'])
  expect(stderr.match(/^\S+(?=:1:\d+: error)/gm)).toEqual(Object.keys(sources).filter((name) => name.includes('bad')))
  expect(stderr).toContain('2 passed, 4 failed')
})
