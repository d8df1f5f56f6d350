// Checked examples: Twoslash's notations and a fence's context, with the real servers.
import { readFileSync } from 'node:fs'
import { join, win32 } from 'node:path'
import { annotate } from 'rehype-codenotes'
import { describe, expect, test } from 'vitest'
import { codenotes, filesIn, scratch } from '../../../fixtures/support/files.js'
import { bodyOf, project } from '../../../fixtures/support/projects.js'
import { failure, fence, fromMarkdown, selectAll, textOf } from '../../../fixtures/support/render.js'
import { isReadable } from '../../toolchains/src/languages/typescript/project.ts'
import { mirroredPath } from '../../toolchains/src/project/mirror.ts'

const hovers = { root: 'fixtures/gallery', servers: { ts: true, py: true }, diagnostics: 'throw' }
const ts = (source, options) => annotate(source, { lang: 'ts', hovers, ...options })
const page = (fences, options) => fromMarkdown(fences.join('\n'), { hovers, ...options })
const codesOf = ({ tree }) => selectAll('pre code', tree).map(textOf)
const WRONG = 'const n: number = "one"'

describe('errors', () => {
  test.each(['@errors: 2322', '@errors: TS2322, 7006', '@noErrors: 2322'])('%s excuses no other', async (tag) => {
    expect(await failure(ts(`// ${tag}\n${WRONG}\nmissing(n)`))).toMatchObject({ ruleId: 'code-error', line: 3 })
    const { code, notes } = await ts(`// ${tag}\n${WRONG}`)
    expect([code, notes.map(({ text }) => text)]).toEqual([WRONG, tag.startsWith('@errors') ? ['n'] : []])
  })

  test.each([
    ['hovers=false diagnostics=throw', 'all'],
    ['diagnostics=throw', 'marked'],
  ])('%s checks without hovers, where blocks is %s', async (meta, blocks) => {
    const options = { meta, hovers: { ...hovers, blocks, diagnostics: 'ignore' } }
    expect((await failure(ts(WRONG, options))).ruleId).toBe('code-error')
    expect(await ts('const a = 1\n//    ^?', options)).toMatchObject({
      code: 'const a = 1\n//    ^? const a: 1',
      hovers: [],
    })
  })

  test.each([
    ['ts,ignore', WRONG, 'code-error'],
    ['ts,does_not_compile', WRONG, 'code-error'],
    ['ts compile_fail', 'const n = 1', 'missing-error'],
  ])('%s is not checked unless the fence asks', async (info, source, ruleId) => {
    expect((await page([fence(info, WRONG), fence(info, source)])).messages).toEqual([])
    expect((await failure(page([fence(`${info} diagnostics=throw`, source)]))).ruleId).toBe(ruleId)
  })

  test('two equal fences give their errors different ids', async () => {
    const { tree } = await page([1, 2].map(() => fence('ts diagnostics=show', WRONG)))
    expect(new Set(selectAll('[data-note-body]', tree).map(({ properties }) => properties.id)).size).toBe(2)
  })
})

describe('a fence as a project', () => {
  test('its files import one another, and an error is placed in the fence', async () => {
    const source = (name) =>
      `// @filename: lib/size.ts\nexport const size = 3\n// @filename: data.json\n{"a": 1}\n// @Filename: main.ts\n/// ---cut---\nimport { ${name} } from './lib/size'\nimport data from './data.json'\nconst { a } = data`
    const result = await ts(source('size'))
    expect([result.code.split('\n').length, bodyOf(result, 'size'), bodyOf(result, 'a'), result.messages]).toEqual([
      3,
      expect.stringContaining('const size: 3'),
      'const a: number',
      [],
    ])
    expect(await failure(ts(source('gone')))).toMatchObject({ ruleId: 'code-error', line: 7, column: 10 })
    expect(await failure(ts(`// @filename: a.ts\n${WRONG}\n// @filename: b.ts\n// ---cut---\n1`))).toMatchObject({
      line: 2,
    })
    expect((await failure(ts("import { size } from './lib/size'"))).reason).toContain('Cannot find module')
  })

  test("they stand beside the project's own, and never replace one on disk", async () => {
    const top = project({ 'site/src/a.ts': 'export const a = 1', 'site/src/b.ts': 'export const b = 1' })
    const source =
      "// @filename: src/a.ts\nexport const a = 2\n// @filename: ../up.ts\nexport const up = 3\n// @filename: src/c.ts\nimport { a } from './a'\nimport { b } from './b'\nimport { up } from '../../up'\nconst all = [a, b, up] as const"
    const result = await ts(source, { hovers: { ...hovers, root: join(top, 'site') } })
    expect([
      bodyOf(result, 'all'),
      filesIn(join(top, 'site')),
      readFileSync(join(top, 'site/src/a.ts'), 'utf8'),
    ]).toEqual(['const all: readonly [2, 1, 3]', ['src/a.ts', 'src/b.ts'], 'export const a = 1'])
  })

  test('a compiler option holds for its fence alone', async () => {
    const loose = 'function same(x) { return x }'
    expect(await ts(`// @strict: false\n// @target: ES2020\n${loose}`)).toMatchObject({ code: loose, messages: [] })
    expect((await failure(ts(loose))).reason).toContain("implicitly has an 'any' type")
    expect((await failure(ts('// @noUnusedLocals\nconst a = 1'))).reason).toContain('never read')
  })

  test.each(['/** @module */', '// @ts-check', '// @jsx h', '// @todo: more'])("%s is the code's own", async (line) => {
    expect(await ts(`${line}\n1`)).toMatchObject({ code: `${line}\n1`, messages: [] })
  })

  test('on Windows the mirror has no drive in its names, and takes no file that TypeScript cannot read', () => {
    expect(['D:\\app\\src', 'D:\\', '\\\\host\\share\\app'].map((real) => mirroredPath('C:\\m', real, win32))).toEqual([
      'C:\\m\\app\\src',
      'C:\\m',
      'C:\\m\\app',
    ])
    expect(['pagefile.sys', 'film.mp4', 'a.d.mts', 'package.json'].map(isReadable)).toEqual([false, false, true, true])
  })
})

