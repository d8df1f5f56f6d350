import { spawn } from 'node:child_process'
import { readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import iconv from 'iconv-lite'
import { expect, onTestFinished, test } from 'vitest'
import { CLI, codenotes, filesIn, scratch } from '../../../fixtures/support/files.js'
import { fence, read } from '../../../fixtures/support/render.js'

const GOOD = 'x = 1  # @1\n\n@1{content: "n"}\n'
const BAD = 'x = 1\n\n@1{content: "n"}\n'
const WARNS = 'x = 1  # @1\n'
const text = (...path) => readFileSync(join(...path), 'utf8')

test('keeps the tree, shares the assets, and carries on past a bad file', () => {
  const folder = scratch({
    'src/a.py': GOOD,
    'src/a.js': 'a',
    'src/bad.py': BAD,
    'src/deep/er/b.md': '[a](../../c.md#x) [far](none.md)',
    'src/c.md': 'c',
    'src/logo.png': Buffer.from([0x89, 0x50, 0, 0, 0, 1, 2]),
    'src/node_modules/m.js': 'm',
    'src/.git/config': 'g',
  })
  symlinkSync('..', join(folder, 'src/deep/loop'))
  for (let run = 0; run < 2; run++) {
    const { status, stderr } = codenotes(folder, ['src', '--out-dir', 'src/out'])
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/^src\/bad\.py:3:1: .*\n4 files written, 1 failed, 1 binary file passed over\n$/s),
    ])
  }
  expect(filesIn(join(folder, 'src/out'))).toEqual([
    'a.js.html',
    'a.py.html',
    'c.html',
    'codenotes.css',
    'codenotes.js',
    'deep/er/b.html',
  ])
  expect(text(folder, 'src/out/deep/er/b.html')).toMatch(
    /href="\.\.\/\.\.\/codenotes\.css".*src="\.\.\/\.\.\/codenotes\.js".*href="\.\.\/\.\.\/c\.html#x".*href="none\.md"/s,
  )
})

test('inputs of one name stay apart, and two that want one output are reported', () => {
  const folder = scratch({ 'a/x.py': GOOD, 'b/x.py': GOOD, 'b/y.md': 'y', 'b/y.html': 'y' })
  const { status, stderr } = codenotes(folder, ['a/x.py', 'b', 'none.py', '--out-dir', 'out'])
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/y\.md: error: .* also that of b\/y\.html.*none\.py: error/s),
  ])
  expect(filesIn(join(folder, 'out'))).toEqual([
    'a/x.py.html',
    'b/x.py.html',
    'b/y.html',
    'codenotes.css',
    'codenotes.js',
  ])
})

test('Markdown becomes a page, with GFM and front matter', () => {
  const markdown = `---\ntitle: "A <b>"\nlang: de\n---\n\n## Part one\n\n| a |\n|---|\n| ~~b~~ |\n\n${fence('py title=t', GOOD)}`
  const folder = scratch({ 'a.md': markdown, 'bad.md': `---\na: 1\n---\n\n${fence('py', BAD)}` })
  const { stdout } = codenotes(folder, ['a.md'])
  expect(stdout).toMatch(
    /<html lang="de">.*<title>A &#x3C;b><\/title>.*<h2 id="part-one">.*<del>b<\/del>.*data-file="t"/s,
  )
  expect(codenotes(folder, ['bad.md']).stderr).toMatch(/^bad\.md:8:1: /)
  expect(read(codenotes(folder, ['a.md', '--lang', 'md']).stdout).code).toBe(markdown.trimEnd())
})

