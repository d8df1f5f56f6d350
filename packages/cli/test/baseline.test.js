// The baseline and the summary, with a check that is quick to start.
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import rehypeCodenotes from 'rehype-codenotes'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import { unified } from 'unified'
import { VFile } from 'vfile'
import { expect, test } from 'vitest'
import { codenotes, scratch } from '../../../fixtures/support/files.js'
import { project } from '../../../fixtures/support/projects.js'
import { fence } from '../../../fixtures/support/render.js'

/** Fails at the first line that has a word of the file `banned`. */
const LINTER = `const fs = require('fs')
const words = fs.readFileSync(__dirname + '/banned', 'utf8').split(' ')
fs.readFileSync(process.argv[2], 'utf8').split('\\n').forEach((text, index) => {
  const word = words.find((each) => text.includes(each))
  if (word) console.log(process.argv[2] + ':' + (index + 1) + ': no ' + word), process.exit(1)
})`
const ruby = { extension: 'rb', check: [process.execPath, 'lint.cjs', '{file}'] }

function manual(files, make = scratch) {
  const config = JSON.stringify({ examples: { languages: { ruby } } })
  const root = make({ 'lint.cjs': LINTER, banned: 'bad worse', 'o.json': config, ...files })
  const run = (...args) => codenotes(root, ['--config', 'o.json', '--baseline', 'known.json', ...args])
  return {
    root,
    run,
    check: (...args) => run('--check', ...(args.length > 0 ? args : ['docs'])),
    update: (input = 'docs') => run(input, '--update-baseline'),
    write: (name, text) => writeFileSync(join(root, name), text),
    read: () => readFileSync(join(root, 'known.json'), 'utf8'),
    listed: () => Object.keys(JSON.parse(readFileSync(join(root, 'known.json'), 'utf8')).documents),
  }
}
const outcome = (status, ...words) => ({
  status,
  stderr: expect.stringMatching(new RegExp(words.join('.*'), 's')),
})

test('listed failures pass while prose, notes and places change, and any other fails', () => {
  const { update, check, write, read } = manual({
    'docs/b.md': fence('ruby', 'good\nbad') + fence('ruby', 'good'),
    'docs/a.md': fence('ruby compile_fail', 'good'),
  })
  expect(update()).toMatchObject(outcome(0, 'known.json lists 2 errors', 'Examples: 1 passed, 2 in the baseline.'))
  expect(JSON.stringify(JSON.parse(read())).replace(/"[\da-f]{12}"/g, '0')).toBe(
    '{"version":1,"documents":{"docs/a.md":[{"fence":0,"code":"compile_fail","error":"missing-error"}],' +
      '"docs/b.md":[{"fence":0,"code":"bad","error":"example.rb:N: no bad"}]}}',
  )
  write('docs/b.md', `# New\n\n${fence('rb title=a.rb', 'good # @1\n\nbad\n@1{content: "n"}')}`)
  expect(check('docs', '--strict')).toMatchObject(outcome(0, 'Examples: 2 in the baseline.'))
  write('docs/c.md', fence('ruby', 'good\nbad'))
  write('banned', 'good')
  expect(check()).toMatchObject(outcome(1, 'docs/b.md:4:1: error', 'docs/c.md:2:1: error'))
})

test('an entry goes stale when its fence passes or leaves, or its document is deleted', () => {
  const { root, update, check, write, listed } = manual({
    'docs/a.md': `Text\n\n${fence('ruby', 'bad')}`,
    'docs/b.md': fence('ruby', 'worse'),
    'docs/c.md': fence('ruby', 'worse'),
    'docs/d.html': '<pre><code class="language-ruby">worse</code></pre>',
  })
  update()
  write('banned', 'worse')
  write('docs/b.md', 'Text')
  write('docs/d.html', '<p>Text</p>')
  rmSync(join(root, 'docs/c.md'))
  const { status, stderr } = check()
  expect([status, stderr.match(/^\S+(?= warning.*stale-baseline)/gm)]).toEqual([
    0,
    ['docs/a.md:3:1:', 'docs/b.md:', 'docs/d.html:', 'known.json:'],
  ])
  expect([check('docs', '--strict').status, update().status, listed()]).toEqual([1, 0, []])
})

test('an entry is kept where its document is not read, its check is off, or the tool fails', () => {
  const { update, check, write, read } = manual({
    'docs/a.md': fence('ruby', 'bad'),
    'docs/b.md': fence('ruby', 'bad').repeat(2),
  })
  update()
  const before = read()
  write('docs/a.md', fence('ruby ignore', 'bad'))
  expect([update('docs/a.md').status, read(), check('docs', '--strict').status]).toEqual([0, before, 0])
  write('docs/c.md', fence('ruby', 'bad'))
  write('o.json', JSON.stringify({ examples: { languages: { ruby: { check: ['no-such-program'] } } } }))
  const { status, stderr } = update()
  expect([status, stderr.match(/server-failed/g).length, read()]).toEqual([1, 1, before])
  write('o.json', JSON.stringify({ examples: { languages: { ruby: { check: [process.execPath, 'gone.js'] } } } }))
  expect([update().status, read()]).toEqual([1, before])
  write('o.json', '{}')
  expect([update().status, read()]).toEqual([0, before])
})

test("an entry holds nothing of the machine that a command's output may", () => {
  const { update, write, read } = manual({ 'docs/a.md': fence('ruby', 'bad') })
  const printing = (words) => `console.log(process.argv[2] + ${JSON.stringify(words)}); process.exit(1)`
  write('lint.cjs', printing(':1: ‘bad’ is not in /usr/lib/a /opt/b/c (3 ms)\n    at run (node:a:1)'))
  update()
  expect(JSON.parse(read()).documents['docs/a.md'][0].error).toBe("example.rb:N: 'bad' is not in (N ms)")
})

