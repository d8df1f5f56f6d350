// Which tsconfig gives its options to the fences.
import { annotate } from 'rehype-codenotes'
import { expect, test } from 'vitest'
import { bodyOf, project } from '../../../fixtures/support/projects.js'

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
