// Hovers from the two real servers that `npm ci` installs.
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { transformerNotationDiff } from '@shikijs/transformers'
import { annotate } from 'rehype-codenotes'
import { expect, test } from 'vitest'
import { scratch } from '../../../fixtures/support/files.js'
import { bodyOf, expectServer, project, TYPESCRIPT } from '../../../fixtures/support/projects.js'
import { failure, fence, fromMarkdown, select, selectAll, textOf } from '../../../fixtures/support/render.js'

const hovers = { root: 'fixtures/gallery', servers: { ts: true, py: true } }
const ts = (source, options) => annotate(source, { lang: 'ts', hovers, ...options })

test('TypeScript 7', () =>
  expectServer({
    lang: 'ts',
    files: TYPESCRIPT,
    main: 'src/main.ts',
    fence: "import { add } from '@/lib.js'\nadd(1 + BUILD.length + nope)",
    installed: '.',
  }))

test('Python', async () => {
  const files = { 'lib.py': 'def add(a: int):\n    """Adds one."""\n', 'main.py': 'from lib import add\nadd(1)' }
  await expectServer({
    lang: 'python',
    files,
    main: 'main.py',
    fence: 'from lib import add\nadd(1)\nnope',
    installed: '.',
  })
})

test('fences do not disturb one another, and the preset serves JavaScript and JSX too', async () => {
  const results = await Promise.all([
    ts('const name = 1'),
    ts('const name = "two"'),
    ts('const name = [<a />]', { lang: 'jsx' }),
    ts('let name = true', { lang: 'js' }),
  ])
  expect(results.map((result) => bodyOf(result, 'name'))).toEqual([
    'const name: 1',
    'const name: "two"',
    'const name: any[]',
    'let name: boolean',
  ])
})

test('answers land on the shown tokens, whatever hooks, emoji and transformers do to the lines', async () => {
  const source = '// [!code ++]\n// @1\nconst a = "😀" /* @1 */, b = 2 // [!code --]\n@1{match: "a", content: "n"}'
  for (const options of [{}, { columns: false }, { transformers: [transformerNotationDiff()] }]) {
    const result = await fromMarkdown(fence('ts', source), { hovers, ...options })
    expect([selectAll('[data-hover]', result.tree).map(textOf), result.html.includes('data-col')]).toEqual([
      ['a', 'b'],
      options.columns ?? true,
    ])
  }
  expect((await ts(source)).hovers.at(-1)).toEqual({ row: 2, colStart: 16, colEnd: 16, text: 'b', body: 'const b: 2' })
})

test('each distinct answer is stored once in a document, and is no text of it', async () => {
  const { tree } = await fromMarkdown(fence('ts', 'const one = 1\none').repeat(2), { hovers, only: 'annotated' })
  const [store, ...others] = selectAll('[data-answers]', tree)
  expect([
    store.properties.dataAnswers.match(/one/g).length,
    others,
    selectAll('[data-hover="0"]', tree).length,
  ]).toEqual([1, [], 4])
  expect(textOf(tree)).not.toContain('one: 1')
})

test.each([
  ['ts', 'const a = 1\n// ---cut---\nconst b = a\n// ---cut-after---\nb', 'const b = a'],
  ['ts', 'const a = 1\n// ---cut-before---\na\n// ---cut-start---\nconst c = 2\n// ---cut-end---\nc', 'a\nc'],
  [
    'ts',
    'let a = { b: 1 }\n//  ^?\n/*  ^? */',
    'let a = { b: 1 }\n//  ^? let a: { b: number; }\n/*  ^? let a: { b: number; } */',
  ],
  ['ts', 'const s = `\n// ---cut---\n`', 'const s = `\n// ---cut---\n`'],
  ['py', 'import os\n# ---cut---\nname = os.getcwd()\n# ^?', 'name = os.getcwd()\n# ^? (variable) name: str'],
])('Twoslash notations in %s: %j', async (lang, source, code) => {
  const result = await annotate(source, { lang, hovers: { ...hovers, diagnostics: 'throw' } })
  expect([result.code, result.messages, result.hovers.length > 0]).toEqual([code, [], true])
})

test.each(['// @keepNotations', '// ---cut-start---', '//          ^?'])('%s stays, with a warning', async (line) => {
  expect(await ts(`const a = 1\n${line}`)).toMatchObject({
    code: `const a = 1\n${line}`,
    messages: [{ ruleId: 'twoslash-notation', line: 2 }],
  })
})

test('diagnostics are ignored, shown or thrown, and what they cover never has a hover', async () => {
  const source = '// @1\nconst a: string = nope\n@1{match: "a", content: "n"}'
  const ignored = await ts(source)
  expect([ignored.notes.length, ignored.hovers.map(({ text }) => text)]).toEqual([1, ['a']])
  for (const shown of [await ts(source, { meta: 'diagnostics=show' }), await ts(`// @errors: 2304\n${source}`)]) {
    expect([shown.notes[1], shown.html.includes('data-variant="danger"')]).toMatchObject([
      { id: '2', row: 1, text: 'nope', body: "Cannot find name 'nope'." },
      true,
    ])
  }
  const strict = { hovers: { ...hovers, diagnostics: 'throw' } }
  expect(await failure(fromMarkdown(`Text\n\n${fence('ts', source)}`, strict))).toMatchObject({
    ruleId: 'code-error',
    line: 5,
    column: 19,
  })
  expect((await ts(`// @noErrors\n${source}`, strict)).code).toBe('const a: string = nope')
})

test('an included piece is seen in its file, and an error is placed there', async () => {
  const root = project({ ...TYPESCRIPT, 'src/bad.ts': '\nnope' })
  const render = (path) =>
    fromMarkdown(fence(`file=/${path}`, ''), { include: root, hovers: { ...hovers, root, diagnostics: 'throw' } })
  const { tree } = await render('src/main.ts#L2')
  expect([selectAll('[data-hover]', tree).map(textOf), select('[data-answers]', tree).properties.dataAnswers]).toEqual([
    ['sum', 'add'],
    expect.stringContaining('Adds '),
  ])
  expect((await failure(render('src/bad.ts'))).message).toMatch(/src\/bad\.ts:2:1: Cannot find/)
})

test.each([false, true])('a changed import is never stale, also beyond the root (cache: %s)', async (isCached) => {
  const top = project({ 'shared/far.ts': '' })
  const root = join(top, 'site')
  mkdirSync(root)
  const options = { hovers: { ...hovers, root }, cache: isCached ? scratch() : undefined }
  for (const [near, far] of [
    [1, 1],
    [2, 1],
    [2, 2],
  ]) {
    writeFileSync(join(root, 'near.ts'), `export const near = ${near}`)
    writeFileSync(join(top, 'shared/far.ts'), `export const far = ${far}`)
    const result = await ts(
      "import { near } from './near'\nimport { far } from '../shared/far'\nconst both = [near, far] as const",
      options,
    )
    expect(bodyOf(result, 'both')).toBe(`const both: readonly [${near}, ${far}]`)
  }
})
