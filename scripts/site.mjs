// Builds the manual and the source as one site, and checks the manual's examples. Usage: npm run site [-- FOLDER]
import { spawnSync } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { fromMarkdown } from 'mdast-util-from-markdown'

const outDir = resolve(process.argv[2] ?? 'site')
const OPTIONS = { include: 'docs/examples', hovers: { servers: { ts: true, python: true } } }

/** After each fence `md example` comes the Markdown that it holds, which is thus shown as written and then live. */
function withLiveExamples(markdown) {
  const examples = fromMarkdown(markdown).children.filter(({ type, meta }) => type === 'code' && meta === 'example')
  return examples.reduceRight((text, { value, position }) => {
    const end = position.end.offset
    return `${text.slice(0, end)}\n\nThat gives:\n\n${value}\n\n<!-- No list after this is the example's. -->${text.slice(end)}`
  }, markdown)
}

// The pages are changed in a copy, so that they still read well as plain Markdown.
const copy = mkdtempSync(join(tmpdir(), 'codenotes-site-'))
try {
  const sources = readdirSync('packages').map((name) => `packages/${name}/src`)
  for (const path of ['README.md', 'docs', 'package.json', 'tsconfig.json', ...sources])
    cpSync(path, join(copy, path), { recursive: true })
  symlinkSync(resolve('node_modules'), join(copy, 'node_modules'), 'junction')
  const pages = readdirSync('docs').filter((name) => name.endsWith('.md'))
  for (const path of ['README.md', ...pages.map((name) => `docs/${name}`)])
    writeFileSync(join(copy, path), withLiveExamples(readFileSync(path, 'utf8')))
  writeFileSync(join(copy, 'options.json'), JSON.stringify(OPTIONS))
  mkdirSync(outDir, { recursive: true })
  const flags = ['--browse', '--strict', '--title', 'rehype-codenotes', '--config', 'options.json', '--out-dir', outDir]
  const command = [resolve('dist/cli.js'), 'docs', 'packages', ...flags]
  process.exitCode = spawnSync(process.execPath, command, { cwd: copy, stdio: 'inherit' }).status ?? 1
} finally {
  rmSync(copy, { recursive: true })
}
