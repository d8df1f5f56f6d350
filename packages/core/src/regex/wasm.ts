import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import type { LoadWasmOptions } from 'shiki/types'

/** The file loads 50 ms faster than the module that holds it in Base64, but a bundler may have left it behind. */
export async function loadWasm(): Promise<LoadWasmOptions> {
  try {
    // By way of the manifest: Turbopack would take the file for a module, and Docusaurus cannot load `import.meta.resolve`.
    const require = createRequire(import.meta.url)
    const { exports } = require('shiki/package.json')
    const bytes = readFileSync(join(dirname(require.resolve('shiki/package.json')), exports['./onig.wasm']))
    // Given bytes, Shiki asks whether they are a `Response`, which makes Node load all of `fetch`.
    return { instantiator: (imports) => WebAssembly.instantiate(bytes, imports) }
  } catch {
    return import('shiki/wasm')
  }
}
