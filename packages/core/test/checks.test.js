// The option `examples`: what is checked, what the program is, and which errors are promised or forgiven.
import { annotate } from 'rehype-codenotes'
import { describe, expect, test } from 'vitest'
import { bodyOf } from '../../../fixtures/support/projects.js'
import { failure, fence, fromMarkdown, selectAll } from '../../../fixtures/support/render.js'

const root = 'fixtures/gallery'
const examples = { root, languages: { ts: true, python: true } }
const hovers = { root, servers: { ts: true, python: true } }
const WRONG = 'const n: number = "one"'

/** Each message as `rule line:column`. */
async function told(fences, options = { examples }) {
  const { messages } = await fromMarkdown([fences].flat().join('\n'), { onError: 'warn', ...options })
  return messages.map(({ ruleId, line, column }) => `${ruleId} ${line}:${column}`)
}

describe('what is checked', () => {
  test('a fence in a listed language, which gets no hovers by that', async () => {
    expect(await failure(annotate(WRONG, { lang: 'ts', examples }))).toMatchObject({ ruleId: 'code-error', column: 7 })
    expect(await annotate('const n = 1', { lang: 'ts', examples })).toMatchObject({ hovers: [], messages: [] })
    expect(bodyOf(await annotate('const n = 1', { lang: 'ts', examples, hovers }), 'n')).toBe('const n: 1')
  })

  test.each([
    ['ts hovers=false', {}, true],
    ['tsx', {}, true],
    ['ts', { hovers: { ...hovers, blocks: 'marked', diagnostics: 'ignore' } }, true],
    ['ts no_run', {}, true],
    ['ts ignore', {}, false],
    ['ts diagnostics=ignore', {}, false],
    ['ts diagnostics=show', {}, false],
    ['ts codenotes=false', {}, false],
    ['ts', { defaultMeta: 'diagnostics=ignore' }, false],
    ['ts', { examples: { root, languages: { ts: false, python: true } } }, false],
    ['ts', { examples: undefined, hovers, defaultMeta: 'hovers=false diagnostics=throw' }, true],
    ['ts ignore', { examples: undefined, hovers, defaultMeta: 'hovers=false diagnostics=throw' }, false],
  ])('%s under %j: %s', async (info, options, isChecked) => {
    expect(await told(fence(info, WRONG), { examples, ...options })).toEqual(isChecked ? ['code-error 2:7'] : [])
  })

  test.each([{ only: 'annotated' }, { excludeLangs: ['ts'] }])(
    'with %j, a block is left alone, and checked',
    async (rest) => {
      const { tree, messages } = await fromMarkdown(fence('ts', WRONG), { examples, onError: 'warn', ...rest })
      expect([selectAll('figure', tree), messages.map(({ ruleId }) => ruleId)]).toEqual([[], ['code-error']])
    },
  )

  test("the language's entry builds on its server in `hovers`", async () => {
    const served = { root, servers: { ts: { prelude: 'const a = 1' } } }
    expect(await told(fence('ts', 'a'), { hovers: served, examples: { languages: { ts: true } } })).toEqual([])
    const own = { languages: { ts: { prelude: 'const b = 1' } } }
    expect(await told(fence('ts', 'b\na'), { hovers: served, examples: own })).toEqual(['code-error 3:1'])
  })

  test.each([
    ['python diagnostics=throw', {}],
    ['python diagnostics=throw', { only: 'annotated' }],
    ['python diagnostics=throw', { hovers: { servers: { ts: true } } }],
    ['python diagnostics=throw codenotes=false', { examples }],
    ['toml diagnostics=throw', { examples }],
    ['python', { defaultMeta: 'diagnostics=throw' }],
    ['python', { defaultMeta: 'diagnostics=throw', hovers: { servers: { go: true } } }],
    ['pycon', { examples }],
  ])('%s under %j cannot be checked, and is told so', async (info, options) => {
    expect(await told(fence(info, 'nope'), options)).toEqual(['unchecked-example 1:1'])
  })

  test.each([
    ['ts hovers', {}, ['no-server 1:1']],
    ['ts hovers', { examples }, ['no-server 1:1']],
    ['ts diagnostics=show', {}, ['no-server 1:1']],
    ['toml', { examples, defaultMeta: 'diagnostics=throw' }, []],
  ])('%s under %j', async (info, options, expected) => {
    expect(await told(fence(info, '1'), options)).toEqual(expected)
  })

  test.each([
    [true, '`examples` must be an object'],
    [{ language: {} }, 'has no key `language`'],
    [{ languages: { nope: true } }, 'no language `nope`'],
    [{ languages: { ruby: true } }, '`examples.languages.ruby` must be an object with a `check` or a `command`'],
    [{ languages: { ruby: { check: 'ruby -c' } } }, '`examples.languages.ruby.check` must be an array'],
    [{ languages: { ruby: { check: ['a'], command: ['b'] } } }, 'and not both'],
    [{ languages: { ts: { knownError: '' } } }, '`examples.languages.ts.knownError`'],
    [{ timeout: '5s' }, '`examples.timeout`'],
    [{ baseline: true }, '`examples.baseline`'],
  ])('%j is refused', async (given, words) => {
    await expect(annotate('', { examples: given })).rejects.toThrow(words)
  })
})

