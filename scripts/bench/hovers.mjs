// Our hovers beside Twoslash's, in turn, each in a new process. Needs Linux. Usage: npm run bench:hovers [-- ROUNDS]
import { execFileSync, spawn } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { text } from 'node:stream/consumers'
import { fromMarkdown } from 'mdast-util-from-markdown'
import { toHast } from 'mdast-util-to-hast'
import { readTypeScriptCorpus, toMarkdown } from './corpus.mjs'
import { watchProcesses } from './processes.mjs'

const rounds = Number(process.argv[2] ?? 5)
const corpus = readTypeScriptCorpus()
const folder = mkdtempSync(join(tmpdir(), 'codenotes-bench-'))
process.on('exit', () => rmSync(folder, { recursive: true }))

// Twoslash needs TypeScript 6, so it is installed apart. Both tools see the checkout's packages.
const [twoslashHome, project] = [join(folder, 'twoslash'), join(folder, 'project')]
cpSync('fixtures/sites/servers', twoslashHome, { recursive: true })
execFileSync('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund'], { cwd: twoslashHome })
mkdirSync(project)
symlinkSync(resolve('node_modules'), join(project, 'node_modules'))

/** Each copy differs by a comment, so that no tool can answer from memory. */
function save(copies) {
  const path = join(folder, `${copies}.json`)
  const mark = (copy) => (fence) => (copy ? { ...fence, code: `${fence.code}\n// ${copy}` } : fence)
  const pages = Array.from({ length: copies }, (_, copy) => corpus.map((fences) => fences.map(mark(copy)))).flat()
  writeFileSync(path, JSON.stringify(pages.map((fences) => toHast(fromMarkdown(toMarkdown(fences))))))
  return path
}

async function measure(tool, path) {
  const child = spawn(process.execPath, [resolve('scripts/bench/hovers-worker.mjs'), tool, path, twoslashHome], {
    cwd: project,
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  const stop = watchProcesses(child.pid)
  const result = JSON.parse(await text(child.stdout))
  return { ...result, memory: stop().memory }
}

const once = save(1)
const results = { twoslash: [], hovers: [] }
// Round 0 fills the system's file cache, and is not counted.
for (let round = 0; round <= rounds; round++) {
  for (const [tool, list] of Object.entries(results)) {
    const result = await measure(tool, once)
    if (round > 0) list.push(result)
  }
}
const median = (tool, key) => results[tool].map((result) => result[key]).sort((a, b) => a - b)[rounds >> 1]
const row = (name, unit, theirs, ours) =>
  console.log(`| ${name} | ${theirs.toFixed(0)}${unit} | ${ours.toFixed(0)}${unit} | ${(ours / theirs).toFixed(2)}× |`)
const added = async (tool, without) => (median(tool, 'gzipped') - (await measure(without, once)).gzipped) / 1000

console.log(`${corpus.flat().length} fences on ${corpus.length} pages. Medians of ${rounds}.\n`)
console.log('| | Twoslash | ours | ratio |\n|---|---|---|---|')
row('cold build', ' ms', median('twoslash', 'ms'), median('hovers', 'ms'))
row('peak memory, all processes', ' MB', median('twoslash', 'memory'), median('hovers', 'memory'))
row('gzipped bytes that hovers add', ' KB', await added('twoslash', 'shiki'), await added('hovers', 'ours'))
row('identifiers with a hover', '', median('twoslash', 'hovers'), median('hovers', 'hovers'))
const tenfold = await measure('hovers', save(10))
console.log(`\nTen times the fences take us ${(tenfold.ms / median('hovers', 'ms')).toFixed(1)} times as long.`)
