/** The diagnostics that a server pushes, sorted by the text that they are about. */
import { fileURLToPath } from 'node:url'
import type { Diagnostic, PublishDiagnosticsParams } from 'vscode-languageserver-protocol'
import { realPathOf } from '../project/files.js'

/** One opening of a text, and what has been pushed for it. Times are those of `performance.now`. */
export interface Opening {
  uri: string
  version: number
  openedAt: number
  isClosed: boolean
  /** Each push replaces the one before. */
  pushed?: Diagnostic[]
  pushedAt: number
  pushCount: number
}

/** Servers escape a URI in their own ways, change a drive's letter, and follow links. */
function pathOf(uri: string): string {
  try {
    return realPathOf(fileURLToPath(uri)).toLowerCase()
  } catch {
    return uri
  }
}

export class Pushes {
  /** The open text, and the one before it, whose errors may still come. */
  private openings: Opening[] = []

  listen(uri: string, version: number): Opening {
    const now = performance.now()
    const opening = { uri, version, openedAt: now, isClosed: false, pushedAt: now, pushCount: 0 }
    this.openings = [opening, ...this.openings.slice(0, 1)]
    return opening
  }

  receive({ uri, version, diagnostics }: PublishDiagnosticsParams): void {
    const opening = this.openings.find(
      (each) => (version ?? each.version) === each.version && (each.uri === uri || pathOf(each.uri) === pathOf(uri)),
    )
    // Most servers clear the list of a text that is closed.
    if (!opening || (opening.isClosed && !diagnostics?.length)) return
    opening.pushed = diagnostics ?? []
    opening.pushedAt = performance.now()
    opening.pushCount++
  }
}
