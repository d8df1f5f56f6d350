import { fileURLToPath } from 'node:url'
import type { Element, Root } from 'hast'
import type { VFile } from 'vfile'
import { applyEdits, type Edit, findEdits } from '../../rehype/src/edits.js'
import { type Options, settlePlugin } from '../../rehype/src/options.js'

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
      shikiConfig?: Pick<Options, 'langs' | 'langAlias' | 'transformers'>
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

function setUp({ config, logger, updateConfig, injectScript }: Setup, options: Options): void {
  const { processor, syntaxHighlight, shikiConfig: { langs, langAlias, transformers } = {} } = config.markdown
  // We take over from Astro's highlighter, so what the site told it still holds.
  const excluded = typeof syntaxHighlight === 'object' ? (syntaxHighlight.excludeLangs ?? []) : []
  const inherited = { langs, langAlias, transformers, defaultLanguage: 'text', excludeLangs: ['math', ...excluded] }
  const settings = settlePlugin({ ...inherited, ...options })

  async function render(tree: Root, text: string, path: string | undefined): Promise<Edit[]> {
    const { edits, messages } = await findEdits(tree, { text, path }, settings)
    for (const message of messages) if (!message.fatal) logger.warn(String(message))
    const fatal = messages.find((message) => message.fatal)
    // Astro shows the code around `loc`, and would overwrite `name`.
    if (fatal)
      throw Object.assign(new Error(fatal.message), { loc: { file: path, line: fatal.line, column: fatal.column } })
    return edits
  }

  if (processor?.name === 'satteri') {
    processor.options.hastPlugins?.push({
      name: 'rehype-codenotes',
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
    processor.options.rehypePlugins?.push(function rehypeCodenotes() {
      return async (tree: Root, file: VFile) => applyEdits(await render(tree, String(file), file.path))
    })
  } else {
    throw new Error(
      `rehype-codenotes needs Astro 7 with its Sätteri or unified Markdown processor, not ${processor?.name ?? 'this one'}.`,
    )
  }

  // Astro's highlighter runs before any plugin, and would drop each fence's meta and position.
  updateConfig({ markdown: { syntaxHighlight: false } })
  injectScript('page-ssr', 'import "rehype-codenotes/style.css"')
  if (!settings.bootstrap) injectScript('page', 'import "rehype-codenotes/auto"')
}