describe('a promised error', () => {
  test.each([
    ['ts compile_fail', WRONG, []],
    ['ts compile_fail', 'const n = 1', ['missing-error 1:1']],
    ['ts compile_fail diagnostics=show', 'const n = 1', ['missing-error 1:1']],
    ['ts compile_fail ignore', 'const n = 1', []],
    ['ts', `// @errors: 2322\n${WRONG}`, []],
    ['ts', `// @errors: 2322 2304\n${WRONG}`, ['missing-error 2:18']],
    ['ts', '// @errors: 2322\nnope', ['missing-error 2:13', 'code-error 3:1']],
    ['ts ignore', '// @errors: 2322\nconst n = 1', []],
  ])('%s: %j', async (info, source, expected) => {
    expect(await told(fence(info, source))).toEqual(expected)
  })

  test("has to be the fence's own", async () => {
    const fences = [fence('ts ignore', WRONG), fence('ts continues compile_fail', 'n')]
    expect(await told(fences)).toEqual(['missing-error 5:1'])
  })

  test('is not held against a fence under `hovers.diagnostics` alone, nor are diffs and transcripts checked', async () => {
    const fences = [
      fence('ts compile_fail', '1'),
      fence('ts', '// @errors: 2322\n1'),
      fence('diff-ts', `+${WRONG}`),
      fence('pycon', '>>> nope'),
    ]
    const options = { hovers: { ...hovers, diagnostics: 'throw' } }
    expect(await told(fences, options)).toEqual([])
    const asking = fences.map((each) => each.replace('\n', ' diagnostics=throw\n'))
    expect((await told(asking, options)).map((each) => each.split(' ')[0])).toEqual([
      'missing-error',
      'missing-error',
      'code-error',
      'code-error',
    ])
  })
})

describe('the program is what the reader ends up with', () => {
  test.each([
    ['ts del={1} ins={2}', 'let a = 1\nconst a = 1', []],
    ['ts del={1}', 'const a = 1\na', ['code-error 3:1']],
    ['ts del={1}', 'const b = 1\n// ---cut---\n// @1\nlet a = 1\nconst a = b\n@1{content: "n"}', []],
    ['ts', 'let a = 1 // [!code --]\nconst a = 1 // [!code ++]', []],
    ['ts', '// [!code --:2]\nlet a = 1\nlet b = 1\nconst a = 1, b = 2', []],
    ['ts', 'const a = "// [!code --]"\na', []],
    ['diff-ts', '--- a/a.ts\n+++ b/a.ts\n@@ -1 +1 @@\n-let a = 1\n+const a = 1\n a', []],
    ['diff-ts', `-const n = 1\n+${WRONG}`, ['code-error 3:8']],
    ['diff lang="ts"', 'const a = 1\n-a.old\n+a.nope', ['code-error 4:4']],
    ['diff-python', ' def f():\n-    return 1\n+    return 2\n f()', []],
  ])('%s: %j', async (info, source, expected) => {
    expect(await told(fence(info, source))).toEqual(expected)
  })

  test('also in the fence that it continues', async () => {
    const fences = [fence('ts del={1}', '// @strict: true\nlet a = 1\nconst b = 1'), fence('ts continues', 'b\na')]
    expect(await told(fences)).toEqual(['code-error 9:1'])
  })

  test('both a removed row and the one in its place have their hovers', async () => {
    const { hovers: found } = await annotate('const old = 1\nconst now = "a"', { lang: 'ts', meta: 'del={1}', hovers })
    expect(found.map(({ body }) => body).sort()).toEqual(['const now: "a"', 'const old: 1'])
    const diff = await annotate('-const a = 1\n+const a = 2', { lang: 'diff-ts', hovers, examples })
    expect(diff.hovers).toMatchObject([{ row: 2, colStart: 8, body: 'const a: 2' }])
  })
})

