// How time and memory grow with the input, each size in a new process. Usage: npm run bench:growth [-- server]
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import plugin, { annotate } from 'rehype-codenotes'
import rehypeStringify from 'rehype-stringify'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import { unified } from 'unified'
import { fence } from '../../fixtures/support/render.js'

const times = (count, make, separator = '\n') =>
  Array.from({ length: count }, (_, index) => make(index + 1)).join(separator)
const js = (source) => () => annotate(source, { lang: 'js' })

/** Each takes a scale, and gives the work to measure. */
const CASES = {
  '1,000 lines with 1,000 notes': (n) =>
    js(
      `${times(1000 * n, (i) => `call(a${i}) // @${i}`)}\n${times(1000 * n, (i) => `@${i}{match: "a${i}", content: "n"}`)}`,
    ),
  '200 notes on one line': (n) =>
    js(
      `${times(200 * n, () => 'a', ' ')} // ${times(200 * n, (i) => `@${i}`, ' ')}\n${times(200 * n, (i) => `@${i}{range: (${2 * i - 1}, ${2 * i - 1}), content: "n"}`)}`,
    ),
  '1,000 definitions in place': (n) => js(times(1000 * n, (i) => `call(a${i}) // @${i}{match: "a${i}", content: "n"}`)),
  '1,000 definitions on one line': (n) =>
    js(
      `${times(1000 * n, (i) => `call(a${i}) // @${i}[a${i}]`)}\n${times(1000 * n, (i) => `@${i}{content: "n"}`, ' ')}`,
    ),
  'a page of 200 blocks': (n) => () => page(times(200 * n, (i) => fence('js', `call(a${i}) // @1\n@1{content: "n"}`))),
  'a file of 2,000 lines, in 5 fences': (n) => {
    const include = mkdtempSync(join(tmpdir(), 'codenotes-'))
    process.on('exit', () => rmSync(include, { recursive: true }))
    writeFileSync(
      join(include, 'a.js'),
      times(2000, (i) => `call(a${i}, "b") // why`),
    )
    return () =>
      page(
        times(5 * n, (i) => fence(`file=/a.js#L${i}-L${i + 9}`, '')),
        { include },
      )
  },
  '1,000 lines with marks and a fold': (n) => () =>
    annotate(
      times(1000 * n, (i) => `call(a${i}, "b")`),
      { lang: 'js', meta: '"call" ins=/a\\d+/ {2-} collapse={5-}' },
    ),
  'a transcript of 1,000 commands': (n) => () =>
    annotate(
      times(1000 * n, (i) => `$ run a${i} \\\n  --all\ndone`),
      { lang: 'console' },
    ),
  'a region in 500 parts': (n) => {
    const include = mkdtempSync(join(tmpdir(), 'codenotes-'))
    process.on('exit', () => rmSync(include, { recursive: true }))
    writeFileSync(
      join(include, 'a.js'),
      times(500 * n, (i) => `// #region a\ncall(a${i})\n// #endregion\nskip()`),
    )
    return () => page(fence('file=/a.js#a', ''), { include })
  },
  'a definition of 100 KB': (n) => js(`f() // @1\n@1{content: "${'some text\n'.repeat(10_000 * n)}"}`),
  'a Markdown definition of 100 KB': (n) =>
    js(`f() // @1\n@1{markdown: """${'A *short* paragraph, of fifty characters or so.\n\n'.repeat(2000 * n)}"""}`),
  '1,000 lines like the start of a definition': (n) => js(times(1000 * n, (i) => `@${i}{content: "a", b: [`)),
}
const REFUSALS = {
  'a block of 11 MB': () => js('a = 1\n'.repeat(1.9e6)),
  'a million levels of nesting': () => js(`f() // @1\n@1{a: ${'['.repeat(1e6)}`),
}

const page = (markdown, options) =>
  unified().use(remarkParse).use(remarkRehype).use(plugin, options).use(rehypeStringify).process(markdown)

