/** In `astro dev`, renders a document anew when a file that it includes changes. */
import { resolve } from 'node:path'
import type { ServerSetup } from './astro.js'
import type { Store } from './store.js'

export class Includes {
  /** By included file, the documents that this process has seen include it. */
  private readonly documents = new Map<string, Set<string>>()
  private watch: ((paths: string[]) => void) | undefined

  constructor(private readonly store: Store) {}

  note(document: string | undefined, files: string[]): void {
    this.store.noteFiles(files)
    this.watch?.(files)
    if (document)
      for (const file of files) this.documents.set(file, (this.documents.get(file) ?? new Set()).add(document))
  }

  serve({ server: { watcher }, refreshContent }: ServerSetup, warn: (text: string) => void): void {
    this.watch = (paths) => watcher.add(paths)
    this.watch(this.store.files)
    watcher.on('all', (_, changed) => {
      const path = resolve(changed)
      if (!this.documents.has(path) && !this.store.hasChanged(path)) return
      // Pages and MDX are Vite's modules. Other entries are in Astro's store, which a new token empties.
      for (const document of this.documents.get(path) ?? []) watcher.emit('change', document)
      this.store.renew()
      refreshContent?.({}).catch((error) => warn(String(error)))
    })
  }
}
