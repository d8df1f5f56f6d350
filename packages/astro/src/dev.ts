/** In `astro dev`, renders a document anew when a file that it includes changes. */
import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { ServerSetup, Setup } from './astro.js'
import { type Store, UNNAMED } from './store.js'
import { watchWith } from './watch.js'

export class Includes {
  /** By document, the files that it includes. Vite's modules outlive the store's token, so this does too. */
  private readonly files: Map<string, string[]>
  /** The `.md` files that Vite has compiled. Any of them may also be an entry of a collection. */
  private readonly compiled = new Set<string>()
  /** The documents that wait for their turn. */
  private readonly stale = new Set<string>()
  /** The entries that Astro has been told to drop, and has not rendered since. */
  private readonly dropped = new Set<string>()
  private renewal: Promise<void> = Promise.resolve()
  private watch: ((paths: string[]) => void) | undefined

  readonly vitePlugin = {
    name: 'rehype-codenotes:dev',
    transform: (_: string, id: string): void => {
      const [path = ''] = id.split('?')
      if (path.endsWith('.md')) this.compiled.add(resolve(path))
    },
  }

  constructor(
    private readonly store: Store,
    private readonly config: Setup['config'],
    private readonly warn: (text: string) => void,
  ) {
    this.files = new Map(store.included)
  }

  note(path: string | undefined, files: string[]): void {
    const document = path ?? UNNAMED
    this.store.noteFiles(document, files)
    this.files.set(document, path ? files : [...new Set([...(this.files.get(document) ?? []), ...files])])
    this.dropped.delete(document)
    this.watch?.(files)
  }

  serve(setup: ServerSetup): void {
    const { watcher, middlewares } = setup.server
    this.watch = watchWith(watcher)
    this.watch([...this.files.values()].flat())
    // A request waits, since it would get a 404 for an entry that is being rendered.
    middlewares.use((_request, _response, next) => void this.settled().then(() => next()))
    watcher.on('all', (_, changed) => {
      const path = resolve(changed)
      for (const [document, files] of this.files) if (files.includes(path)) this.stale.add(document)
      if (this.stale.size > 0)
        this.renewal = this.renewal.then(() => this.renew(setup)).catch((error) => this.warn(String(error)))
    })
  }

  private async settled(): Promise<void> {
    const { renewal } = this
    await renewal
    if (renewal !== this.renewal) await this.settled()
  }

  private async renew(setup: ServerSetup): Promise<void> {
    const documents = [...this.stale].filter((document) => document === UNNAMED || existsSync(document))
    this.stale.clear()
    const pages = fileURLToPath(new URL('pages/', this.config.srcDir))
    const isModule = (document: string): boolean => document.endsWith('.mdx') || document.startsWith(pages)
    const entries = documents.filter((document) => !isModule(document))
    try {
      if (entries.length > 0) await this.renewEntries(entries, setup)
    } finally {
      for (const document of documents)
        if (isModule(document) || this.compiled.has(document)) setup.server.watcher.emit('change', document)
    }
  }

  /** Astro's loader passes over an entry whose text is the same, but drops one whose file it believes gone. */
  private async renewEntries(entries: string[], { server: { watcher }, refreshContent }: ServerSetup): Promise<void> {
    const named = entries.filter((entry) => entry !== UNNAMED)
    this.dropped.clear()
    for (const entry of named) {
      if (!this.compiled.has(entry)) this.dropped.add(entry)
      watcher.emit('unlink', entry)
    }
    if (named.length === entries.length) await refreshContent?.({})
    // A site's own loader may not listen. Then only a new token helps, which has every entry rendered.
    if (named.length < entries.length || this.dropped.size > 0) {
      for (const entry of this.dropped) this.files.delete(entry)
      this.store.renew()
      await refreshContent?.({})
    }
    for (const entry of named) watcher.emit('add', entry)
    // Older releases learn of their own write from the watcher, which is too late for the requests that wait.
    watcher.emit('change', fileURLToPath(new URL('.astro/data-store.json', this.config.root)))
  }
}
