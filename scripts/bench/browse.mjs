// Builds a site of sources with hovers and definitions. In turn, each in a new process. Needs Linux.
//   npm run bench:browse [-- ROUNDS]                RxJS, beside scip-typescript, which only indexes it
//   npm run bench:browse -- ROUNDS --tenfold        the same, and then ten copies of it
//   npm run bench:browse -- ROUNDS FOLDER [INPUT]   a project of your own, beside `pyright` if it has Python
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { watchProcesses } from './processes.mjs'

const PACKAGES = ['rxjs@7.8.2', '@sourcegraph/scip-typescript@0.4.0']
/** RxJS's own options, less those that TypeScript 7 has dropped. */
const COMPILER_OPTIONS = { strict: true, noEmit: true, lib: ['esnext', 'dom'], target: 'esnext', module: 'preserve' }

const { values, positionals } = parseArgs({ options: { tenfold: { type: 'boolean' } }, allowPositionals: true })
const [count = 5, given, input = '.'] = positionals
const rounds = Number(count)
const folder = mkdtempSync(join(tmpdir(), 'codenotes-bench-'))
process.on('exit', () => rmSync(folder, { recursive: true }))
const [tools, site] = [join(folder, 'tools'), join(folder, 'site')]
const programs = resolve('node_modules/.bin')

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

async function measure(cwd, args, statuses = [0]) {
  const env = { ...process.env, PATH: programs + delimiter + process.env.PATH }
  const started = performance.now()
  const child = spawn(process.execPath, args, { cwd, env, stdio: 'ignore' })
  const stop = watchProcesses(child.pid)
  const [status] = await once(child, 'exit')
  if (!statuses.includes(status)) throw new Error(`${args.join(' ')} ended with status ${status}`)
  return { seconds: (performance.now() - started) / 1000, ...stop() }
}

function browse(cwd, ...args) {
  rmSync(site, { recursive: true, force: true })
  return measure(cwd, [resolve('dist/cli.js'), ...args, '--browse', '--hovers', '--out-dir', site])
}

function describeSite() {
  const names = readdirSync(site, { recursive: true }).filter((name) => name.endsWith('.html'))
  const pages = names.map((name) => readFileSync(join(site, name), 'utf8'))
  const count = (text) => pages.reduce((sum, page) => sum + page.split(text).length - 1, 0)
  return `${pages.length} pages, ${count(' data-hover=')} hovers, ${count(' data-definition=')} links`
}

const ROWS = [
  ['cold build', 'seconds', ' s', 1],
  ['processor time, all processes', 'cpu', ' s', 1],
  ['peak memory, all processes', 'memory', ' MB', 0],
]

/** Prints a table of the `runs`, of which ours is the last. Gives a way to read our medians. */
async function compare(runs) {
  const names = Object.keys(runs)
  const results = Object.fromEntries(names.map((name) => [name, []]))
  // Round 0 fills the system's file cache, and is not counted.
  for (let round = 0; round <= rounds; round++) for (const name of names) results[name].push(await runs[name]())
  const median = (name, key) =>
    results[name]
      .slice(1)
      .map((result) => result[key])
      .sort((a, b) => a - b)[rounds >> 1]
  const print = (cells) => console.log(`| ${cells.join(' | ')} |`)
  const columns = ['', ...names, ...(names.length > 1 ? ['ratio'] : [])]
  console.log(`${describeSite()}. Medians of ${rounds}.\n`)
  print(columns)
  print(columns.map(() => '---'))
  for (const [title, key, unit, digits] of ROWS) {
    const medians = names.map((name) => median(name, key))
    const ratio = medians.length > 1 ? [`${(medians[1] / medians[0]).toFixed(2)}×`] : []
    print([title, ...medians.map((value) => value.toFixed(digits) + unit), ...ratio])
  }
  return (key) => median('ours', key)
}

async function compareOnRxjs() {
  // It brings a TypeScript of its own, so it is installed apart. The project has the checkout's.
  mkdirSync(tools)
  writeFileSync(join(tools, 'package.json'), '{}')
  execFileSync('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...PACKAGES], { cwd: tools })
  const project = join(makeTree(1), '0')
  const scip = [join(tools, 'node_modules/.bin/scip-typescript'), 'index', '--no-progress-bar']
  const ours = await compare({
    'scip-typescript': () => measure(project, [...scip, '--output', join(folder, 'index.scip')]),
    ours: () => browse(project, 'src/internal', '--strict'),
  })
  if (!values.tenfold) return
  const tenfold = await browse(makeTree(10), '.', '--strict')
  const times = (key) => (tenfold[key] / ours(key)).toFixed(1)
  console.log(
    `\nTen times the files take us ${times('seconds')} times as long, and ${times('memory')} times the memory.`,
  )
}

function compareOnProject() {
  const project = resolve(process.env.INIT_CWD ?? '', given)
  const hasPython = readdirSync(join(project, input), { recursive: true }).some((name) => name.endsWith('.py'))
  // Its status is 1 if it finds errors.
  const pyright = () => measure(project, [join(programs, 'pyright'), input], [0, 1])
  return compare({ ...(hasPython && { pyright }), ours: () => browse(project, input) })
}

await (given ? compareOnProject() : compareOnRxjs())
