// A site of RxJS's sources with hovers and definitions, beside scip-typescript, which only indexes them.
// In turn, each in a new process. Needs Linux. Usage: npm run bench:browse [-- ROUNDS]
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { watchProcesses } from './processes.mjs'

const PACKAGES = ['rxjs@7.8.2', '@sourcegraph/scip-typescript@0.4.0']
/** RxJS's own options, less those that TypeScript 7 has dropped. */
const COMPILER_OPTIONS = { strict: true, noEmit: true, lib: ['esnext', 'dom'], target: 'esnext', module: 'preserve' }

const rounds = Number(process.argv[2] ?? 5)
const folder = mkdtempSync(join(tmpdir(), 'codenotes-bench-'))
process.on('exit', () => rmSync(folder, { recursive: true }))

// It brings a TypeScript of its own, so it is installed apart. The project has the checkout's.
const tools = join(folder, 'tools')
mkdirSync(tools)
writeFileSync(join(tools, 'package.json'), '{}')
execFileSync('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...PACKAGES], { cwd: tools })

/** Each copy is a project of its own, as the packages of a workspace are. */
function makeTree(copies) {
  const tree = join(folder, `tree-${copies}`)
  for (let copy = 0; copy < copies; copy++) {
    const project = join(tree, String(copy))
    cpSync(join(tools, 'node_modules/rxjs/src/internal'), join(project, 'src/internal'), { recursive: true })
    // It imports the package's entry points, which lie outside the sample.
    rmSync(join(project, 'src/internal/umd.ts'))
    writeFileSync(
      join(project, 'tsconfig.json'),
      JSON.stringify({ compilerOptions: { ...COMPILER_OPTIONS, types: [] } }),
    )
  }
  symlinkSync(resolve('node_modules'), join(tree, 'node_modules'))
  return tree
}

async function measure(cwd, ...args) {
  const started = performance.now()
  const child = spawn(process.execPath, args, { cwd, stdio: 'ignore' })
  const stop = watchProcesses(child.pid)
  const [status] = await once(child, 'exit')
  if (status !== 0) throw new Error(`${args.join(' ')} ended with status ${status}`)
  return { seconds: (performance.now() - started) / 1000, ...stop() }
}

const site = join(folder, 'site')
function browse(cwd, input) {
  rmSync(site, { recursive: true, force: true })
  return measure(cwd, resolve('dist/cli.js'), input, '--browse', '--hovers', '--strict', '--out-dir', site)
}

function describeSite() {
  const names = readdirSync(site, { recursive: true }).filter((name) => name.endsWith('.ts.html'))
  const pages = names.map((name) => readFileSync(join(site, name), 'utf8'))
  const count = (text) => pages.reduce((sum, page) => sum + page.split(text).length - 1, 0)
  return `${pages.length} files, ${count(' data-hover=')} hovers, ${count(' data-definition=')} links`
}

const project = join(makeTree(1), '0')
const scip = join(tools, 'node_modules/.bin/scip-typescript')
const results = { scip: [], ours: [] }
// Round 0 fills the system's file cache, and is not counted.
for (let round = 0; round <= rounds; round++) {
  const theirs = await measure(project, scip, 'index', '--no-progress-bar', '--output', join(folder, 'index.scip'))
  const ours = await browse(project, 'src/internal')
  if (round === 0) continue
  results.scip.push(theirs)
  results.ours.push(ours)
}
const median = (tool, key) => results[tool].map((result) => result[key]).sort((a, b) => a - b)[rounds >> 1]
function row(name, key, unit, digits) {
  const [theirs, ours] = [median('scip', key), median('ours', key)]
  const cells = [name, theirs.toFixed(digits) + unit, ours.toFixed(digits) + unit, `${(ours / theirs).toFixed(2)}×`]
  console.log(`| ${cells.join(' | ')} |`)
}

console.log(`${describeSite()}. Medians of ${rounds}.\n`)
console.log('| | scip-typescript | ours | ratio |\n|---|---|---|---|')
row('cold build', 'seconds', ' s', 1)
row('processor time, all processes', 'cpu', ' s', 1)
row('peak memory, all processes', 'memory', ' MB', 0)
const tenfold = await browse(makeTree(10), '.')
const times = (key) => (tenfold[key] / median('ours', key)).toFixed(1)
console.log(`\nTen times the files take us ${times('seconds')} times as long, and ${times('memory')} times the memory.`)