async function measureHere(name, scale) {
  await js('call(a, "b") // @1\n@1{markdown: "n"}')()
  const work = { ...CASES, ...REFUSALS }[name](scale)
  const [started, before] = [performance.now(), process.resourceUsage().maxRSS]
  const refusal = await work().then(
    () => undefined,
    (error) => error.ruleId ?? Promise.reject(error),
  )
  return { ms: performance.now() - started, mb: (process.resourceUsage().maxRSS - before) / 1024, refusal }
}

function measure(name, scale, ...flags) {
  const runs = [1, 2, 3].map(() =>
    JSON.parse(
      execFileSync(process.execPath, [...flags, fileURLToPath(import.meta.url), name, scale], { encoding: 'utf8' }),
    ),
  )
  return runs.sort((a, b) => a.ms - b.ms)[1]
}

async function clientStart(lines) {
  const browser = await (await import('../../fixtures/support/browser.js')).launch()
  const tab = await browser.newPage()
  await tab.setContent((await annotate(times(lines, () => 'a b c d e f g h i j'))).html)
  await tab.addScriptTag({ path: 'dist/codenotes.js' })
  const ms = await tab.evaluate(() => {
    const started = performance.now()
    for (let round = 0; round < 200; round++) codenotes.start()()
    return (performance.now() - started) / 200
  })
  await browser.close()
  return `${ms.toFixed(2)} ms`
}

/** What a long-running process holds after more and more blocks, all with new scope names and patterns. */
async function heldAfter(...counts) {
  let done = 0
  const held = []
  for (const count of counts) {
    for (; done < count; done++) {
      await annotate(`<t${done} a${done}="b"></t${done}>`, { lang: 'html' })
      await annotate(`cat <<E${done}\nx\nE${done}`, { lang: 'bash' })
    }
    globalThis.gc()
    const { heapUsed, external } = process.memoryUsage()
    held.push(`${((heapUsed + external) / 2 ** 20).toFixed(0)} MB after ${2 * count}`)
  }
  return held.join(', ')
}

/** What the heap holds while one server answers more and more fences, no two alike. */
async function heldWithServer(...counts) {
  const root = mkdtempSync(join(tmpdir(), 'codenotes-'))
  process.on('exit', () => rmSync(root, { recursive: true }))
  const hovers = { root, servers: { ts: { command: [resolve('node_modules/.bin/tsc'), '--lsp', '--stdio'] } } }
  const uses = times(10, () => 'Object.keys([1].map(String).slice().concat()).reduce(JSON.stringify)')
  let done = 0
  const held = []
  for (const count of counts) {
    for (; done < count; done++) await annotate(`// ${done}\n${uses}`, { lang: 'ts', hovers })
    globalThis.gc()
    held.push(`${(process.memoryUsage().heapUsed / 2 ** 20).toFixed(0)} MB after ${count}`)
  }
  return held.join(', ')
}

const [name, scale] = process.argv.slice(2)
if (name === 'server') console.log(`Held while a server lives: ${await heldWithServer(250, 500, 750, 1000)} blocks`)
else if (name) console.log(JSON.stringify(await measureHere(name, Number(scale))))
else {
  const cell = ({ ms, mb }) => `${ms.toFixed(0)} ms, +${mb.toFixed(0)} MB`
  console.log('| input | 1× | 10× | time |\n|---|---|---|---|')
  for (const key of Object.keys(CASES)) {
    const [small, large] = [measure(key, 1), measure(key, 10)]
    console.log(`| ${key} | ${cell(small)} | ${cell(large)} | ${(large.ms / small.ms).toFixed(1)}× |`)
  }
  for (const key of Object.keys(REFUSALS)) {
    const result = measure(key, 1, '--max-old-space-size=128')
    console.log(`${key}, with a 128 MB heap: ${result.refusal} in ${cell(result)}`)
  }
  console.log(
    `Client start and stop: ${await clientStart(1000)} with 10,000 tokens, ${await clientStart(10_000)} with 100,000`,
  )
  console.log(`Held: ${await heldAfter(10_000, 20_000, 40_000, 80_000)} blocks`)
  execFileSync(process.execPath, ['--expose-gc', fileURLToPath(import.meta.url), 'server'], { stdio: 'inherit' })
}
