import { resolve } from 'node:path'
import type { Root } from 'hast'
import type { Transformer } from 'unified'
import { VFileMessage } from 'vfile-message'
import { annotate } from '../../core/src/index.js'
import { configure, type Options, printOnce } from './options.js'
import { findEdits } from './render.js'
import { announce } from './seen.js'
import { applyEdits } from './write/edits.js'

export type {
  Anchor,
  Annotated,
  AnnotateOptions,
  ExampleLanguageOptions,
  ExampleOptions,
  Hover,
  HoverOptions,
  Labels,
  Note,
  PopoverOptions,
  ServerOptions,
} from '../../core/src/index.js'
export type { Options }

/** Highlights code blocks with Shiki, and turns their hooks and definitions into notes. */
function rehypeCodenotes(options?: Readonly<Options> | null): Transformer<Root, Root> {
  const settings = configure(options ?? {})
  // Astro, Next and others never print a file's messages.
  printOnce(settings.warnings, (text) => console.warn(`rehype-codenotes: ${text}`))
  return async (tree, file) => {
    announce(file.path)
    const { messages, ...changes } = await findEdits(
      tree,
      {
        text: String(file),
        path: file.path,
        location: file.path && resolve(file.cwd, file.path),
        base: resolve(file.cwd, file.dirname ?? '.'),
        mayBeMdx: true,
      },
      settings,
    )
    for (const message of messages) file.messages.push(message)
    const fatal = messages.find((message) => message.fatal)
    if (fatal) throw withPlace(fatal)
    applyEdits(changes, tree)
  }
}

/** Hosts print only the `message` of what is thrown, so there it has to carry the place. */
function withPlace(fatal: VFileMessage): VFileMessage {
  return Object.assign(new VFileMessage(fatal.reason), fatal, { name: 'Error', message: String(fatal) })
}

// `require` gives the function itself, as a list of plugins wants it, with the module's names on it.
const required = Object.assign(rehypeCodenotes, { default: rehypeCodenotes, annotate })

export { annotate, rehypeCodenotes as default, required as 'module.exports' }
