/** Has Vite's watcher tell of some files, wherever they are and whether or not they exist yet. */
import { existsSync, unwatchFile, watchFile } from 'node:fs'
import type { ServerSetup } from './astro.js'

export function watchWith(watcher: ServerSetup['server']['watcher']): (paths: string[]) => void {
  const missing = new Set<string>()

  // Outside the site, the watcher misses a file that comes with a new folder.
  function waitFor(path: string): void {
    missing.add(path)
    watchFile(path, { persistent: false, interval: 300 }, function check() {
      if (!existsSync(path)) return
      unwatchFile(path, check)
      missing.delete(path)
      watcher.emit('all', 'add', path)
    })
  }

  return (paths) => {
    for (const path of paths) {
      if (existsSync(path)) watcher.add([path])
      else if (!missing.has(path)) waitFor(path)
    }
  }
}
