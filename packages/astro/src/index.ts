import { fileURLToPath } from 'node:url'
import type { Element, Root } from 'hast'
import type { ShikiTransformer } from 'shiki/types'
import type { VFile } from 'vfile'
import {
  applyEdits,
  deliver,
  type Edit,
  findEdits,
  mayHaveNotes,
  type Options,
  settlePlugin,
} from '../../rehype/src/host.js'

export type { Options }

/** What `integrations` in Astro's configuration takes. */
export interface Integration {
  name: string
  hooks: { 'astro:config:setup'(astro: unknown): void }
}

/** The parts of Astro that are used. Its own types would make every install depend on it. */
interface Setup {
  config: {
    markdown: {
      processor?: { name: string; options: { hastPlugins?: unknown[]; rehypePlugins?: unknown[] } }
      syntaxHighlight?: false | string | { excludeLangs?: string[] }
      shikiConfig?: Pick<Options, 'langs' | 'langAlias' | 'transformers' | 'theme' | 'themes' | 'defaultColor'>
    }
  }
  logger: { warn(text: string): void }
  updateConfig(changes: object): void
  injectScript(stage: 'page' | 'page-ssr', code: string): void
}

interface SatteriContext {
  source: string
  fileURL: URL | undefined
  replaceNode(node: Element, replacement: Element): void
  removeNode(node: Element): void
}

/** Renders the code blocks of Markdown and MDX, and adds the stylesheet and the script. */
export default function codenotes(options: Options = {}): Integration {
  return { name: 'rehype-codenotes', hooks: { 'astro:config:setup': (astro) => setUp(astro as Setup, options) } }
}

/** We take over from Astro's highlighter, so what the site told it still holds. */
function inherit({ syntaxHighlight, shikiConfig = {} }: Setup['config']['markdown'], own: Options): Options {
  const { langs, langAlias, transformers, theme, themes = {}, defaultColor } = shikiConfig
  const excluded = typeof syntaxHighlight === 'object' ? (syntaxHighlight.excludeLangs ?? []) : []
  const common = { langs, langAlias, transformers, defaultLanguage: 'text', excludeLangs: ['math', ...excluded] }
  if (own.theme || own.themes) return common
  if (Object.keys(themes).length > 0) return { ...common, themes, defaultColor }
  // Astro's default, and a theme that only Astro has.
  return theme === 'github-dark' || theme === 'css-variables' ? common : { ...common, theme }
}

/** For when Astro's highlighter keeps the blocks without notes. */
const passMetaOn: ShikiTransformer = {
  name: 'rehype-codenotes',
  pre({ properties }) {
    if (mayHaveNotes(this.source)) properties.dataMeta = this.options.meta?.__raw
  },
}

function setUp({ config, logger, updateConfig, injectScript }: Setup, options: Options): void {
  const { processor } = config.markdown
  const settings = settlePlugin({ ...inherit(config.markdown, options), ...options })
  // Astro renders collections anew only when its configuration, as JSON, changes.
  const identity = JSON.stringify([CORE_DIGEST, options])

  async function render(tree: Root, text: string, path: string | undefined): Promise<Edit[]> {
    const { edits, messages } = await findEdits(tree, { text, path }, settings)
    deliver(messages, (line) => logger.warn(line))
    return edits
  }

  if (processor?.name === 'satteri') {
    processor.options.hastPlugins?.push({
      name: 'rehype-codenotes',
      identity,
      options: { position: true },
      async before(tree: Root, context: SatteriContext): Promise<void> {
        for (const { node, figure } of await render(
          tree,
          context.source,
          context.fileURL && fileURLToPath(context.fileURL),
        )) {
          if (figure) context.replaceNode(node, figure)
          else context.removeNode(node)
        }
      },
    })
  } else if (processor?.name === 'unified') {
    processor.options.rehypePlugins?.push([
      function rehypeCodenotes() {
        return async (tree: Root, file: VFile) => applyEdits(await render(tree, String(file), file.path))
      },
      identity,
    ])
  } else {
    throw new Error(
      `rehype-codenotes needs Astro 7 with its Sätteri or unified Markdown processor, not ${processor?.name ?? 'this one'}.`,
    )
  }

  // Astro's highlighter runs before any plugin, and would drop each fence's meta and position.
  updateConfig({
    markdown: settings.onlyAnnotated ? { shikiConfig: { transformers: [passMetaOn] } } : { syntaxHighlight: false },
  })
  injectScript('page-ssr', 'import "rehype-codenotes/style.css"')
  if (!settings.bootstrap) injectScript('page', 'import "rehype-codenotes/auto"')
}
