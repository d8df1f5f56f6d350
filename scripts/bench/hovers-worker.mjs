// One tool builds the pages in this process, whose folder is the project. Prints its measures as JSON.
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'
import { gzipSync } from 'node:zlib'

const [tool, path, twoslashHome] = process.argv.slice(2)
const themes = { light: 'github-light', dark: 'github-dark' }
const shiki = { themes, langs: [], lazy: true }

async function twoslash() {
  const entry = createRequire(`${twoslashHome}/`).resolve('@shikijs/twoslash')
  const { transformerTwoslash } = await import(pathToFileURL(entry))
  // Examples in READMEs seldom compile. This spares Twoslash the checking, which our server still does.
  const twoslashOptions = { vfsRoot: process.cwd(), handbookOptions: { noErrors: true } }
  return ['@shikijs/rehype', { ...shiki, transformers: [transformerTwoslash({ twoslashOptions })] }]
}

const TOOLS = {
  shiki: () => ['@shikijs/rehype', shiki],
  twoslash,
  ours: () => ['rehype-codenotes', { themes }],
  hovers: () => ['rehype-codenotes', { themes, hovers: { servers: { ts: true } } }],
}

const trees = JSON.parse(readFileSync(path, 'utf8'))
const started = performance.now()
const [name, options] = await TOOLS[tool]()
const [{ unified }, stringify, plugin] = await Promise.all([
  import('unified'),
  import('rehype-stringify'),
  import(name),
])
const processor = unified().use(plugin.default, options).use(stringify.default)
const pages = []
for (const tree of trees) pages.push(processor.stringify(await processor.run(tree)))
const ms = performance.now() - started
console.log(
  JSON.stringify({
    ms,
    gzipped: pages.reduce((sum, page) => sum + gzipSync(page).length, 0),
    hovers: pages.join('').match(/ data-hover="|class="twoslash-hover"/g)?.length ?? 0,
  }),
)
