import { execFileSync, spawn } from 'node:child_process'
import fs, { readFileSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import { basename, join, relative } from 'node:path'
import { transformerNotationDiff } from '@shikijs/transformers'
import iconv from 'iconv-lite'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { CLI, codenotes, scratch } from '../../../fixtures/support/files.js'
import { failure, fence, fromMarkdown, select, selectAll, textOf } from '../../../fixtures/support/render.js'

const FILE = `import time  # @1

class Job:
    # #region retry
    def retry(self):
        # ANCHOR: wait
        # @2[sleep]
        time.sleep(1)  # @3
        # #endregion retry
        return self.run()
        # ANCHOR_END: wait

# @1{content: "Outside"}
# @2{content: "Waits"}
# @3{range: (20, 20), content: "Seconds"}
`
const WHOLE = 'import time\n\nclass Job:\n    def retry(self):\n        time.sleep(1)\n        return self.run()'

function site(files = {}) {
  const root = scratch({ 'examples/job.py': FILE, ...files })
  const render = (info, { body = '', after = '', ...options } = {}) =>
    fromMarkdown(
      { value: `Text\n\n\`\`\`${info}\n${body && `${body}\n`}\`\`\`\n\n${after}`, path: join(root, 'docs/a.md') },
      { include: join(root, 'examples'), ...options },
    )
  return { root, render }
}

/** Counts the bytes read from each of a site's examples. To open one named `pipe` is an error, since it would block. */
function watchReads(root) {
  const bytes = {}
  const paths = new Map()
  const { openSync, readFileSync, readSync } = fs
  const count = (path, length) => {
    if (String(path).includes(join(basename(root), 'examples')))
      bytes[basename(path)] = (bytes[basename(path)] ?? 0) + length
  }
  const touch = (path) => {
    count(path, 0)
    if (basename(String(path)) === 'pipe') throw new Error('The pipe was opened')
  }
  const spies = [
    vi.spyOn(fs, 'openSync').mockImplementation((path, ...rest) => {
      touch(path)
      const file = openSync(path, ...rest)
      paths.set(file, path)
      return file
    }),
    vi.spyOn(fs, 'readSync').mockImplementation((file, ...rest) => {
      const length = readSync(file, ...rest)
      count(paths.get(file), length)
      return length
    }),
    // With an encoding it goes past the two above.
    vi.spyOn(fs, 'readFileSync').mockImplementation((path, ...rest) => {
      touch(path)
      const content = readFileSync(path, ...rest)
      count(path, content.length)
      return content
    }),
  ]
  syncBuiltinESMExports()
  onTestFinished(() => {
    for (const spy of spies) spy.mockRestore()
    syncBuiltinESMExports()
  })
  return bytes
}

const marked = ({ notes }) => Object.values(notes).map(({ row, text, body }) => `${row} ${text}: ${body}`)

test.each([
  ['', WHOLE, ['1 import time: Outside', '5 sleep: Waits', '5 1: Seconds']],
  ['#retry', 'def retry(self):\n    time.sleep(1)', ['2 sleep: Waits', '2 1: Seconds']],
  ['#wait', 'time.sleep(1)\nreturn self.run()', ['1 sleep: Waits', '1 1: Seconds']],
  ['#L8-L10', 'time.sleep(1)\nreturn self.run()', ['1 1: Seconds']],
  ['#L1', 'import time', ['1 import time: Outside']],
  ['#L3-L7', 'class Job:\n    def retry(self):', []],
])('job.py%s comes with its own notes, title and language', async (piece, code, notes) => {
  const result = await site().render(`file=../examples/job.py${piece}`)
  expect([result.code, marked(result), result.messages]).toEqual([code, notes, []])
  expect(select('figure', result.tree).properties).toMatchObject({ dataFile: 'job.py', dataLang: 'python' })
})

test.each([
  ['a.js', '//#region a\none\n//#endregion'],
  ['a.cs', '#region a\n#region b\none\n#endregion\n#endregion'],
  ['a.html', '<!-- #region a -->\n  one\n<!-- #endregion -->'],
  ['a.css', '/* #region a */\none\n/* #endregion a */'],
  ['a.jsx', '{/* ANCHOR: a */}\none\n{/* ANCHOR_END: a */}'],
  ['a.sql', '-- ANCHOR: a\none\n-- ANCHOR_END: a'],
  ['a.py', '"""\n#region a\n"""\n# region a\none\n# endregion'],
])('a region in %s', async (name, text) => {
  expect((await site({ [`examples/${name}`]: `${text}\ntwo` }).render(`file=/${name}#a`)).code).toBe('one')
})

test('lines count as in the file, unless the fence says otherwise', async () => {
  const { render } = site()
  const { tree } = await render('py file=/job.py#retry showLineNumbers title=T')
  expect([
    select('figure[data-file=T]', tree).properties.style,
    select('[data-row="2"]', tree).properties.style,
    textOf(select('.codenotes-where', tree)),
  ]).toEqual(['--codenotes-before:4', 'counter-increment:cn-line 3', 'Line 8: sleep'])
  expect((await render('py file=/job.py#retry showLineNumbers{1}')).html).not.toMatch(/before|counter/)
})

test.each([[[]], [[transformerNotationDiff()]]])(
  'a piece that starts inside a comment has the colours of one',
  async (transformers) => {
    const { render } = site({ 'examples/a.js': '/*\n  let a\n  */ let b // [!code ++]' })
    const colourOf = ({ html }, word) =>
      new RegExp(`color:(#\\w+)(?:(?!color:).)*>${word}<`).exec(html.split('<code')[1])[1]
    const [whole, piece] = [
      await render('file=/a.js', { transformers }),
      await render('file=/a.js#L2-L3', { transformers }),
    ]
    expect([colourOf(piece, 'a'), colourOf(piece, 'b')]).toEqual([colourOf(whole, 'a'), colourOf(whole, 'b')])
    expect(colourOf(piece, 'a')).not.toBe(colourOf(piece, 'b'))
  },
)

describe('notes from the document', () => {
  const render = (...given) => site({ 'examples/a.js': 'f(a)\ng(a) // @1\n' }).render(...given)

  test('a definition needs no hook', async () => {
    const body = '@7{match: "a", occurrence: 2, content: "Second"}\n@1{content: "Hooked"}'
    const result = await render('file=/a.js', { body })
    expect([result.code, marked(result), result.messages]).toEqual([
      'f(a)\ng(a)',
      ['2 g(a): Hooked', '2 a: Second'],
      [],
    ])
  })

  test("a list defines the file's hooks", async () => {
    const result = await render('file=/a.js', { after: '1. Listed', only: 'annotated' })
    expect([marked(result), selectAll('ol', result.tree), result.messages]).toEqual([['2 g(a): Listed'], [], []])
  })
})

test.each([
  ['/none.py', '', 'include-missing', 'a.md:3:1', 'no such file'],
  ['/', '', 'include-unreadable', 'a.md:3:1', 'a folder'],
  ['/binary.py', '', 'include-unreadable', 'a.md:3:1', 'binary'],
  ['/job.py#nope', '', 'include-region', 'a.md:3:1', '`retry`, `wait`'],
  ['/job.py#L3-L16', '', 'include-lines', 'a.md:3:1', '1 to 15'],
  ['/job.py#L5-L3', '', 'include-lines', 'a.md:3:1', 'no range'],
  ['/job.py#L13-L15', '', 'missing-code', 'a.md:3:1', 'no code'],
  ['/regions.js#open', '', 'include-region', 'regions.js:5:1', 'never closed'],
  ['/regions.js#twice', '', 'missing-code', 'a.md:3:1', 'no code'],
  ['/bad.js', '', 'match-not-found', 'bad.js:3:7', '`gone`'],
  ['/job.py#retry', '@9{match: "run", content: "n"}', 'match-not-found', 'a.md:4:4', '`run`'],
  ['/job.py#retry', '@9{content: "n"}', 'missing-hook', 'a.md:4:1', '`match`'],
  ['/job.py#retry', '@2{match: "def", content: "n"}', 'duplicate-id', 'a.md:4:1', 'of its own'],
  ['/job.py', '@9{content: n}', 'invalid-definition', 'a.md:4:13', 'quotes'],
])('file=%s with %j is the error %s', async (path, body, ruleId, place, words) => {
  const { render } = site({
    'examples/binary.py': Buffer.from([0x89, 0, 0, 0, 1]),
    'examples/regions.js': '// #region twice\n// #endregion\n// #region twice\n// #endregion\n// #region open\na',
    'examples/bad.js': 'a // @1\n\n// @1{match: "gone", content: "n"}',
  })
  expect(await failure(render(`file=${path}`, { body }))).toMatchObject({
    ruleId,
    message: expect.stringContaining(`${place}: `),
    reason: expect.stringContaining(words),
  })
  expect((await render(`file=${path}`, { body, onError: 'warn' })).messages[0]).toMatchObject({ ruleId, fatal: false })
})

test('a file that is too large, or a pipe, is refused unread', async () => {
  const { root, render } = site({ 'examples/big.txt': 'a'.repeat(5000), 'examples/huge.txt': '' })
  truncateSync(join(root, 'examples/big.txt'), 11e6)
  // Too large in any encoding.
  truncateSync(join(root, 'examples/huge.txt'), 41e6)
  execFileSync('mkfifo', [join(root, 'examples/pipe')])
  const bytes = watchReads(root)
  expect([(await failure(render('file=/big.txt'))).ruleId, (await failure(render('file=/pipe'))).reason]).toEqual([
    'block-too-large',
    expect.stringContaining('not a file'),
  ])
  expect((await failure(render('file=/huge.txt'))).ruleId).toBe('block-too-large')
  // A file that is taken shows that reads are seen. The start of the big one tells its encoding.
  await render('file=/job.py')
  expect(Object.keys(bytes)).toEqual(['big.txt', 'job.py'])
  expect(bytes['big.txt']).toBeLessThanOrEqual(4096)
  expect(bytes['job.py']).toBeGreaterThanOrEqual(FILE.length)
})

test('any common encoding and line ends', async () => {
  const text = 'é = 1  # @1\r\n# @1{content: "n"}\r\n'
  const { root, render } = site({
    'examples/a.py': iconv.encode(text, 'utf-16le', { addBOM: true }),
    'examples/b.py': iconv.encode(text, 'latin1'),
  })
  expect(await render('file=/a.py')).toMatchObject({ code: 'é = 1', messages: [] })
  expect(await render('file=/b.py')).toMatchObject({
    code: 'é = 1',
    messages: [{ ruleId: 'guessed-encoding', file: relative('.', join(root, 'examples/b.py')) }],
  })
})

describe('the boundary', () => {
  const SECRET = 'TOP SECRET'
  function guarded() {
    const names = ['secret.txt', 'examples-private/a.txt', 'examples/.env', 'examples/.git/config']
    const built = site(Object.fromEntries(names.map((name) => [name, SECRET])))
    const links = { out: '../secret.txt', up: '..', env: '.env', '.job': 'job.py', dangling: '../none', job: 'job.py' }
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(built.root, 'examples', name))
    return built
  }

  test.each([
    '../secret.txt',
    '/../secret.txt',
    '../none.txt',
    '../examples-private/a.txt',
    '/.env',
    '/.git/config',
    '/out',
    '/up/secret.txt',
    '/up/none.txt',
    '/env',
    '/.job',
    '/dangling',
  ])('%s is refused', async (path) => {
    const { render } = guarded()
    const { html, messages } = await render(`file=${path}`, { onError: 'warn' })
    expect([messages.map(({ ruleId }) => ruleId), (html + messages).includes(SECRET)]).toEqual([
      ['include-refused'],
      false,
    ])
  })

  test('an absolute path is one within the first folder, and a link that stays inside is followed', async () => {
    const { root, render } = guarded()
    expect((await failure(render(`file=${join(root, 'secret.txt')}`))).ruleId).toBe('include-missing')
    expect((await render('py file=/job')).code).toBe(WHOLE)
    const include = ['examples', 'examples-private'].map((name) => join(root, name))
    expect((await render('file=../examples-private/a.txt', { include })).code).toBe(SECRET)
  })

  test('with `include` off nothing is read, and a filled fence is never touched', async () => {
    const { root, render } = guarded()
    const bytes = watchReads(root)
    const body = '@1{match: "time", content: "n"}'
    expect(await render('py file=/job.py', { include: undefined, body })).toMatchObject({
      code: body,
      messages: [{ ruleId: 'include-off' }],
    })
    expect(await render('py file=/job.py', { body: 'own()' })).toMatchObject({ code: 'own()', messages: [] })
    expect(bytes).toEqual({})
  })
})

