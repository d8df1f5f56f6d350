/**
 * Astro keeps each rendered entry of a collection until its text or the configuration changes, even one that failed.
 * So a token from this file is part of the configuration, and is replaced whenever all that Astro has kept must go.
 */
import { randomUUID } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { digestOf, writeWhole } from '../../toolchains/src/project/files.js'

/** Stands for all the Markdown that a loader renders without naming a file. */
export const UNNAMED = ''

interface Kept {
  /** A digest of each included file, as it was when the document was rendered. */
  files: Record<string, string>
  hasFailed?: boolean
}

interface State {
  token: string
  /** An example has been checked, which the next run has to do again. */
  hasChecks?: boolean
  /** By path, those that include a file or have failed. */
  documents: Record<string, Kept>
}

function isStale({ files, hasFailed }: Kept): boolean {
  return hasFailed || Object.entries(files).some(([path, digest]) => digestOf(path) !== digest)
}

export class Store {
  private readonly path: string
  private state: State

  /** The dev server has a token of its own, so that a build never takes what it has rendered, errors and all. */
  constructor(
    cacheDir: URL,
    private readonly isDev: boolean,
  ) {
    this.path = fileURLToPath(new URL(isDev ? 'codenotes-dev.json' : 'codenotes.json', cacheDir))
    const last = this.read()
    this.state = last?.documents ? last : { token: '', documents: {} }
    if (!this.token || this.state.hasChecks || Object.values(this.state.documents).some(isStale)) this.renew()
  }

  get token(): string {
    return this.state.token
  }

  /** Each document, with the files that it includes. */
  get included(): [document: string, files: string[]][] {
    return Object.entries(this.state.documents).map(([document, { files }]) => [document, Object.keys(files)])
  }

  renew(): void {
    this.state = { token: randomUUID(), documents: {} }
    this.save()
  }

  noteFiles(document: string, paths: string[]): void {
    const { documents } = this.state
    const last = documents[document]
    if (!last && paths.length === 0) return
    const files = Object.fromEntries(paths.map((path) => [path, digestOf(path)]))
    // A loader may render one file in pieces. Only a dev server has to forget, so as to keep its token.
    if (document === UNNAMED || !this.isDev) documents[document] = { ...last, files: { ...files, ...last?.files } }
    else if (paths.length > 0) documents[document] = { files }
    else delete documents[document]
    if (JSON.stringify(last) !== JSON.stringify(documents[document])) this.save()
  }

  noteFailure(document = UNNAMED): void {
    this.state.documents[document] = { files: {}, ...this.state.documents[document], hasFailed: true }
    this.save()
  }

  noteCheck(): void {
    if (this.state.hasChecks) return
    this.state.hasChecks = true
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
