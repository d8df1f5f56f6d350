// Builds dist/: the Node entries, the browser entries, the stylesheet and the types.
import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { minify } from 'terser'
import { forBrowser } from './browser-build.mjs'

const SCRIPT_BUDGET = 11_264

process.chdir(fileURLToPath(new URL('..', import.meta.url)))
rmSync('dist', { recursive: true, force: true })

const core = createHash('sha256').update(readFileSync('package.json'))
for (const name of readdirSync('packages', { recursive: true }).sort()) {
  if (name.endsWith('.ts')) core.update(readFileSync(`packages/${name}`))
}

const common = { bundle: true, outdir: 'dist', logLevel: 'warning' }
const modules = { ...common, format: 'esm', splitting: true, target: 'es2022', chunkNames: '[name]-[hash]' }
await Promise.all([
  build({
    ...common,
    entryPoints: { codenotes: 'packages/client/src/script.ts' },
    target: 'es2022',
    minify: true,
  }),
  build({
    ...common,
    minify: true,
    entryPoints: ['styles/index.css', 'reader/index.ts'].map((name) => ({
      in: `packages/cli/src/browse/${name}`,
      out: 'codenotes-browse',
    })),
  }),
  build({ ...modules, entryPoints: { client: 'packages/client/src/index.ts', auto: 'packages/client/src/auto.ts' } }),
  build({
    ...common,
    entryPoints: { codenotes: 'packages/client/src/index.css' },
    minify: true,
    // Spelled out in full: a browser rules a selector out quickly by its ancestors, but not by those inside `:is()`.
    supported: { nesting: false, 'is-pseudo-class': false },
  }),
  build({
    ...modules,
    outdir: 'dist/browser',
    packages: 'external',
    plugins: [forBrowser],
    entryPoints: { index: 'packages/rehype/src/index.ts' },
  }),
  build({
    ...modules,
    platform: 'node',
    packages: 'external',
    define: { CORE_DIGEST: JSON.stringify(core.digest('hex')) },
    entryPoints: {
      index: 'packages/rehype/src/index.ts',
      cli: 'packages/cli/src/index.ts',
      astro: 'packages/astro/src/index.ts',
      loader: 'packages/loader/src/index.ts',
      eleventy: 'packages/eleventy/src/index.ts',
      vitepress: 'packages/vitepress/src/index.ts',
      mdsvex: 'packages/mdsvex/src/index.ts',
    },
  }),
])
chmodSync('dist/cli.js', 0o755)

// Terser takes about 500 gzipped bytes more off, which is room for a feature.
const { code } = await minify(readFileSync('dist/codenotes.js', 'utf8'), { format: { ascii_only: true } })
writeFileSync('dist/codenotes.js', code)

execFileSync(process.execPath, ['node_modules/typescript/bin/tsc'], { stdio: 'inherit' })
// TypeScript checks that even a bare import resolves.
writeFileSync('dist/types/style.d.ts', 'export {}\n')

// On standard error, because `npm pack` runs this and its own output gets parsed.
const size = gzipSync(code).length
console.error(`dist/codenotes.js: ${size} of ${SCRIPT_BUDGET} bytes gzipped`)
if (size > SCRIPT_BUDGET) process.exitCode = 1
for (const name of ['codenotes.js', 'codenotes.css']) {
  // Standalone pages inline both.
  if (/<\/(?:script|style)|<!--/i.test(readFileSync(`dist/${name}`, 'utf8')))
    throw new Error(`${name} cannot be inlined in HTML`)
}
