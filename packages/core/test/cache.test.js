import { execFile } from 'node:child_process'
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { transformerNotationDiff } from '@shikijs/transformers'
import { annotate } from 'rehype-codenotes'
import { expect, test } from 'vitest'
import { scratch } from '../../../fixtures/support/files.js'
import { failure, fence, fromMarkdown } from '../../../fixtures/support/render.js'

const SOURCE = 'let a // @1 @2 [!code ++]\n@1{markdown: "**n**"}'
const inodes = (folder) => readdirSync(folder).map((name) => statSync(join(folder, name)).ino)

const VARIANTS = [
  {},
  { lang: 'ts' },
  { lang: 'x', langAlias: { x: 'js' } },
  { lang: 'x', langAlias: { x: 'c' } },
  { lang: undefined, defaultLanguage: 'js' },
  { theme: 'nord' },
  { theme: { name: 'mine', fg: '#111111' } },
  { theme: { name: 'mine', fg: '#222222' } },
  { defaultColor: false },
  { langs: [{ name: 'js', scopeName: 'source.mine', patterns: [{ match: '//.*', name: 'comment' }] }] },
  { title: 't' },
  { meta: '{1}' },
  { columns: false },
  { hookForms: ['(1)'] },
  { markup: 'bootstrap' },
  { popover: { placement: 'left' } },
  { labels: { notes: 'Notizen' } },
  { transformers: [transformerNotationDiff()] },
  { transformers: [{ name: 'other', pre: (node) => void Object.assign(node.properties, { id: 'x' }) }] },
]

test('gives what a fresh render gives, whatever differs in the options, and then writes nothing', async () => {
  const cache = scratch()
  const renderAll = (more) =>
    Promise.all(VARIANTS.map((options) => annotate(SOURCE, { lang: 'js', ...options, ...more })))
  const expected = await renderAll()
  expect(await renderAll({ cache })).toEqual(expected)
  const entries = inodes(cache)
  expect(await renderAll({ cache })).toEqual(expected)
  expect([entries.length > 0, inodes(cache)]).toEqual([true, entries])
})

test("follows a list's content, and places a stored mistake anew", async () => {
  const cache = scratch()
  for (const body of ['one', 'two']) {
    expect((await fromMarkdown(`${fence('js', 'a // @1')}\n1. ${body}`, { cache })).notes[1].body).toBe(body)
  }
  const bad = fence('js id=a', 'a\n@1{content: "n"}')
  expect((await failure(fromMarkdown(bad, { cache }))).line).toBe(3)
  expect((await failure(fromMarkdown(`\n\n${bad}`, { cache }))).line).toBe(5)
})

test.each([
  ['emptied', () => ''],
  ['cut short', (text) => text.slice(0, -20)],
  ['changed', (text) => text.replaceAll('let', 'var')],
  ['replaced by other JSON', () => 'null\n{}'],
])('an entry that was %s is rebuilt', async (_, damage) => {
  const cache = scratch()
  const expected = await annotate(SOURCE, { lang: 'js', cache })
  const path = join(cache, readdirSync(cache)[0])
  const sound = readFileSync(path, 'utf8')
  expect(damage(sound)).not.toBe(sound)
  writeFileSync(path, damage(sound))
  expect(await annotate(SOURCE, { lang: 'js', cache })).toEqual(expected)
  expect(readFileSync(path, 'utf8')).toBe(sound)
})

test('a folder that cannot be made is no error', async () => {
  expect((await annotate('a', { cache: join(scratch({ file: '' }), 'file', 'cache') })).code).toBe('a')
})

test('parallel builds share a folder', async () => {
  const folder = scratch()
  writeFileSync(join(folder, 'config.json'), JSON.stringify({ cache: join(folder, 'cache') }))
  const build = async (...args) =>
    (await promisify(execFile)(process.execPath, ['dist/cli.js', 'fixtures/gallery/index.md', ...args])).stdout
  const pages = await Promise.all([1, 2, 3, 4].map(() => build('--config', join(folder, 'config.json'))))
  expect(new Set(pages)).toEqual(new Set([await build()]))
  const entries = readdirSync(join(folder, 'cache'))
  expect([entries.length > 0, entries.filter((name) => name.includes('.'))]).toEqual([true, []])
})

const WITH_IDS = 'a // @1\n@1{title: "t", markdown: "See[^n] [it](#x) <b id=x>cn-0123456789-1</b>\\n\\n[^n]: Foot"}'

test.each(['default', 'bootstrap'])(
  'new prose finds its blocks again, with the ids of a fresh render: %s',
  async (markup) => {
    const cache = scratch()
    const blocks = fence('js', WITH_IDS) + fence('js id=own', WITH_IDS) + fence('js id="a&$&é"', WITH_IDS)
    const pages = []
    for (const before of ['One', 'Two', `Two\n\n${fence('js', WITH_IDS)}`]) {
      const { html } = await fromMarkdown(`${before}\n\n${blocks}`, { cache, markup })
      expect([html, readdirSync(cache).length]).toEqual([
        (await fromMarkdown(`${before}\n\n${blocks}`, { markup })).html,
        3,
      ])
      pages.push(html.match(/cn-\w{10}-1-1/)[0])
    }
    expect(new Set(pages).size).toBe(3)
  },
)

test("an author's text that spells the block's own id stays as written", async () => {
  const cache = scratch()
  const source = 'own // @1\n@1{content: "own-1"}'
  const expected = await annotate(source, { lang: 'js', meta: 'id=own' })
  for (const _ of [1, 2]) expect(await annotate(source, { lang: 'js', meta: 'id=own', cache })).toEqual(expected)
})

test('another checkout finds its blocks again, and a changed file does not', async () => {
  const cache = scratch()
  const counts = []
  for (const name of ['one', 'one', 'two']) {
    const root = scratch({ 'a.js': `${name} // @1\n// @1{content: "n"}` })
    const options = { cache, include: root, hovers: { root, servers: { py: true } } }
    expect((await fromMarkdown(fence('file=/a.js', '') + fence('js', 'plain'), options)).html).toContain(`>${name}<`)
    counts.push(readdirSync(cache).length)
  }
  expect(counts).toEqual([2, 2, 3])
})
