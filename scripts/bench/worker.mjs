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

/** The trees were parsed beforehand: parsing Markdown is the host's work, and the same for every tool. */
async function forTrees(plugin) {
  const [{ unified }, stringify] = await Promise.all([import('unified'), import('rehype-stringify')])
  const processor = unified().use(plugin, TOOLS[tool]).use(stringify.default)
  return async (tree) => processor.stringify(await processor.run(tree))
}

/** Here the host's work counts, since it depends on how much markup a tool makes. */
async function forMdx(plugin) {
  const processor = (await import('@mdx-js/mdx')).createProcessor({ rehypePlugins: [[plugin, TOOLS[tool]]] })
  return async (source) => String(await processor.process(source))
}

let render
async function build(path) {
  const inputs = JSON.parse(readFileSync(path, 'utf8')).reverse()
  const pages = []
  const started = performance.now()
  render ??= await (typeof inputs[0] === 'string' ? forMdx : forTrees)((await import(tool)).default)
  while (inputs.length > 0) pages.push(await render(inputs.pop()))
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
