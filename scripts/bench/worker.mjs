// One tool, in this process, on each share of the corpus in turn. Prints its measures as JSON.
import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'

const [tool, json, first, ...others] = process.argv.slice(2)
const themes = { light: 'github-light', dark: 'github-dark' }
const TOOLS = {
  'rehype-codenotes': { themes, ...JSON.parse(json) },
  '@shikijs/rehype': { themes, langs: [], lazy: true },
  'rehype-pretty-code': { theme: themes },
  'rehype-expressive-code': { themes: Object.values(themes) },
}

let processor
async function createProcessor() {
  const [{ unified }, stringify, plugin] = await Promise.all([
    import('unified'),
    import('rehype-stringify'),
    import(tool),
  ])
  return unified().use(plugin.default, TOOLS[tool]).use(stringify.default)
}

// The trees were parsed beforehand: parsing Markdown is the host's work, and the same for every tool.
async function build(path) {
  const trees = JSON.parse(readFileSync(path, 'utf8')).reverse()
  const pages = []
  const started = performance.now()
  processor ??= await createProcessor()
  while (trees.length > 0) pages.push(processor.stringify(await processor.run(trees.pop())))
  return { ms: performance.now() - started, pages }
}

const { ms: cold, pages } = await build(first)
const memory = process.resourceUsage().maxRSS / 1024
const later = []
for (const path of others) later.push((await build(path)).ms)
console.log(
  JSON.stringify({
    cold,
    second: later[0],
    warm: later.at(-1),
    memory,
    gzipped: gzipSync(pages.join('')).length / 1000,
  }),
)
