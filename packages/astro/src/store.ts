/**
 * Astro keeps each rendered entry of a collection until its text or the configuration changes, even one that failed.
 * So a token from this file is part of the configuration, and is replaced whenever what Astro has kept must go.
 */
import { randomUUID } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { digestOf, writeWhole } from '../../rehype/src/host.js'

interface State {
  token: string
  hasFailed?: boolean
  /** A digest of each included file, as it was when the entries were rendered. */
  files: Record<string, string>
}

export class Store {
  private readonly path: string
  private state: State

  constructor(cacheDir: URL) {
    this.path = fileURLToPath(new URL('codenotes.json', cacheDir))
    const last = this.read()
    this.state = last?.token && last.files ? last : { token: '', files: {}, hasFailed: true }
    if (this.state.hasFailed || this.files.some((path) => this.hasChanged(path))) this.renew()
  }

  get files(): string[] {
    return Object.keys(this.state.files)
  }

  hasChanged(path: string): boolean {
    return path in this.state.files && digestOf(path) !== this.state.files[path]
  }

  renew(): void {
    this.state = { token: randomUUID(), files: {} }
    this.save()
  }

  noteFiles(paths: string[]): void {
    const added = paths.filter((path) => !(path in this.state.files))
    for (const path of added) this.state.files[path] = digestOf(path)
    if (added.length > 0) this.save()
  }

  get token(): string {
    return this.state.token
  }

  noteFailure(): void {
    this.state.hasFailed = true
    this.save()
  }

  private read(): State | undefined {
    try {
      return JSON.parse(readFileSync(this.path, 'utf8'))
    } catch {
      return undefined
    }
  }

  private save(): void {
    try {
      writeWhole(this.path, JSON.stringify(this.state))
    } catch {
      // Then the next run has a new token, and only does more work.
    }
  }
}
