// A `check` of the user's own.
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { annotate } from 'rehype-codenotes'
import { expect, test } from 'vitest'
import { filesIn, scratch } from '../../../fixtures/support/files.js'
import { failure, fence, fromMarkdown } from '../../../fixtures/support/render.js'

const node = (script, ...args) => [process.execPath, '-e', script, ...args]
/** Fails at the first line that says `bad`, in the words of `form`. */
const linter = (form, file = '{file}') =>
  node(
    `const file = process.argv[1] ?? 0
     const line = fs.readFileSync(file, 'utf8').split('\\n').findIndex((text) => text.includes('bad')) + 1
     if (line) { console.error(${JSON.stringify(form)}.replace('FILE', file).replace('LINE', line)); process.exit(3) }`,
    ...(file ? [file] : []),
  )
const under = (ruby, rest) => ({ examples: { languages: { ruby: { extension: 'rb', ...ruby } }, ...rest } })
const check = (source, ...given) => annotate(source, { lang: 'ruby', ...under(...given) })

test.each([
  ['FILE:LINE:3: no', 3, 3],
  ['no at FILE line LINE, near x', 3, 1],
  ['File "FILE", line LINE', 3, 1],
  ['FILE(LINE,2): no', 3, 2],
  ['no in FILE on line LINE', 3, 1],
  ['\u001b[31mError on line LINE\u001b[0m', 3, 1],
  ['FILE:99: no', 3, 1],
  ['a warning: see example.rb:3\nFILE:LINE:2: error', 3, 2],
  ['lib/other.rb:2: no', 1, 1],
  ['in other.rb on line 2', 1, 1],
  ['no', 1, 1],
])('the output %j is placed at %i:%i', async (form, line, column) => {
  const options = under({ check: linter(form), prelude: 'a\nb' })
  const found = await failure(fromMarkdown(fence('ruby', 'good\nis bad'), options))
  expect(found).toMatchObject({ ruleId: 'code-error', line, column })
  expect(found.reason).not.toMatch(/codenotes-|\[31m/)
})

test('with no {file}, the code comes on standard input', async () => {
  const given = { check: linter('<stdin>:LINE: no', null) }
  expect((await check('good', given)).messages).toEqual([])
  expect(await failure(check('good\nbad', given))).toMatchObject({ reason: '<stdin>:2: no', line: 2 })
})

test('only the exit status decides', async () => {
  expect((await check('a', { check: node('console.error("error: a.rb:1")') })).messages).toEqual([])
  expect((await failure(check('a', { check: node('process.exit(2)') }))).reason).toContain('status 2, and said nothing')
})

test('it runs in the root, on the code without notes and margin, and leaves nothing behind', async () => {
  const root = scratch()
  const script =
    'fs.writeFileSync("seen.json", JSON.stringify([process.argv[1], fs.readFileSync(process.argv[1], "utf8")]))'
  await check('  a "$(b)" # @1\n    c\n@1{content: "n"}', { check: node(script, '{file}') }, { root })
  const [path, text] = JSON.parse(readFileSync(join(root, 'seen.json'), 'utf8'))
  expect([text, path.endsWith('.rb'), existsSync(path), filesIn(root)]).toEqual([
    'a "$(b)"\n  c\n',
    true,
    false,
    ['seen.json'],
  ])
})

test("an error of the context is not the fence's, and keeps no promise", async () => {
  const check = linter('FILE:LINE: no')
  const fences = fence('ruby ignore', 'bad') + fence('ruby continues compile_fail', 'good')
  expect((await fromMarkdown(fences, under({ check }))).messages).toMatchObject([{ ruleId: 'unchecked-example' }])
  const found = await failure(fromMarkdown(fence('ruby compile_fail', 'good'), under({ check, prelude: 'bad' })))
  expect(found.reason).toContain('`prelude`')
})

test('a command that fails whatever it is given keeps no promise', async () => {
  const found = await failure(fromMarkdown(fence('ruby compile_fail', 'a'), under({ check: node('require("gone")') })))
  expect(found.reason).toContain('the same of an empty text')
})

test('one that only takes an empty text for a cut one is not broken', async () => {
  const check = node(
    'try { JSON.parse(fs.readFileSync(0, "utf8")) } catch (e) { console.log(e.message); process.exit(1) }',
  )
  expect((await fromMarkdown(fence('ruby compile_fail', '['), under({ check }))).messages).toEqual([])
})

test('it takes the place of a preset, and gets none of our probes', async () => {
  const examples = {
    languages: { python: { check: node('process.exit(fs.readFileSync(0, "utf8") === "a\\nb\\n" ? 0 : 1)') } },
  }
  const { messages } = await fromMarkdown(fence('python ignore', 'a') + fence('python continues', 'b'), { examples })
  expect(messages).toEqual([])
})

test.each([
  [{ check: ['no-such-program'] }, 'is not installed'],
  [{ check: node('process.kill(process.pid, "SIGKILL")') }, 'ended with SIGKILL'],
  [{ check: node('process.exit(127)') }, 'could not run a program'],
  [{ check: node('0'), knownError: 'bad' }, 'passes its `knownError`'],
])('%j is a failed tool, which keeps no promise', async (given, words) => {
  const found = await failure(fromMarkdown(fence('ruby compile_fail', 'bad'), under(given)))
  expect(found).toMatchObject({ ruleId: 'server-failed', reason: expect.stringContaining(words) })
})

test('one that hangs is ended', async () => {
  const found = await failure(check('a', { check: node('setInterval(() => {}, 1000)') }, { timeout: 200 }))
  expect(found).toMatchObject({ ruleId: 'server-failed', reason: expect.stringContaining('examples.timeout') })
})

test('each build asks it again, also with a cache', async () => {
  const root = scratch()
  const options = {
    lang: 'ruby',
    cache: scratch(),
    ...under({ check: node('fs.appendFileSync("runs", "x")') }, { root }),
  }
  await annotate('a', options)
  await annotate('a', options)
  expect(readFileSync(join(root, 'runs'), 'utf8')).toBe('xx')
})