test('a second error in a listed fence fails at its own line', () => {
  const { update, check, write } = manual(
    {
      'lib.ts': 'export const open = 1',
      'docs/a.md': fence('ts', "import * as lib from './lib'\nclient.go()\nlib.open"),
    },
    project,
  )
  expect([update().status, check().status]).toEqual([0, 0])
  write('lib.ts', 'export const unlock = 1')
  const { status, stderr } = check()
  expect([status, stderr.match(/^\S+(?= error)/gm)]).toEqual([1, ['docs/a.md:4:5:']])
})

test.each([
  undefined,
  '',
  '<<<<<<< HEAD',
  '[]',
  '{"version": 2, "documents": {}}',
  '{"version": 1, "documents": {"a": [1]}}',
])('the baseline %j is an error, and only --update-baseline replaces it', (text) => {
  const { root, update, check, read, listed } = manual({
    'docs/a.md': fence('ruby', 'good'),
    ...(text !== undefined && { 'known.json': text }),
  })
  expect(check()).toMatchObject(outcome(1, 'known.json: cannot read the baseline'))
  expect(existsSync(join(root, 'known.json')) ? read() : undefined).toBe(text)
  expect([update().status, listed()]).toEqual([0, []])
})

test.each([
  ['docs/a.md -o known.json', 'is the baseline'],
  ['docs --baseline docs/a.md --update-baseline', 'is an input'],
  ['docs --baseline o.json --update-baseline', 'is an input'],
  ['- --update-baseline', 'needs files'],
  ['docs --update-baseline --watch', 'cannot go with --watch'],
])('%s is refused', (args, words) => {
  const { run, read } = manual({ 'docs/a.md': fence('ruby', 'bad'), 'known.json': 'mine' })
  expect([run(...args.split(' ')), read()]).toMatchObject([outcome(2, words), 'mine'])
})

test('it holds in another checkout, from another folder, and in the plugin', async () => {
  const text = fence('ruby', 'bad')
  const { root, update } = manual({ 'docs/a.md': text })
  update()
  const moved = join(scratch(), 'moved')
  renameSync(root, moved)
  mkdirSync(root)
  const examples = { root: moved, baseline: join(moved, 'known.json'), languages: { ruby } }
  const processor = unified().use(remarkParse).use(remarkRehype).use(rehypeCodenotes, { examples })
  const build = (name) => processor.run(processor.parse(text), new VFile({ value: text, cwd: moved, path: name }))
  expect(JSON.stringify(await build('docs/a.md'))).toContain('figure')
  await expect(build('docs/b.md')).rejects.toThrow('no bad')
})

test('the fences of MDX are checked, also inside components', () => {
  const inner = fence('ruby', 'bad').replace(/^(?=.)/gm, '    ')
  const { root, update, listed } = manual({ 'docs/a.mdx': `<Tabs>\n  <Tab>\n${inner}  </Tab>\n</Tabs>\n` })
  expect(codenotes(root, ['docs', '--check', '--config', 'o.json'])).toMatchObject(outcome(1, 'docs/a.mdx:4:5: error'))
  expect([update().status, listed()]).toEqual([0, ['docs/a.mdx']])
})

test('a fence in a comment of MDX is no example', () => {
  const [bad, good] = [fence('ruby', 'bad'), fence('ruby', '{/* good')]
  const { root } = manual({ 'docs/a.mdx': `${good}\n{/*\n${bad}*/}\n\n<!--\n${bad}-->\n\n${good}` })
  expect(codenotes(root, ['docs', '--check', '--config', 'o.json'])).toMatchObject(outcome(0, 'Examples: 2 passed.'))
})

test.each(['1. ```text\n   a\n   ```', '```a``` is inline'])(
  'a comment in a fence of MDX is code, after %j',
  (above) => {
    const { root } = manual({ 'docs/a.mdx': `${above}\n\n${fence('ruby', '{/* bad */}')}` })
    expect(codenotes(root, ['docs', '--check', '--config', 'o.json'])).toMatchObject(outcome(1, '1 failed'))
  },
)

test('--update-baseline needs a file, and hovers alone point to --examples', () => {
  const root = project({ 'a.md': fence('ts', 'nope()') })
  expect(codenotes(root, ['a.md', '--update-baseline'])).toMatchObject(outcome(2, 'needs a file'))
  expect(codenotes(root, ['a.md', '--hovers', '--check'])).toMatchObject(outcome(0, 'Add --examples', '1 not checked'))
})

test('the summary counts each fence once, also in a page that a framework redraws', () => {
  const others = ['toml', 'toml', 'sh', 'text', 'ruby ignore', 'ruby codenotes=false'].map((info) => fence(info, 'bad'))
  const { root } = manual({
    'docs/a.md': [fence('ruby', 'good'), ...others].join(''),
    'docs/b.html': '<meta name="generator" content="VitePress"><pre><code class="language-ruby">bad</code></pre>',
  })
  const run = (...args) => codenotes(root, ['--check', '--config', 'o.json', ...args])
  expect(run('docs').stderr).toContain('Examples: 1 passed, 1 failed, 5 not checked (2 ignored, 2 toml, 1 sh).\n')
  expect(run('docs/b.html', '--site').stderr).toContain('Examples: 1 failed.\n')
})
