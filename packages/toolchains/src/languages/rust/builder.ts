/** A project as Cargo builds it in a scratch folder, and the reasons why it cannot. */
import { existsSync } from 'node:fs'
import { dirname, join, relative, resolve } from 'node:path'
import { readText } from '../../../../util/src/platform.js'
import { type Findings, ServerError } from '../../lsp/types.js'
import { findProgram } from '../../project/find.js'
import { unmirroredPath } from '../../project/mirror.js'
import type { Folders } from '../../project/scratch.js'
import { scrubber } from '../../project/scrub.js'
import { type Build, build, type Diagnostic } from './cargo/build.js'
import { bookAround, isOnByDefault } from './cargo/fences.js'
import { keyOf } from './cargo/manifest.js'
import { metadata, type Package, packageAround } from './cargo/metadata.js'
import { findToolchain, type Toolchain } from './cargo/toolchain.js'
import { makeWorkspace, type Workspace } from './cargo/workspace.js'
import { isLinkError, messageOf, type Source, toCodeErrors } from './errors.js'

const UNKNOWN_CRATE = ['E0432', 'E0433', 'E0463']
const MOST_ERRORS_TOLD = 5

const fallbacks = new Set<string>()

/** It is no fault of any one fence, and another version of Rust nearly always agrees, so it fails nothing. */
function tellFallback(name: string): void {
  if (fallbacks.has(name)) return
  fallbacks.add(name)
  console.warn(
    `rehype-codenotes: The project's Rust toolchain is not installed, so examples are checked with ${name}. Run \`rustup toolchain install\` in the project.`,
  )
}

export class Builder {
  readonly workspace: Workspace
  private readonly tools: Toolchain
  private configuration: string | undefined

  constructor(readonly folders: Folders) {
    if (!existsSync(folders.root))
      throw new ServerError(`The root of Rust's examples, ${folders.root}, does not exist.`)
    this.tools = findToolchain(folders)
    if (!this.tools.sysroot || !findProgram('cargo', folders.root))
      throw new ServerError(
        'Rust examples are checked by Cargo, but `cargo` or `rustc` is not installed. Install them with rustup: https://rustup.rs',
      )
    try {
      this.workspace = makeWorkspace(this.tools, folders)
    } catch (error) {
      throw new ServerError(`Cargo ${this.scrub((error as Error).message)}`)
    }
    this.configuration = this.readConfiguration()
    if (this.tools.fallback) tellFallback(this.tools.fallback)
  }

  /** Whether our manifests still stand for the project's. A change to a source needs no new ones. */
  isCurrent(): boolean {
    if (this.tools.fallback && !findToolchain(this.folders).fallback) return false
    return this.configuration === this.readConfiguration()
  }

  /** Builds some targets of `own`, which takes the place of the project's package. */
  build(own: Package, args: string[], timeout?: number): Promise<Build> {
    const { rewrite, mirror } = this.workspace
    rewrite(own)
    return build(this.tools, ['--manifest-path', mirror.place(own.manifest_path), ...args], timeout)
  }

  sourceAt(path: string, text: string, offset = 0): Source {
    return { path, base: dirname(this.workspace.manifest), text, offset }
  }

  /** An error that comes of a dependency which is not downloaded is no fault of the example. */
  findings(errors: Diagnostic[], source: Source): Findings | ServerError {
    const unknown = errors.filter(({ code }) => UNKNOWN_CRATE.includes(code?.code ?? '')).map(messageOf)
    const isNamed = (name: string): boolean => new RegExp(`\`${name.replaceAll('-', '_')}[\`:]`).test(unknown.join())
    if (this.missing().some(isNamed)) return new ServerError(`Cargo cannot build some examples.${this.askToFetch()}`)
    return { errors: toCodeErrors(errors, source, (words) => this.scrub(words, source.text)), isChecked: true }
  }

  /** For a build that has failed before it came to what we asked for. */
  failure({ outcomes, log }: Build): ServerError {
    const errors = outcomes.flatMap((each) => each.errors.map((error) => this.describe(error))).sort()
    const told = [...new Set(errors)].slice(0, MOST_ERRORS_TOLD).join('\n') || log
    return new ServerError(`Cargo cannot build the project:\n${this.scrub(told)}\n${this.askToFetch()}`.trimEnd())
  }

  scrub(words: string, text = ''): string {
    return scrubber({ ...this.folders, extensions: ['rs'] }, text)(words)
  }

  private describe(error: Diagnostic): string {
    const span = error.spans.find((each) => each.is_primary)
    const notes = error.children.map(({ message }) => message)
    if (!span) return [error.message, isLinkError(error) ? notes.at(-1) : notes[0]].join('\n').trim()
    const path = unmirroredPath(this.folders, resolve(dirname(this.workspace.manifest), span.file_name))
    return `${relative(this.folders.root, path)}:${span.line_start}: ${messageOf(error)}`
  }

  private missing(): string[] {
    const { project, missing } = this.workspace
    const needed = project.packages.flatMap((owner) =>
      owner.dependencies.filter((each) => missing.includes(each) && isOnByDefault(each, owner)),
    )
    return [...new Set(needed.map(keyOf))].sort()
  }

  private askToFetch(): string {
    const names = this.missing()
    if (names.length === 0) return ''
    // A download changes no file of the project, so the next check has to look again.
    this.configuration = undefined
    return ` It runs offline, and these dependencies are not at hand: ${names.join(', ')}. Run \`cargo fetch\`.`
  }

  private readConfiguration(): string {
    const { root } = this.folders
    const { top, packages } = this.workspace.project
    const home = packageAround(root)
    const files = [
      ...['Cargo.toml', 'Cargo.lock'].map((name) => join(top, name)),
      ...packages.map((each) => each.manifest_path),
      bookAround(root),
    ]
    // Cargo finds targets by the names of files, too.
    const found = home && metadata(this.tools, home, '--no-deps')
    return JSON.stringify([found, files.map((path) => path && readText(path))])
  }
}
