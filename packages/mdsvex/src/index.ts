/** A remark plugin for mdsvex, which has highlighted the code by the time a rehype plugin runs. */
import {
  configure,
  deliver,
  type Options,
  type PluginSettings,
  type RenderedFence,
  renderFences,
} from '../../rehype/src/host.js'
import { type Find, fencesUnder } from './fences.js'
import { contentOf } from './list.js'
import { type File, markup, type Node } from './mdsvex.js'
import { toTemplate, verbatim } from './template.js'
import { included } from './watch.js'

export { watchIncludes } from './watch.js'
export type { Options }

const warn = (text: string): void => console.warn(`rehype-codenotes: ${text}`)

/** mdsvex does not say. Vite sets `NODE_ENV`, unless the user has, as for a build in development mode. */
const isDev = (): boolean => process.env.NODE_ENV === 'development' && !process.argv.includes('build')

/** By document, its last warnings. It is rendered once for the server and once for the browser. */
const told = new Map<string | undefined, string[]>()

function replace({ siblings, node, list }: Find, { parts, tookList }: RenderedFence): void {
  const nodes = toTemplate(parts).flatMap((part) =>
    typeof part === 'string' ? markup(part) : contentOf(list as Node, part),
  )
  siblings.splice(siblings.indexOf(node), tookList ? 2 : 1, ...nodes)
}

/** For mdsvex's `remarkPlugins`. Highlights code blocks with Shiki, and turns their hooks and definitions into notes. */
export default function codenotes(options?: Readonly<Options> | null): (tree: Node, file: File) => Promise<void> {
  let settings: PluginSettings | undefined
  return async (tree, { contents, filename: path }) => {
    // Late: after a plugin has thrown while it was set up, mdsvex goes on without it.
    settings ??= configure(options ?? {}, warn)
    const text = String(contents)
    const finds = [...fencesUnder(tree, text.split(/\r\n?|\n/))]
    const { fences, answers, messages, dependencies } = await renderFences(
      finds.map(({ fence }) => fence),
      { text, path, isDev: isDev() },
      settings,
    )
    included.set(path, [...dependencies.keys()])
    const before = told.get(path)
    told.set(path, messages.map(String))
    deliver(messages, (message) => before?.includes(message) || warn(message))
    // From the end, so that the fences in an item are done when the item is moved.
    for (const [index, rendered] of [...fences.entries()].reverse())
      if (rendered) replace(finds[index] as Find, rendered)
    if (answers) tree.children?.push(markup(verbatim(answers)))
  }
}
