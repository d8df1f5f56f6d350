import type { Svelte2tsx } from './types.js'

/** An editor goes on quietly after three kinds of fault, with which a check would pass broken code. */
export function failLikeSvelteCheck(module: Svelte2tsx, configErrors: Map<string, string>): Svelte2tsx {
  const log = console.error
  const fail = (reason: string): void => log(`fatal error: ${reason}`)

  // If a part of the server throws, that is logged, and counts as no diagnostics.
  console.error = (...args) => {
    const isSwallowed = /error \(.*\n.*tryExecutePlugin[\s\S]*getDiagnostics/.test(new Error().stack ?? '')
    if (isSwallowed) fail(String(args[0]))
    log(...args)
  }

  return {
    ...module,
    svelte2tsx(text, options) {
      // A broken tsconfig, without whose options much would pass.
      for (const [folder, error] of configErrors) {
        const advice = /\.svelte-kit|\$app/.test(error) ? ' Run `svelte-kit sync`.' : ''
        if (options.filename?.startsWith(`${folder}/`)) fail(error + advice)
      }
      // Broken markup, which nothing else reports in a component with `lang="ts"` and no preprocessor.
      return module.svelte2tsx(text, { ...options, emitOnTemplateError: false })
    },
  }
}
