// Our checks beside rustdoc's and Twoslash's, in turn, each in a new process, and how they grow.
// Usage: npm run bench:checks [-- [ROUNDS] [FOLDER]]. A folder of Markdown takes the place of our own sample.
import { execFileSync, spawnSync } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { fromMarkdown } from 'mdast-util-from-markdown'
import { toHast } from 'mdast-util-to-hast'
import { samplePages } from './checks-sample.mjs'
import { toMarkdown } from './corpus.mjs'

const isNumber = (word) => /^\d+$/.test(word)
const rounds = Number(process.argv.slice(2).find(isNumber) ?? 3)
const given = process.argv.slice(2).find((word) => !isNumber(word))
const NAMES = { rust: /^rust\b/, ts: /^(?:ts|typescript)$/ }
/** That of our fences where there is no project. */
const EDITION = '2021'

const folder = mkdtempSync(join(tmpdir(), 'codenotes-bench-'))
process.on('exit', () => rmSync(folder, { recursive: true }))
const project = join(folder, 'project')
mkdirSync(project)
symlinkSync(resolve('node_modules'), join(project, 'node_modules'))

function fencesIn(node, name) {
  if (node.type !== 'code') return node.children?.flatMap((child) => fencesIn(child, name)) ?? []
  return name.test(node.lang ?? '') ? [{ lang: `${node.lang} ${node.meta ?? ''}`.trim(), code: node.value }] : []
}

/** The same size as Rust by Example, or the fences of that language in the given folder. */
function pagesOf(lang) {
  if (!given) return samplePages(lang, 200)
  return readdirSync(given, { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .sort()
    .map((name) => fencesIn(fromMarkdown(readFileSync(join(given, name), 'utf8')), NAMES[lang]))
    .filter((fences) => fences.length > 0)
}

function save(pages) {
  const docs = mkdtempSync(join(folder, 'docs-'))
  for (const [index, fences] of pages.entries()) writeFileSync(join(docs, `${index}.md`), toMarkdown(fences))
  return docs
}

function run(program, args, env) {
  const options = { cwd: project, encoding: 'utf8', maxBuffer: 2 ** 28, env: { ...process.env, ...env } }
  const { stdout, stderr, error } = spawnSync(program, args, options)
  if (error) throw error
  return stdout + stderr
}

/** A time counts only if the tool has done the work. */
function expectIn(output, pattern) {
  if (!pattern.test(output)) throw new Error(`Expected ${pattern} in:\n${output}`)
}

function ours(lang, pages, ...flags) {
  const [docs, config] = [save(pages), join(folder, `${lang}.json`)]
  writeFileSync(config, JSON.stringify({ examples: { languages: { [lang]: true } } }))
  const summary = given
    ? /^Examples: \d+ (?:passed|failed)/m
    : new RegExp(`^Examples: ${pages.flat().length} passed\\.`, 'm')
  return () => expectIn(run(process.execPath, [resolve('dist/cli.js'), docs, '--config', config, ...flags]), summary)
}

/** One page after another, as mdBook calls it. `--no-run` is not stable yet. */
function rustdoc(pages) {
  const docs = save(pages)
  const args = ['--test', `--edition=${EDITION}`, '-Zunstable-options', '--no-run']
  return () => {
    for (const name of readdirSync(docs))
      expectIn(
        run('rustdoc', [...args, join(docs, name)], { RUSTC_BOOTSTRAP: '1' }),
        given ? /test result/ : /result: ok/,
      )
  }
}

/** It needs TypeScript 6, so it is installed apart. It is spared the search for errors, as in hovers.mjs. */
function twoslash(pages) {
  const [home, path] = [join(folder, 'twoslash'), join(folder, 'trees.json')]
  cpSync('fixtures/sites/servers', home, { recursive: true })
  execFileSync('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund'], { cwd: home })
  writeFileSync(path, JSON.stringify(pages.map((fences) => toHast(fromMarkdown(toMarkdown(fences))))))
  const args = [resolve('scripts/bench/hovers-worker.mjs'), 'twoslash', path, home]
  return () => expectIn(run(process.execPath, args), /"hovers":[1-9]/)
}

/** The median of each, in milliseconds. They take turns, so that the machine's load falls on all alike. */
function measure(...tools) {
  const times = tools.map(() => [])
  for (let round = 0; round < rounds; round++) {
    for (const [index, tool] of tools.entries()) {
      const started = performance.now()
      tool()
      times[index].push(performance.now() - started)
    }
  }
  return times.map((list) => list.sort((a, b) => a - b)[rounds >> 1])
}

const cells = ([first, second]) => `${first.toFixed(0)} ms | ${second.toFixed(0)} ms | ${(second / first).toFixed(2)}×`

console.log(`Medians of ${rounds}.\n\n| | fences | theirs | ours | ratio |\n|---|---|---|---|---|`)
for (const [name, lang, theirs, flags] of [
  ['Rust, beside `rustdoc --test --no-run`', 'rust', rustdoc, ['--check']],
  // Twoslash renders the pages, so we do too.
  ['TypeScript, beside Twoslash', 'ts', twoslash, ['--out-dir', join(folder, 'site')]],
]) {
  const pages = pagesOf(lang)
  if (pages.length > 0)
    console.log(`| ${name} | ${pages.flat().length} | ${cells(measure(theirs(pages), ours(lang, pages, ...flags)))} |`)
}

if (!given) {
  console.log('\n| | 100 fences | 1,000 fences | ratio |\n|---|---|---|---|')
  for (const [lang, name] of Object.entries({ rust: 'Rust', ts: 'TypeScript', python: 'Python' })) {
    const sizes = [100, 1000].map((count) => ours(lang, samplePages(lang, count), '--check'))
    console.log(`| ${name} | ${cells(measure(...sizes))} |`)
  }
}
