// The markup of `notes=inline`, `side` and `steps`. What it looks like is tested with the client.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { codenotes, scratch } from '../../../fixtures/support/files.js'
import { fence, fromMarkdown, select, selectAll, textOf } from '../../../fixtures/support/render.js'

const CODE = 'send(mail, now)\n\nif (late) {\n  retry()\n}\ndone()'
const SOURCE = `send(mail, now) // @2 @3

if (late) { // @1
  retry()
}
done()
@1{lines: 3, content: "Block"}
@2{match: "mail", title: "Title", markdown: "**First**"}
@3{match: "now", content: "Second", options: {variant: "danger"}}`

const render = (info, source = SOURCE, options = undefined) => fromMarkdown(fence(`js id=b ${info}`, source), options)
const values = (selector, tree, name) => selectAll(selector, tree).map((node) => node.properties[name])

describe.each(['inline', 'side', 'steps'])('notes=%s', (name) => {
  test('has the code, the notes and the ids of a default block, and no list', async () => {
    const [{ tree, code, notes, messages }, plain] = [await render(`notes=${name}`), await render('')]
    expect([select('figure', tree).properties.dataNotes, code, notes, messages]).toEqual([name, CODE, plain.notes, []])
    expect(values('[id]', tree, 'id').sort()).toEqual(values('[id]', plain.tree, 'id').sort())
    expect(selectAll('details, pre [data-note-body]', tree)).toEqual([])
  })

  test('has each note once, in reading order, with a link from its anchor', async () => {
    const { tree } = await render(`notes=${name}`)
    expect(selectAll('[role=note]', tree).map((note) => textOf(note).replace(/\s+/g, ' ').trim())).toEqual([
      expect.stringMatching(/^Line 1: mail Title ?First$/),
      'Line 1: now Second',
      'Line 3–5: if (late) { Block',
    ])
    expect(values('pre a', tree, 'href')).toEqual(['#b-2', '#b-3', '#b-1'])
    expect(selectAll('[aria-describedby], [aria-expanded]', tree)).toEqual([])
  })
})

test('notes=popover, and any layout in a block with no notes, change nothing', async () => {
  const { html } = await render('')
  expect(html).not.toMatch(/data-notes|data-tone|codenotes-run|<a /)
  expect((await render('notes=side notes=popover')).html).toBe(html)
  expect((await render('notes=steps', CODE)).html).toBe((await render('', CODE)).html)
})

test('an unknown layout warns, and gives popovers', async () => {
  const { html, messages } = await render('notes=margin')
  expect(messages).toMatchObject([{ ruleId: 'invalid-value', reason: expect.stringContaining('margin') }])
  expect(html).toBe((await render('')).html)
})

test('neighbours differ in tone, a variant is its own, and an anchor has that of its note', async () => {
  const { tree } = await render('notes=inline')
  expect(values('[role=note]', tree, 'dataTone')).toEqual(['0', 'danger', '1'])
  expect(values('pre a', tree, 'dataTone')).toEqual(['0', 'danger', '1'])
  expect(values('.codenotes-bar', tree, 'dataTone')).toEqual(['1'])
})

test('where two notes start together, the link and the tone are those of the narrower', async () => {
  const source = 'a.b() // @1 @2\nc()\n@1{lines: 2, content: "Wide"}\n@2{match: "a.b", content: "Narrow"}'
  const { tree } = await render('notes=inline', source)
  const { dataTone } = select('[role=note]:has(#b-2)', tree).properties
  expect(select('pre a', tree).properties).toMatchObject({ href: '#b-2', dataTone })
})

test("a list's items become the notes", async () => {
  const { tree } = await fromMarkdown(`${fence('js notes=side', 'a() // @1\nb() // @2')}\n1. **One**\n2. Two`)
  expect(selectAll('[role=note] [data-note-body]', tree).map((body) => textOf(body).trim())).toEqual(['One', 'Two'])
  expect([selectAll('[role=note] strong', tree).length, selectAll('ol, li', tree)]).toEqual([1, []])
})

test('steps start at the lowest number, wherever it is defined, with translated controls', async () => {
  const labels = { previous: 'Zurück', next: 'Weiter', step: 'Schritt {step} von {count}' }
  const source = 'a() // @10\nb() // @9\n@10{content: "Ten"}\n@9{content: "Nine"}'
  const { tree } = await render('notes=steps', source, { labels })
  expect(selectAll('[data-current]', tree).map(textOf)).toEqual(['b()', expect.stringContaining('Nine')])
  expect(textOf(select('.codenotes-steps', tree))).toBe('Zurück Schritt 1 von 2 Weiter')
})

test('a cache keeps layouts and labels apart', async () => {
  const cache = scratch()
  for (const [info, labels] of [[''], ['notes=side'], ['notes=steps'], ['notes=steps', { next: 'On' }], ['']])
    expect((await render(info, SOURCE, { cache, labels })).html).toBe((await render(info, SOURCE, { labels })).html)
})

test('a feed gets every step as text, and no controls', () => {
  const entry = `<pre><code class="language-js" data-meta="notes=steps">${SOURCE}</code></pre>`
  const folder = scratch({ 'in/rss.xml': `<rss><item><description><![CDATA[${entry}]]></description></item></rss>` })
  codenotes(folder, ['in', '--site', '--out-dir', 'out'])
  const feed = readFileSync(join(folder, 'out/rss.xml'), 'utf8')
  expect(feed).toMatch(/data-notes="steps".*First.*Second.*Block/s)
  expect(feed).not.toMatch(/Previous|Next|1 of 3/)
})