describe('named pieces', () => {
  const base = fence('twoslash include base', 'const start = 41\n// - first\nconst more = 1')

  test('one is not shown, and `@include` stands for it, or for its steps', async () => {
    const result = await page([
      base,
      fence('ts include next', '// @include: base\n// ---cut---\nconst next = start + more'),
      fence('ts', '// @include: base-first'),
      fence('ts', '// @include: next\nnext'),
    ])
    expect([codesOf(result), result.messages]).toEqual([
      ['const next = start + more', 'const start = 41', 'const next = start + more\nnext'],
      [],
    ])
  })

  test('an unknown name stays, with a warning', async () => {
    expect(await page([base, fence('ts', '// @include: other')])).toMatchObject({
      code: '// @include: other',
      messages: [{ ruleId: 'twoslash-notation', line: 8 }],
    })
  })
})

test('tags and carets become notes and marks on the line above', async () => {
  const source =
    'const sum = 1 + 2 // @1\n// @log: 3 in all\n//    ^^^ Its name\n//          ^^^^^\n\n// @warn: Mind\n@1{content: "n"}'
  const { code, notes, tree, messages } = await page([fence('ts', source)])
  const line = 'const sum = 1 + 2'
  expect([code, Object.values(notes).map(({ text, body }) => `${text}: ${body}`), messages]).toEqual([
    `${line}\n`,
    [`${line}: n`, `${line}: 3 in all`, 'sum: Its name', `${line}: Mind`],
    [],
  ])
  expect([
    selectAll('mark', tree).map(textOf).join(''),
    selectAll('[data-variant]', tree).map(({ properties }) => properties.dataVariant),
  ]).toEqual(['1 + 2', ['info', 'warning']])
})

test.each(['//  ^|', '// @showEmit', '// @target: es1'])('%s is left out, with a warning', async (line) => {
  expect(await ts(`const a = 1\n${line}`)).toMatchObject({
    code: 'const a = 1',
    messages: [{ ruleId: 'twoslash-notation', line: 2 }],
  })
})

test('a hook above a notation marks the code below it', async () => {
  const { notes } = await ts('// @1\n// @strict: false\nlet a\n@1{content: "n"}')
  expect(notes).toMatchObject([{ text: 'let a' }])
})

test("a list's note on a hidden line gets a warning", async () => {
  const { notes, messages } = await page([
    fence('ts', 'const a = 1 // @1\n// ---cut---\nconst b = a // @2'),
    '1. A\n2. B',
  ])
  expect([Object.keys(notes), messages]).toMatchObject([['2'], [{ ruleId: 'hidden-note', line: 2, column: 16 }]])
})

test("notes that we add stand beside a list's", async () => {
  const { notes } = await page([fence('ts diagnostics=show {"Why":1}', `${WRONG} // @1\n// @log: one`), '1. Mine'])
  expect(
    Object.values(notes)
      .map(({ body }) => body.trim().slice(0, 4))
      .sort(),
  ).toEqual(['Mine', 'Type', 'Why', 'one'])
})

