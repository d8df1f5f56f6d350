// Runs us beside the other Shiki plugins, in turn, each in a new process. Usage: npm run bench [-- ROUNDS]
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { fromMarkdown } from 'mdast-util-from-markdown'
import { toHast } from 'mdast-util-to-hast'
import { annotate } from 'rehype-codenotes'
import { readCorpus, toMarkdown, withNotes } from './corpus.mjs'

const rounds = Number(process.argv[2] ?? 7)
const folder = mkdtempSync(join(tmpdir(), 'codenotes-bench-'))
const corpus = readCorpus()
// Every other README is built cold. The rest are then new blocks for a warm process, in languages it has met.
const cold = corpus.filter((_, index) => index % 2 === 0)
const languages = new Set(cold.flat().map(({ lang }) => lang))
const warm = corpus
  .filter((_, index) => index % 2 === 1)
  .map((fences) => fences.filter(({ lang }) => languages.has(lang)))

async function save(name, change) {
  const parse = (pages) =>
    Promise.all(pages.map(async (fences) => toHast(fromMarkdown(toMarkdown(await Promise.all(fences.map(change)))))))
  const path = join(folder, `${name}.json`)
  writeFileSync(path, JSON.stringify({ cold: await parse(cold), warm: await parse(warm) }))
  return path
}

const plain = await save('plain', (fence) => fence)
const noted = await save('noted', (fence) => withNotes(fence, annotate, false))
const rich = await save('rich', (fence) => withNotes(fence, annotate, true))
const US = 'rehype-codenotes'
const PEERS = ['@shikijs/rehype', 'rehype-pretty-code', 'rehype-expressive-code']
const cache = join(folder, 'cache')
const runs = {
  ...Object.fromEntries(PEERS.map((peer) => [peer, [peer, plain]])),
  codenotes: [US, plain],
  'codenotes, with notes': [US, noted],
  'codenotes, with Markdown notes too': [US, rich],
  'codenotes, columns: false': [US, plain, { columns: false }],
  'codenotes, cached': [US, plain, { cache }],
  'codenotes, with notes, cached': [US, noted, { cache }],
}

function measure([tool, work, options = {}]) {
  const worker = fileURLToPath(new URL('worker.mjs', import.meta.url))
  return JSON.parse(
    execFileSync(process.execPath, [worker, tool, work, JSON.stringify(options)], { encoding: 'utf8' })
      .trim()
      .split('\n')
      .at(-1),
  )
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

const UNITS = { cold: 'ms', warm: 'ms', memory: 'MB', gzipped: 'KB', 'gzipped by README': 'KB' }
const median = (name, key) => results[name].map((result) => result[key]).sort((a, b) => a - b)[rounds >> 1]
const best = (key) => Math.min(...PEERS.map((peer) => median(peer, key)))
console.log(
  `${cold.flat().length} cold and ${warm.flat().length} warm fences, ${languages.size} language names, median of ${rounds}`,
)
console.log(
  `Node ${process.version}, ${cpus().length} × ${cpus()[0].model}. Ratios are to the best peer in each column.\n`,
)
console.log(`| | ${Object.keys(UNITS).join(' | ')} |\n|---|---|---|---|---|---|`)
for (const name of Object.keys(runs)) {
  const cells = Object.entries(UNITS).map(
    ([key, unit]) => `${median(name, key).toFixed(0)} ${unit} (${(median(name, key) / best(key)).toFixed(2)}×)`,
  )
  console.log(`| ${name} | ${cells.join(' | ')} |`)
}
