/** Lets a host's adapter learn which files the plain plugin has been run on, in a pipeline that it cannot reach. */
const listeners = new Set<(path: string) => void>()

export function onDocumentSeen(listener: (path: string) => void): void {
  listeners.add(listener)
}

export function announce(path: string | undefined): void {
  if (path) for (const listener of listeners) listener(path)
}
