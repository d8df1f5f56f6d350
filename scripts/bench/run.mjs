// Runs us beside the other Shiki plugins, in turn, each in a new process. Usage: npm run bench [-- ROUNDS]
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { fromMarkdown } from 'mdast-util-from-markdown'
import { toHast } from 'mdast-util-to-hast'
import { annotate } from 'rehype-codenotes'
import { deal, isPinnedSample, readCorpus, toMarkdown, withNotes } from './corpus.mjs'

const rounds = Number(process.argv[2] ?? 7)
const folder = mkdtempSync(join(tmpdir(), 'codenotes-bench-'))
const corpus = readCorpus()
if (!isPinnedSample(corpus)) throw new Error('A README of the sample has changed. Install with `npm ci`.')
const shares = deal(corpus, 6)

const toTree = (markdown) => toHast(fromMarkdown(markdown))

async function save(name, change, { parse = toTree, isWanted = () => true } = {}) {
  for (const [index, pages] of shares.entries()) {
    const inputs = []
    for (const fences of pages.map((page) => page.filter(isWanted)).filter((page) => page.length > 0))
      inputs.push(parse(toMarkdown(await Promise.all(fences.map(change)))))
    writeFileSync(join(folder, `${name}-${index}.json`), JSON.stringify(inputs))
  }
  return shares.map((_, index) => join(folder, `${name}-${index}.json`))
}

const plain = await save('plain', (fence) => fence)
const noted = await save('noted', (fence) => withNotes(fence, annotate, false))
const rich = await save('rich', (fence) => withNotes(fence, annotate, true))
const linked = await save('linked', (fence) => withNotes(fence, annotate, true, 'See [the docs](/docs) on `this`.'))
const two = await save('two', (fence) => fence, { isWanted: ({ lang }) => /^(?:js|javascript|sh|bash)$/.test(lang) })
const mdx = await save('mdx', (fence) => fence, { parse: String })
const US = 'rehype-codenotes'
const PEERS = ['@shikijs/rehype', 'rehype-pretty-code', 'rehype-expressive-code']
const cache = join(folder, 'cache')
const runs = {
  ...Object.fromEntries(PEERS.map((peer) => [peer, [peer, plain]])),
  'ours, fences as they are': [US, plain],
  'ours, a note in each': [US, noted],
  'ours, Markdown notes too': [US, rich],
  'ours, Markdown notes with a link': [US, linked],
  'ours, `columns: false`': [US, plain, { columns: false }],
  'ours, `cache`, as they are': [US, plain.slice(0, 1), { cache }],
  'ours, `cache`, Markdown notes too': [US, rich.slice(0, 1), { cache }],
  'two languages: @shikijs/rehype': [PEERS[0], two],
  'two languages: ours': [US, two],
  'through MDX: @shikijs/rehype': [PEERS[0], mdx],
  'through MDX: ours': [US, mdx],
}

function measure([tool, paths, options = {}]) {
  const worker = fileURLToPath(new URL('worker.mjs', import.meta.url))
  const output = execFileSync(process.execPath, [worker, tool, JSON.stringify(options), ...paths], { encoding: 'utf8' })
  return JSON.parse(output.trim().split('\n').at(-1))
}

const results = Object.fromEntries(Object.keys(runs).map((name) => [name, []]))
// Round 0 fills the cache and the system's file cache, and is not counted.
for (let round = 0; round <= rounds; round++) {
  for (const [name, run] of Object.entries(runs)) {
    const result = measure(run)
    if (round > 0) results[name].push(result)
  }
}
rmSync(folder, { recursive: true })

const UNITS = { cold: 'ms', second: 'ms', warm: 'ms', memory: 'MB', gzipped: 'KB' }
const median = (name, key) => results[name].map((result) => result[key]).sort((a, b) => a - b)[rounds >> 1]
/** A row with a heading of its own has its own peer. */
const peersOf = (name) => (/^[\w ]+:/.test(name) ? [name.replace(/:.*/, `: ${PEERS[0]}`)] : PEERS)
const best = (name, key) => Math.min(...peersOf(name).map((peer) => median(peer, key)))
const cell = (name, key, value = median(name, key)) =>
  value ? `${value.toFixed(0)} ${UNITS[key]} (${(value / best(name, key)).toFixed(2)}×)` : ''
const languages = new Set(shares[0].flat().map(({ lang }) => lang))
console.log(
  `Shares of ${shares.map((pages) => pages.flat().length).join(', ')} fences under ${languages.size} language names`,
)
console.log(
  `Node ${process.version}, ${cpus().length} × ${cpus()[0].model}. Medians of ${rounds}, with ratios to the best peer.\n`,
)
console.log(`| | ${Object.keys(UNITS).join(' | ')} |\n|---|---|---|---|---|---|`)
for (const name of Object.keys(runs))
  console.log(
    `| ${name} | ${Object.keys(UNITS)
      .map((key) => cell(name, key))
      .join(' | ')} |`,
  )