test.each(['utf-8', 'windows-1252', 'utf-16le'])(
  'HTML in %s keeps every other byte, and a second run changes nothing',
  (encoding) => {
    const before = `<!DOCTYPE html>\r\n<HTML><head><meta charset=${encoding}><title>é &amp</title>`
    const between = "</head>\r\n<body class='a'><!-- <pre> --><p>é<br/>"
    const after = '\r\n<pre>as is</pre><script>"<pre><code class=language-js>"</script>'
    const block = '<pre><code class=language-py>é = "&#x1F600;"  # @1\r\n</code></pre><ol><li>n</ol>'
    const encode = (html) => iconv.encode(html, encoding, { addBOM: encoding !== 'windows-1252' })
    const folder = scratch({
      'in/a.html': encode(before + between + block + after),
      'in/none.html': encode(before + between),
    })
    expect(codenotes(folder, ['in', '--out-dir', 'one']).status).toBe(0)
    const output = readFileSync(join(folder, 'one/a.html'))
    const [, assets, figure] = /(<link.*<\/script>)<\/head>.*(<figure.*<\/figure>)/s.exec(
      iconv.decode(output, encoding),
    )
    expect(output).toEqual(encode(before + assets + between + figure + after))
    expect(read(figure).notes).toEqual({ 1: { row: 1, text: 'é = "😀"', body: 'n' } })
    expect(readFileSync(join(folder, 'one/none.html'))).toEqual(encode(before + between))
    codenotes(folder, ['one/a.html', '--out-dir', 'two'])
    expect(readFileSync(join(folder, 'two/a.html'))).toEqual(output)
  },
)

test('HTML whose bytes cannot all be kept is refused, unless nothing in it changes', () => {
  const stray = (html) => Buffer.concat([Buffer.from(html), Buffer.from([0x81, 0x8d])])
  const folder = scratch({
    'in/a.html': stray('<pre><code class=language-js>a</code></pre>'),
    'in/b.html': stray('<p>'),
  })
  expect(codenotes(folder, ['in', '--out-dir', 'out'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/a\.html: error: .*would be lost/),
  })
  expect(readFileSync(join(folder, 'out/b.html'))).toEqual(stray('<p>'))
})

test('--check writes nothing, and --strict fails on a warning', () => {
  const folder = scratch({ 'a.py': WARNS, 'b.py': BAD })
  const statuses = [
    ['a.py', '--check'],
    ['.', '--check', '--out-dir', 'out'],
    ['a.py', '--check', '--strict'],
    ['a.py', '--strict', '-o', 'a.html'],
  ]
  expect(statuses.map((args) => codenotes(folder, args)).map(({ status, stdout }) => [status, stdout])).toEqual([
    [0, ''],
    [1, ''],
    [1, ''],
    [1, ''],
  ])
  expect(filesIn(folder)).toEqual(['a.py', 'b.py'])
})

test('--config takes JSON or a module, and flags win', () => {
  const folder = scratch({
    'a.py': GOOD,
    'c.json': '{"theme": "nord", "columns": false}',
    'c.mjs': 'export default { transformers: [{ pre(node) { node.properties.id = "t" } }] }',
  })
  const html = (...args) => codenotes(folder, ['a.py', '--fragment', '--config', ...args]).stdout
  expect([/shiki nord/.test(html('c.json')), /data-col/.test(html('c.json'))]).toEqual([true, false])
  expect(html('c.json', '--theme', 'min-dark')).toContain('shiki min-dark')
  expect(html('c.mjs')).toContain('id="t"')
})

test('--watch rebuilds what changed, and survives a mistake', async () => {
  const folder = scratch({ 'src/a.py': GOOD, 'src/b.py': GOOD })
  const child = spawn(process.execPath, [CLI, 'src', '--out-dir', 'out', '--watch'], { cwd: folder })
  onTestFinished(() => child.kill())
  let log = ''
  child.stderr.on('data', (chunk) => {
    log += chunk
  })
  const until = (read) => expect.poll(read, { timeout: 30_000 })
  await until(() => log).toContain('Watching')
  const untouched = statSync(join(folder, 'out/b.py.html')).ino
  writeFileSync(join(folder, 'src/a.py'), BAD)
  await until(() => log).toContain('a.py:3:1')
  writeFileSync(join(folder, 'src/a.py'), GOOD.replace('"n"', '"mended"'))
  await until(() => text(folder, 'out/a.py.html')).toContain('mended')
  writeFileSync(join(folder, 'src/new.py'), GOOD)
  await until(() => filesIn(join(folder, 'out'))).toContain('new.py.html')
  expect(statSync(join(folder, 'out/b.py.html')).ino).toBe(untouched)
})
