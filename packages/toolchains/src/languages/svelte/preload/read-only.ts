/** Keeps the server from writing into the project. */
import type { System } from './types.js'

type Functions = Record<string, (...args: unknown[]) => unknown>

/** The server runs Vite's configuration as for a build, and SvelteKit's plugin then writes `.svelte-kit` anew. */
export function dropWrites(fs: Functions & { promises: Functions }, scratch: string): void {
  // Vite imports its configuration from a bundle, which it removes at once.
  const isAllowed = (path: unknown): boolean =>
    typeof path === 'number' || String(path).includes(scratch) || /\.vite-temp|\.timestamp-/.test(String(path))

  function guard(owner: Functions, name: string, target: number, pretend: Functions[string]): void {
    const write = owner[name] as Functions[string]
    owner[name] = (...args) => (isAllowed(args[target]) ? write(...args) : pretend(...args))
  }

  const byTarget = [
    ['appendFile', 'mkdir', 'rm', 'rmdir', 'unlink', 'utimes', 'writeFile'],
    ['copyFile', 'cp', 'rename', 'symlink'],
  ]
  for (const [target, names] of byTarget.entries()) {
    for (const name of names) {
      guard(fs, `${name}Sync`, target, () => {})
      guard(fs, name, target, (...args) => process.nextTick(args.at(-1) as () => void, null))
      guard(fs.promises, name, target, async () => {})
    }
  }
}

/** The server copies its own declarations into `node_modules`, and has to find them there. So too the fence's file. */
export function keepFilesInMemory(system: System, fence: string): void {
  const files = new Map([[fence, '']])
  const keyOf = (path: string): string => path.replaceAll('\\', '/')
  const { fileExists, readFile } = system
  system.writeFile = (path, text) => files.set(keyOf(path), text)
  system.fileExists = (path) => files.has(keyOf(path)) || fileExists(path)
  system.readFile = (path, encoding) => files.get(keyOf(path)) ?? readFile(path, encoding)
}