test('a change shows in the next build, with the cache too', async () => {
  const { root, render } = site()
  for (const word of ['one', 'two']) {
    writeFileSync(join(root, 'examples/a.js'), word)
    expect((await render('file=/a.js', { cache: join(root, 'cache') })).code).toBe(word)
  }
})

test('the command: --check finds drift in the file that has it, and --watch follows a change', async () => {
  const root = scratch({
    'docs/a.md': fence('file=../examples/a.js', ''),
    'examples/a.js': 'a // @1\n// @1{match: "b", content: "n"}',
  })
  expect(codenotes(root, ['docs', '--check', '--include', 'examples'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^examples\/a\.js:2:7: error: .*\n {2}2 \| \/\/ @1/),
  })
  const child = spawn(process.execPath, [CLI, 'docs', '--out-dir', 'out', '--include', 'examples', '--watch'], {
    cwd: root,
  })
  onTestFinished(() => child.kill())
  let log = ''
  child.stderr.on('data', (chunk) => {
    log += chunk
  })
  await expect.poll(() => log, { timeout: 30_000 }).toContain('Watching')
  writeFileSync(join(root, 'examples/a.js'), 'mended')
  await expect.poll(() => readFileSync(join(root, 'out/a.html'), 'utf8'), { timeout: 30_000 }).toContain('>mended<')
})
