// One tool, once, in this process. Prints its measures as JSON.
import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'

const [tool, workPath, json = '{}'] = process.argv.slice(2)
const work = JSON.parse(readFileSync(workPath, 'utf8'))
const themes = { light: 'github-light', dark: 'github-dark' }
const TOOLS = {
  'rehype-codenotes': { themes, ...JSON.parse(json) },
  '@shikijs/rehype': { themes, langs: [], lazy: true },
  'rehype-pretty-code': { theme: themes },
  'rehype-expressive-code': { themes: Object.values(themes) },
}

const started = performance.now()
const [{ unified }, { default: stringify }, { default: plugin }] = await Promise.all([
  import('unified'),
  import('rehype-stringify'),
  import(tool),
])
const processor = unified().use(plugin, TOOLS[tool]).use(stringify)

// The trees are parsed beforehand: parsing Markdown is the host's work, and the same for every tool.
async function build(trees) {
  const pages = []
  for (const tree of trees.splice(0)) pages.push(processor.stringify(await processor.run(tree)))
  return pages
}

const pages = await build(work.cold)
const cold = performance.now() - started
const memory = process.resourceUsage().maxRSS / 1024
const warmStart = performance.now()
await build(work.warm)
const warm = performance.now() - warmStart
const gzipped = gzipSync(pages.join('')).length / 1000
const apart = pages.reduce((sum, page) => sum + gzipSync(page).length, 0) / 1000
console.log(JSON.stringify({ cold, warm, memory, gzipped, 'gzipped by README': apart }))
