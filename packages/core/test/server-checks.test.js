// A check proves itself, and a server's own failures are told.
import { resolve } from 'node:path'
import { annotate } from 'rehype-codenotes'
import { expect, test } from 'vitest'
import { bodyOf, project } from '../../../fixtures/support/projects.js'
import { failure, fence, fromMarkdown } from '../../../fixtures/support/render.js'

const command = (mode) => [process.execPath, resolve('fixtures/support/fake-server.js'), mode]
const told = ({ messages }) => messages.map(({ ruleId, reason }) => `${ruleId}: ${reason}`)
const said = (words) => `The language server \`fake-server.js\` said that it failed: ${words}.`

function fake(mode, diagnostics) {
  const hovers = { root: project({}, null), servers: { zig: { command: command(mode) } }, diagnostics }
  return annotate('a b', { lang: 'zig', hovers })
}

test.each([
  ['logs', 'Cannot check ./example.zig'],
  ['shows', 'Cannot check ./example.zig'],
  ['stderr', 'TypeError: Cannot check ./example.zig'],
  ['bad-pull', 'No check today'],
])('%s: a failure during a check fails it, and is otherwise a warning', async (mode, words) => {
  expect(await failure(fake(mode, 'throw'))).toMatchObject({ ruleId: 'server-failed', reason: said(words) })
  expect(told(await fake(mode, 'ignore'))).toEqual([`server-failed: ${said(words)}`])
})

test.each([
  ['refuses', 'No hover today'],
  ['bad-start', 'No index'],
])('%s: a failure outside the check is a warning, and the other hovers stay', async (mode, words) => {
  const result = await fake(mode, 'throw')
  expect([told(result), bodyOf(result, 'a')]).toEqual([[`server-failed: ${said(words)}`], 'signature\n\nDocs'])
})

test('a log that only mentions errors is no failure', async () => {
  expect(told(await fake('chatty', 'throw'))).toEqual([])
})

test("a preset's server that misses the known error fails a check, but still gives hovers", async () => {
  const python = { command: [...command('sound'), '```\nsignature\n```\nDocs', 'as-pyright'] }
  const hovers = { root: project({}, null), servers: { python } }
  expect(await failure(annotate('a', { lang: 'py', hovers: { ...hovers, diagnostics: 'throw' } }))).toMatchObject({
    ruleId: 'server-failed',
    reason: expect.stringMatching(/reported no error in a python example that is wrong on purpose.*`diagnostics`/),
  })
  expect(bodyOf(await annotate('a', { lang: 'py', hovers }), 'a')).toBe('signature\n\nDocs')
})

const SHOP = 'def price(item: str) -> int:\n    return 1\n'

test.each([
  { include: ['src'], exclude: ['*.py'], noSuchSetting: 1 },
  { ignore: ['.'] },
  { typeCheckingMode: 'off' },
  { ignore: ['**'], typeCheckingMode: 'off' },
  { reportAssignmentType: false },
])('Python fences are checked under %j', async (config) => {
  const root = project({ 'pyrightconfig.json': JSON.stringify(config), 'shop.py': SHOP })
  const hovers = { root, servers: { python: true }, diagnostics: 'show' }
  const { notes, messages } = await annotate('from shop import price\nprice("a")\nprice(12)', { lang: 'py', hovers })
  expect([notes.map(({ row, text }) => [row, text]), messages]).toEqual([[[3, '12']], []])
})

test('Python has the configuration that the `pyright` command finds, above the root too', async () => {
  const config = '[tool.pyright]\nreportUnnecessaryComparison = "error"\n'
  const top = project({ 'pyproject.toml': config, 'src/shop/__init__.py': SHOP, 'docs/a.md': '' })
  const hovers = { root: resolve(top, 'docs'), servers: { python: true }, diagnostics: 'show' }
  const { notes } = await annotate('from shop import price\nprice(12)\nprint(price("a") == None)', {
    lang: 'py',
    hovers,
  })
  expect(notes.map(({ row }) => row)).toEqual([2, 3])
})

test('an included file that the project ignores does not pass as checked', async () => {
  const root = project({ 'pyrightconfig.json': '{"ignore": ["old.py"]}', 'old.py': 'len(1)\n', 'shop.py': SHOP })
  const options = { hovers: { root, servers: { python: true }, diagnostics: 'throw' }, include: root }
  const render = (name) => fromMarkdown({ path: resolve(root, 'a.md'), value: fence(`py file=./${name}`, '') }, options)
  expect(told(await render('shop.py'))).toEqual([])
  expect((await failure(render('old.py'))).reason).toMatch(/`pyright-langserver` does not check an included file/)
})

test('a configuration that pyright cannot read is told', async () => {
  const hovers = { root: project({ 'pyrightconfig.json': '{"' }), servers: { python: true }, diagnostics: 'throw' }
  expect(told(await annotate('a = 1', { lang: 'py', hovers }))).toEqual([
    expect.stringContaining('said that it failed: Config file "./pyrightconfig.json" could not be parsed.'),
  ])
})

test('a server that reports nothing gets a warning, each time that it is relied on', async () => {
  const root = project({}, null)
  const hovers = { root, servers: { zig: { command: command('mute') } }, diagnostics: 'throw' }
  const rules = async () => {
    const { messages } = await annotate('a b', { lang: 'zig', hovers, cache: resolve(root, '.cache') })
    return messages.map(({ ruleId }) => ruleId)
  }
  expect([await rules(), await rules()]).toEqual([['unchecked-example'], ['unchecked-example']])
}, 30_000)