describe('Python', () => {
  const RAISES = 'Traceback (most recent call last):\n  ...\nTypeError: no'

  test.each([
    ['pycon', '>>> a = 1\n>>> a\n1\n>>> nope\n1', ['code-error 5:5']],
    ['{doctest}', ':options: +ELLIPSIS\n\n>>> def f():\n...     return nope\n>>> f()\n...', ['code-error 5:16']],
    ['python', '# A session\n  >>> 1 + 1\n  2\n  >>> _ + nope', ['code-error 5:11']],
    ['pycon', `>>> len(1)\n${RAISES}\n>>> len([])\n0`, []],
    ['pycon', `>>> raise TypeError("no")\n${RAISES}\n>>> nope`, ['code-error 6:5']],
    ['pycon', '>>> 1 +\nTraceback (most recent call last):\nSyntaxError: no\n>>> nope', ['code-error 5:5']],
    ['pycon', '>>> nope()  # doctest: +SKIP', []],
    ['pycon', '>>> 1 +\nSyntaxError: no', []],
    ['pycon', '>>> raise ValueError("x")\nValueError: x\n>>>nope', ['code-error 4:4']],
    ['pycon', `>>> nope(1)\n${RAISES}`, ['code-error 2:5']],
    ['pycon', `>>> import math\n>>> math.nope(1)\n${RAISES}`, ['code-error 3:10']],
    ['pycon', '>>> nope\nNameError: no\n>>> raise StopIteration\nStopIteration\n>>> 1', []],
    ['pycon', '>>> print(len(1))\nError: too long', ['code-error 2:15']],
    ['pycon', '>>> for i in range(3):\n>>>     print(i)', []],
    ['pycon', '>>> a = 1\n>>> b = [\n>>> a,\n>>> ]', []],
    ['pycon', '>>> a = 1\n>>> exit()\n>>>', []],
    ['pycon', '>>> import sys\n>>> sys.exit(1)\n>>> nope', ['unchecked-example 1:1']],
    ['python', 'def f():\n    """\n    >>> nope\n    """\nf(1)', ['code-error 6:3']],
    ['python', '    a = """\nb"""\n    if a:\n        nope', ['code-error 5:9']],
    ['python', 'import asyncio\nawait asyncio.sleep(1)\nasync with asyncio.Lock():\n    await asyncio.sleep(1)', []],
    ['python', 'import asyncio\nawait asyncio.nope()', ['code-error 3:15']],
    ['python', 'import asyncio\ndef f():\n    if f:\n        await asyncio.sleep(1)', ['code-error 5:9']],
    ['python', '# pyright: strict\nimport os\n1 + 2', []],
  ])('%s: %j', async (info, source, expected) => {
    expect(await told(fence(info, source))).toEqual(expected)
  })

  test('fences of any form and margin go on from one another', async () => {
    const fences = [
      fence('python', '  a = 1'),
      fence('pycon continues', `>>> b = a\n>>> raise TypeError\n${RAISES}`),
      fence('python continues', '    class C:\n        c = b'),
      fence('python continues', '        d = c'),
      fence('python continues', 'C.d + nope'),
    ]
    expect(await told(fences)).toEqual(['code-error 23:7'])
  })

  test('the code of a transcript gets hovers and links, and its output none', async () => {
    const options = { lang: 'pycon', hovers: { ...hovers, definitions: true } }
    const { hovers: found } = await annotate('>>> total = 3\n>>> total\ntotal', options)
    expect(found.map(({ row, colStart, definition }) => [row, colStart, definition])).toEqual([
      [1, 5, undefined],
      [2, 5, { row: 1 }],
    ])
  })
})
