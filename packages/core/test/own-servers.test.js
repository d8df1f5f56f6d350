// Servers of the user's own, in the ways of reporting that the protocol allows. These tests mostly wait, so they run together.
import { execFile } from 'node:child_process'
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import { afterAll, describe, test } from 'vitest'
import { Session } from '../../toolchains/src/lsp/session.ts'
import { makeScratch, removeFolder } from '../../toolchains/src/project/scratch.ts'

const SERVER = resolve('fixtures/support/reporting-server.js')
const OWN = { commands: [], install: '' }
const FILE = { extension: 'zig', languageId: 'zig' }
const top = makeScratch()
afterAll(() => removeFolder(top))

function setUp(habits) {
  const root = mkdtempSync(join(top, 'root-'))
  const messages = () => readFileSync(join(root, 'messages.log'), 'utf8').trim().split('\n').map(JSON.parse)
  return { root, messages, command: [process.execPath, SERVER, JSON.stringify(habits)] }
}

async function start({ onTestFinished }, habits, options = {}, preset = OWN) {
  const { root, messages, command } = setUp(habits)
  const session = new Session({ root, command, ...options }, preset, { command, extensions: [] })
  onTestFinished(() => session.end())
  await session.start()
  const ask = (text, more) => session.ask({ lang: 'zig', text, positions: [], isCheck: true, ...more }, FILE)
  async function verdicts(texts, more) {
    const all = []
    for (const text of texts) {
      const { errors, isChecked, isUnproven, failure } = await ask(text, more)
      all.push(failure ?? (errors.length || (isChecked ? (isUnproven ? 'unproven' : 'passed') : 'unchecked')))
    }
    return all
  }
  return { root, session, messages, ask, verdicts }
}

/** Runs a script of a user's in a process of its own, with `annotate` set to the server. */
async function host(habits, script, env) {
  const { root, messages, command } = setUp(habits)
  const path = join(root, 'host.mjs')
  writeFileSync(
    path,
    `import * as codenotes from '${pathToFileURL(resolve('dist/index.js'))}'
    const hovers = ${JSON.stringify({ root, servers: { zig: { command } }, diagnostics: 'throw' })}
    const annotate = (text) => codenotes.annotate(text, { lang: 'zig', hovers }).catch(({ reason }) => console.log(reason))
    ${script}`,
  )
  const { stdout } = await promisify(execFile)(process.execPath, [path], { env: { ...process.env, ...env } })
  return { stdout, messages: messages() }
}

const HABITS = Object.entries({
  'pushes an empty list first': { pushes: ['none', 300, 'all'] },
  'pushes an empty list, and then only errors': { pushes: ['none', 300, 'errors'] },
  'pushes errors after an empty pull': { pulls: ['none'], pushes: [300, 'errors'] },
  'gives each error both ways': { pulls: ['all'], pushes: ['all'] },
  'pushes once its work has ended': { pushes: ['begin', 'none', 400, 'end', 'errors'] },
  'asks for another pull': { pulls: ['none', 'all'], pushes: ['refresh'] },
  'cancels a pull': { pulls: ['cancel', 'all'] },
  'registers two providers': { providers: ['none', 'all'] },
  'writes a URI in its own way, and no severity': { pushes: ['all'], uris: 'file:', severity: null },
})

