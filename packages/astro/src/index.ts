import type { ShikiTransformer } from 'shiki/types'
import {
  deliver,
  fencesIn,
  findEdits,
  type Options,
  type PluginSettings,
  previewFence,
  projectFingerprints,
  usesTools,
} from '../../rehype/src/host.js'
import type { ConfigDone, ServerSetup, Setup } from './astro.js'
import { Includes } from './dev.js'
import { watchMdx } from './missed.js'
import { resolveAstroOptions } from './options.js'
import { joinProcessor, type Render } from './processors.js'
import { Store } from './store.js'

export type { Options }

/** What `integrations` in Astro's configuration takes. */
export interface Integration {
  name: string
  hooks: {
    'astro:config:setup'(astro: unknown): Promise<void>
    'astro:config:done'(astro: unknown): void
    'astro:server:setup'(astro: unknown): void
    'astro:build:start'(): void
    'astro:build:done'(): void
  }
}

interface LaterHooks {
  configDone(astro: ConfigDone): void
  serverSetup(astro: ServerSetup): void
}

/** Renders the code blocks of Markdown and MDX, and adds the stylesheet and the script. */
export default function codenotes(options: Options = {}): Integration {
  const failures: unknown[] = []
  let later: LaterHooks | undefined
  // Up to 7.3 at least, Astro only logs what an entry of a collection throws, and publishes an empty page.
  const stopIfFailed = (): void => {
    if (failures.length > 0) throw failures.splice(0)[0]
  }
  return {
    name: 'rehype-codenotes',
    hooks: {
      async 'astro:config:setup'(astro) {
        later = await setUp(astro as Setup, options, failures)
      },
      'astro:config:done': (astro) => later?.configDone(astro as ConfigDone),
      'astro:server:setup': (astro) => later?.serverSetup(astro as ServerSetup),
      'astro:build:start': stopIfFailed,
      'astro:build:done': stopIfFailed,
    },
  }
}

/** For when Astro's highlighter keeps the blocks without notes. */
function passMetaOn(settings: PluginSettings): ShikiTransformer {
  return {
    name: 'rehype-codenotes',
    pre({ properties }) {
      if (usesTools(settings) || !this.source.trim() || previewFence('', this.source, settings).mayBeOurs)
        properties.dataMeta = this.options.meta?.__raw
    },
  }
}

/** A plugin of the site's may add fences that the text does not show. */
const hasChecks = (text: string, settings: PluginSettings): boolean =>
  settings.examples !== undefined ||
  settings.hovers?.diagnostics === 'throw' ||
  (usesTools(settings) && fencesIn(text).some(({ info, source }) => previewFence(info, source, settings).isChecked))

/** A transformer may refer to itself. */
function withoutRepeats(): (key: string, value: unknown) => unknown {
  const seen = new Map<unknown, number>()
  return (_, value) => {
    if (typeof value !== 'object' || !value) return value
    if (seen.has(value)) return `#${seen.get(value)}`
    seen.set(value, seen.size)
    return value
  }
}

async function setUp(astro: Setup, options: Options, failures: unknown[]): Promise<LaterHooks> {
  const { config, logger, updateConfig, injectScript } = astro
  const warn = (text: string): void => logger.warn(text)
  // It warns now, since a build from Astro's cache renders no document.
  const settings = resolveAstroOptions(config.markdown, options, warn)
  const isDev = astro.command === 'dev'
  const store = new Store(config.cacheDir, isDev)
  const includes = new Includes(store, config, warn)
  const mdx = watchMdx(settings, warn)

  const render: Render = async (tree, text, path) => {
    if (path) mdx.see(path)
    if (hasChecks(text, settings)) store.noteCheck()
    try {
      const document = { text, path, isDev, mayBeMdx: true }
      const { edits, answers, messages, dependencies, showsErrors } = await findEdits(tree, document, settings)
      includes.note(path, [...dependencies.keys()])
      if (showsErrors) store.noteFailure(path)
      deliver(messages, warn)
      return { edits, answers }
    } catch (error) {
      if (astro.command === 'build') failures.push(error)
      store.noteFailure(path)
      throw error
    }
  }

  const projects = (await projectFingerprints(settings)).map(({ digest }) => digest)
  joinProcessor(config.markdown, render, {
    toJSON: () => JSON.stringify([CORE_DIGEST, options, projects, store.token], withoutRepeats()),
  })
  updateConfig({
    // Astro's highlighter runs before any plugin, and would drop each fence's meta and position.
    markdown: settings.onlyAnnotated
      ? { shikiConfig: { transformers: [passMetaOn(settings)] } }
      : { syntaxHighlight: false },
    vite: { plugins: [mdx.vitePlugin, ...(isDev ? [includes.vitePlugin] : [])] },
  })
  injectScript('page-ssr', 'import "rehype-codenotes/style.css"')
  if (!settings.bootstrap) injectScript('page', 'import "rehype-codenotes/auto"')
  return {
    // Starlight may add Expressive Code after our own set-up, or not at all.
    configDone({ config: { integrations } }) {
      settings.besideExpressiveCode = integrations.some(({ name }) => name === 'astro-expressive-code')
    },
    serverSetup(server) {
      if (isDev) includes.serve(server)
    },
  }
}
