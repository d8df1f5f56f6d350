/**
 * Astro keeps each rendered entry of a collection until its text or the configuration changes, even one that failed.
 * So a token from this file is part of the configuration, and is replaced whenever what Astro has kept must go.
 */
import { randomUUID } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { writeWhole } from '../../rehype/src/host.js'

interface State {
  token: string
  hasFailed?: boolean
}

export class Store {
  private readonly path: string
  private readonly state: State

  constructor(cacheDir: URL) {
    this.path = fileURLToPath(new URL('codenotes.json', cacheDir))
    const last = this.read()
    this.state = last?.token && !last.hasFailed ? last : { token: randomUUID() }
    if (this.state !== last) this.save()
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