describe.concurrent('a check', () => {
  test.for(HABITS)('is proven by a known error, where the server %s', async ([, habits], context) => {
    const { verdicts } = await start(context, habits, { knownError: 'BAD' })
    context.expect(await verdicts(['a', 'BAD', 'b'])).toEqual(['passed', 1, 'passed'])
  })

  test.for(HABITS)('is unproven without one, where the server %s', async ([, habits], context) => {
    const { verdicts } = await start(context, habits)
    context.expect(await verdicts(['a', 'BAD', 'b'])).toEqual(['unproven', 1, 'unproven'])
  })

  test('waits as long as the known error took', async (context) => {
    const { verdicts } = await start(context, { pushes: ['none', 2200, 'errors'] }, { knownError: 'BAD' })
    context.expect(await verdicts(['a BAD'])).toEqual([1])
  })

  test('waits for as long as an example may take', async (context) => {
    const { verdicts } = await start(context, { pushes: [5300, 'all'] })
    context.expect(await verdicts(['a'], { timeout: 20_000 })).toEqual(['unproven'])
  })

  test('takes silence for a pass from a server that finds errors and skips right texts', async (context) => {
    const proven = await start(context, { pushes: ['errors'] }, { knownError: 'BAD' })
    const unproven = await start(context, { pushes: ['errors'], wrong: 'BAD|= =' })
    context.expect(await Promise.all([proven, unproven].map(({ verdicts }) => verdicts(['a', 'BAD', 'b'])))).toEqual([
      ['passed', 1, 'passed'],
      ['unproven', 1, 'unproven'],
    ])
  })

  test('takes silence for no pass from a server that has never spoken', async (context) => {
    const { verdicts } = await start(context, {})
    context.expect(await verdicts(['a', 'b'], { timeout: 300 })).toEqual(['unchecked', 'unchecked'])
  })

  test('tells of an error that came after its example had passed', async (context) => {
    const { verdicts } = await start(context, { pushes: ['none', 1600, 'errors'] })
    context.expect((await verdicts(['a', 'BAD', 'b'], { timeout: 500 })).join()).toMatch(/may have passed wrongly/)
  })

  test.for([
    ['the first text', { pushes: ['none', 2600, 'errors'] }, ['BAD'], [1]],
    ['nonsense', { pulls: ['none'], pushes: [2600, 'errors'], wrong: 'BAD|= =' }, ['a', 'BAD'], ['unproven', 1]],
    ['a second clean report', { pushes: ['none', 2600, 'all'] }, ['a', 'BAD'], ['unproven', 1]],
  ])(
    'with no known error, learns from %s that errors come late',
    { timeout: 60_000 },
    async ([, habits, texts, expected], context) => {
      const { verdicts } = await start(context, habits)
      context.expect(await verdicts(texts)).toEqual(expected)
    },
  )

  test('fails if the server misses the known error, or takes it for a warning', async (context) => {
    const { ask } = await start(context, { pushes: ['all'], severity: 2 }, { knownError: 'BAD' })
    await context
      .expect(ask('a', { timeout: 500 }))
      .rejects.toThrow(/wrong on purpose.*`knownError`.*`examples.timeout`/)
  })

  test.for([
    ['misses', 'other', 'unproven'],
    ['finds', 'BAD', 'passed'],
  ])("by another command, which %s the preset's known error", async ([, zig, verdict], context) => {
    const preset = { commands: [['zls']], install: '', isForeign: true, knownError: { zig } }
    const { verdicts } = await start(context, { pulls: ['all'] }, {}, preset)
    context.expect(await verdicts(['a', 'a BAD'])).toEqual([verdict, 1])
  })
})

describe.concurrent('the client', () => {
  test('answers what the protocol defines, and refuses the rest', async (context) => {
    const asks = ['workspace/workspaceFolders', 'workspace/inlayHint/refresh', 'window/showMessageRequest', 'own/thing']
    const { root, messages } = await start(context, { asks })
    await context.expect
      .poll(() => Object.assign({}, ...messages().filter((each) => typeof each === 'object')))
      .toEqual({
        'workspace/workspaceFolders': [{ uri: pathToFileURL(root).href, name: root.slice(top.length + 1) }],
        'workspace/inlayHint/refresh': null,
        'window/showMessageRequest': null,
        'own/thing': -32601,
      })
  })

  test.for([
    [{ hovers: false }, undefined, []],
    [{}, { a: 1 }, ['workspace/didChangeConfiguration', 'textDocument/hover']],
  ])('with %j and the settings %j, also sends %j', async ([habits, settings, sent], context) => {
    const { ask, messages, session } = await start(context, { pushes: ['all'], ...habits }, { settings })
    await ask('a', { isCheck: false, positions: [{ line: 0, character: 0 }] })
    session.end()
    await context.expect
      .poll(() => messages().filter((method) => !/^initialize|did(?:Open|Close)$/.test(method)))
      .toEqual([...sent, 'shutdown', 'exit'])
  })

  test('asks the server to end when its host does', async ({ expect }) => {
    const { messages } = await host({ pulls: ['all'] }, "await annotate('a')")
    expect(messages.slice(-2)).toEqual(['shutdown', 'exit'])
  })

  test('ends though the server does not', async ({ expect }) => {
    const { messages } = await host({ pulls: ['all'], ignores: 'shutdown' }, "await annotate('a')")
    expect(messages.at(-1)).toBe('shutdown')
  })

  test("fails at once if the server waits for an editor's extension", async ({ expect }) => {
    const { stdout, messages } = await host(
      { notifies: 'tsserver/request' },
      "await annotate('a'); await annotate('b')",
    )
    expect([
      stdout.match(/waits for an answer to `tsserver\/request`/g).length,
      messages.lastIndexOf('initialize'),
    ]).toEqual([2, 0])
  })

  test('names a request that gets no answer, however much the server logs', async ({ expect }) => {
    const habits = { pulls: ['all'], ignores: 'textDocument/diagnostic', chatters: true }
    const { stdout, messages } = await host(habits, "await annotate('a'); await annotate('b')", {
      CODENOTES_SERVER_TIMEOUT: '3000',
    })
    expect(stdout.match(/`textDocument\/diagnostic` got no answer in 3 s/g)).toHaveLength(2)
    expect(messages.filter((method) => method === 'initialize')).toHaveLength(2)
  })
})