describe('context', () => {
  const rulesOf = async (fences, servers = hovers.servers) => {
    const { messages } = await page(fences, { hovers: { ...hovers, servers }, onError: 'warn' })
    return messages.map(({ ruleId }) => ruleId)
  }

  test.each([
    ['js', 'const a = 1', '// @ts-check\n/** @type {number} */\nconst n = "one"', ['code-error']],
    ['ts', '// @ts-nocheck\nconst a = 1', WRONG, ['code-error']],
    ['ts', '// @filename: a.ts\nconst a = 1\n// @filename: b.json\n{}', WRONG, ['code-error']],
    ['ts', 'const a = 1', `// @filename: main\n${WRONG}`, ['code-error']],
    ['ts', 'const a = 1', '// @filename: a.d.ts\nexport declare const b: Gone', ['code-error']],
    ['ts', 'const a = 1', '#!/usr/bin/env node\na', []],
    ['ts', 'const a = 1', '/// <reference lib="webworker" />\nimportScripts("a")', []],
    ['py', 'a = 1', 'from __future__ import annotations\nprint(a)', []],
    ['py', 'if input():\n    a = 1', 'else:\n    a = 2', []],
    ['py', 'raise ValueError()', 'missing()', ['unchecked-example']],
  ])('in %s, after %j, %j is checked as it would be alone', async (lang, first, second, rules) => {
    expect(await rulesOf([fence(lang, first), fence(`${lang} continues`, second)])).toEqual(rules)
  })

  test.each([
    ['js', 'declare const app: number', 'app'],
    [
      'ts',
      "import { a } from './a'",
      '// @filename: a.d.ts\nexport const a: 1\n// @filename: b.ts\nimport {a} from "./a";',
    ],
  ])('in %s the prelude %j does not get in the way', async (lang, prelude, source) => {
    expect(await rulesOf([fence(lang, source)], { ts: { prelude } })).toEqual([])
  })

  test.each([
    ['ts', 'const a = 1', '/// <reference types="nope" />\na'],
    ['py', 'a = 1', 'from __future__ import nope\nprint(a)'],
    ['py', 'a = 1', 'from __future__ import nope'],
  ])('in %s, after %j, the error of a line that has to stand first stays on it: %j', async (lang, prelude, source) => {
    const options = { hovers: { ...hovers, servers: { [lang]: { prelude } } } }
    expect(await failure(page([fence(lang, source)], options))).toMatchObject({ ruleId: 'code-error', line: 2 })
  })

  test.each([
    ['ts', '// @ts-nocheck', `// @include: base\n${WRONG}`],
    ['py', 'from __future__ import annotations', '# @include: base\nprint(a)'],
  ])('in %s, an included %j counts under a prelude as it does without one', async (lang, piece, source) => {
    const prelude = lang === 'ts' ? 'const a = 1' : 'a = 1'
    expect(
      await rulesOf([fence('twoslash include base', piece), fence(lang, source)], { [lang]: { prelude } }),
    ).toEqual([])
  })

  test('a fence continues the nearest of its language, or the one that it names', async () => {
    const fences = [
      fence('python id=setup', 'a = 1  # @1\n@1{content: "n"}'),
      fence('py continues', 'b = a'),
      fence('ts', 'const c = 1'),
      fence('pycon', '>>> c = 1'),
      fence('python continues', 'print(a, b)'),
    ]
    expect(codesOf(await page(fences)).at(-1)).toBe('print(a, b)')
    const { reason } = await failure(page([...fences, fence('python continues=setup', 'print(a, b)')]))
    expect(reason).toBe('"b" is not defined')
  })

  test('an error is reported once, at the fence that has it', async () => {
    const { messages } = await page([fence('ts', WRONG), fence('ts continues', 'n\nmissing')], { onError: 'warn' })
    expect(messages.map(({ line }) => line)).toEqual([2, 7])
  })

  test.each(['ts continues', 'ts continues=none'])('%s needs such a fence', async (info) => {
    expect(await failure(page([fence('py', '1'), fence(info, '1')]))).toMatchObject({
      ruleId: 'missing-context',
      line: 5,
    })
  })

  test('a prelude stands above every fence, and its own error is told once', async () => {
    const under = (prelude) => ({ hovers: { ...hovers, servers: { py: { prelude } } }, onError: 'warn' })
    const result = await annotate('print(math.pi)', { lang: 'py', ...under('import math') })
    expect([result.code, bodyOf(result, 'pi'), result.messages]).toEqual([
      'print(math.pi)',
      expect.stringContaining('float'),
      [],
    ])
    const { messages } = await page([fence('py', '1'), fence('py', '2')], under('import math\nmissing'))
    expect(messages.map(({ reason }) => reason)).toEqual([expect.stringMatching(/line 2 of the server's `prelude`/)])
  })
})

test('--check ends by saying what it checked, and what not', () => {
  const fences = [['ts'], ['js'], ['ts,ignore'], ['ts hovers=false'], ['bash'], ['text']]
  const root = project({
    'a.md': fences.map(([info]) => fence(info, '1')).join(''),
    'c.json': JSON.stringify({ hovers: { servers: { ts: true }, diagnostics: 'throw' } }),
  })
  expect(codenotes(root, ['a.md', '--check', '--config', 'c.json']).stderr).toMatch(
    /^1 file checked\nExamples: 2 passed, 3 not checked \(2 ignored, 1 bash\)\.\n$/m,
  )
})

test('a missing server is reported once, and fails every file that needs it', () => {
  const root = scratch({
    'a.md': fence('zig', '1').repeat(2),
    'b.md': fence('zig', '2'),
    'c.json': JSON.stringify({ hovers: { servers: { zig: { command: ['no-such-server'] } }, diagnostics: 'throw' } }),
  })
  const { status, stderr } = codenotes(root, ['a.md', 'b.md', '--check', '--config', 'c.json'])
  expect([status, stderr.match(/server-failed/g).length]).toEqual([1, 1])
  expect(stderr).toContain('2 failed\nExamples: 3 not checked (3 zig).')
})
