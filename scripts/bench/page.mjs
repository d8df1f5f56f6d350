// What a page costs its reader, beside stock Shiki's. Usage: npm run bench:page [-- ROUNDS]
import assert from 'node:assert/strict'
import { annotate } from 'rehype-codenotes'
import { codeToHtml } from 'shiki'
import { launch, sendFile, serve } from '../../fixtures/support/browser.js'
import { readCorpus, withNotes } from './corpus.mjs'

const rounds = Number(process.argv[2] ?? 9)
const themes = { light: 'github-light', dark: 'github-dark' }
const lines = readCorpus()
  .flat()
  .filter(({ lang, code }) => /^(?:js|javascript)$/.test(lang) && code.split('\n').length >= 10)
  .flatMap(({ code }) => code.split('\n'))
const sources = Array.from({ length: 100 }, (_, index) => ({
  lang: 'js',
  code: lines.slice(30 * index, 30 * (index + 1)).join('\n'),
}))

async function render(one) {
  const blocks = await Promise.all(sources.map(one))
  return blocks.join('\n')
}
const stock = await render(({ lang, code }) => codeToHtml(code, { lang, themes }))
const plain = await render(async ({ lang, code }) => (await annotate(code, { lang, themes })).html)
const ours = await render(async (fence) => {
  const { lang, code } = await withNotes(fence, annotate, false)
  return (await annotate(code, { lang, themes })).html
})

/** Without lines that open a string, a comment or JSX, in which a note would be text. */
const plainLines = lines.filter((line) => line.trim() && !/[`<\\]|\/\*/.test(line))
const longFile = Array.from({ length: 2000 }, (_, index) => {
  const note = index % 10 === 0 ? `// @${index / 10 + 1}{content: "A note of some length, on the line below."}\n` : ''
  return note + plainLines[index]
}).join('\n')
async function renderLong(meta) {
  const { html, notes } = await annotate(longFile, { lang: 'js', themes, meta })
  assert.equal(notes.length, 200)
  return html
}

/** The rule that Shiki's own guide gives for a dark theme. */
const STOCK_HEAD =
  '<style>pre{overflow:auto}.dark .shiki,.dark .shiki span{color:var(--shiki-dark)!important;background-color:var(--shiki-dark-bg)!important}</style>'
const HEAD = '<link rel="stylesheet" href="/dist/codenotes.css"><script defer src="/dist/codenotes.js"></script>'
const UNSKIPPED = '<style>code{content-visibility:visible!important}</style>'
const LONG = 'a long file, not skipped'
const PAGES = {
  'stock Shiki': STOCK_HEAD + stock,
  ours: HEAD + ours,
  'ours, with no notes': HEAD + plain,
  'ours, with no block skipped': HEAD + UNSKIPPED + ours,
  [LONG]: HEAD + UNSKIPPED + (await renderLong('')),
  'a long file, `notes=side`': HEAD + (await renderLong('notes=side')),
}
const baseOf = (name) => (name.startsWith('a long file') ? LONG : 'stock Shiki')

const server = await serve(({ pathname, searchParams }, response) => {
  if (pathname !== '/') return sendFile(response, `.${pathname}`)
  const html = `<!doctype html><html class="${searchParams.get('scheme')}">${PAGES[searchParams.get('page')]}`
  response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' }).end(html)
})
const browser = await launch()

async function measure(name, scheme) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } })
  const session = await page.context().newCDPSession(page)
  await session.send('Performance.enable', { timeDomain: 'threadTicks' })
  await page.goto(`${server.origin}/?${new URLSearchParams({ page: name, scheme })}`)
  await page.waitForTimeout(500)
  const { metrics } = await session.send('Performance.getMetrics')
  await page.close()
  return Object.fromEntries(metrics.map(({ name: key, value }) => [key, value * 1000]))
}

const COLUMNS = { 'main thread': 'TaskDuration', style: 'RecalcStyleDuration', layout: 'LayoutDuration' }
console.log(`Chromium ${browser.version()}. Medians of ${rounds}.\n`)
console.log(`| | ${Object.keys(COLUMNS).join(' | ')} |\n|---|---|---|---|`)
for (const scheme of ['light', 'dark']) {
  const results = Object.fromEntries(Object.keys(PAGES).map((name) => [name, []]))
  for (let round = 0; round < rounds; round++) {
    for (const name of Object.keys(PAGES)) results[name].push(await measure(name, scheme))
  }
  const median = (name, key) => results[name].map((result) => result[key]).sort((a, b) => a - b)[rounds >> 1]
  for (const name of Object.keys(PAGES)) {
    const cell = (key) =>
      `${median(name, key).toFixed(0)} ms (${(median(name, key) / median(baseOf(name), key)).toFixed(2)}×)`
    console.log(`| ${name}, ${scheme} | ${Object.values(COLUMNS).map(cell).join(' | ')} |`)
  }
}
await browser.close()
server.close()
