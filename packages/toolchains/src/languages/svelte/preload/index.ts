/**
 * A script that Node runs in the server's process before the server. It makes up for settings that the server lacks.
 * The functions in this folder get there as text, so each may use nothing but its parameters and Node's globals.
 */
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { failLikeSvelteCheck } from './failures.js'
import { adoptComponents } from './project.js'
import { dropWrites, keepFilesInMemory } from './read-only.js'
import type { Svelte2tsx, TypeScript } from './types.js'

type Load = (name: string, parent?: { filename?: string }, ...rest: unknown[]) => unknown
const STEPS = { adoptComponents, dropWrites, failLikeSvelteCheck, keepFilesInMemory }

function preload(load: NodeJS.Require, steps: typeof STEPS, fence: string): void {
  const modules = load('node:module') as { _load: Load; syncBuiltinESMExports(): void }
  steps.dropWrites(load('node:fs'), load('node:os').tmpdir())
  modules.syncBuiltinESMExports()

  const configErrors = new Map<string, string>()
  const adapters: Record<string, (module: unknown) => unknown> = {
    svelte2tsx: (module) => steps.failLikeSvelteCheck(module as Svelte2tsx, configErrors),
    typescript(module) {
      const ts = module as TypeScript
      if (!ts.sys) {
        console.error(`It needs TypeScript 5 or 6, but finds ${ts.version}. Remove this copy of the server.`)
        process.exit(1)
      }
      steps.keepFilesInMemory(ts.sys, fence)
      return steps.adoptComponents(ts, fence, configErrors)
    },
  }
  const adapted = new Map<string, unknown>()
  const { _load } = modules
  modules._load = (name, parent, ...rest) => {
    const module = _load.call(modules, name, parent, ...rest)
    const adapt = Object.hasOwn(adapters, name) && adapters[name]
    if (!adapt || !/language-server[\\/]dist[\\/]/.test(parent?.filename ?? '')) return module
    if (!adapted.has(name)) adapted.set(name, adapt(module))
    return adapted.get(name)
  }
}

/** Writes the script, and gives the value of `NODE_OPTIONS` that runs it. */
export function preloadOptions(scratch: string, fence: string): string {
  const path = join(scratch, 'preload.cjs')
  const steps = Object.entries(STEPS).map(([name, step]) => `${name}: ${step}`)
  writeFileSync(path, `(${preload})(require, {${steps}}, ${JSON.stringify(fence.replaceAll('\\', '/'))})`)
  return `${process.env.NODE_OPTIONS ?? ''} --require ${JSON.stringify(path)}`
}
