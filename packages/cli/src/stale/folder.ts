/** A site's folder over many builds: it notes what is written, and deletes what this run's inputs no longer make. */
import { readFileSync } from 'node:fs'
import { basename, join, posix, resolve } from 'node:path'
import { realPathOf, statOf } from '../../../toolchains/src/project/files.js'
import { isInside, stepsTo } from '../../../toolchains/src/project/paths.js'
import { hash } from '../../../util/src/hash.js'
import { once } from '../../../util/src/remember.js'
import type { Site } from '../browse/site.js'
import type { Outputs } from '../outputs.js'
import type { Privacy } from '../private/privacy.js'
import { count, say } from '../report.js'
import type { Run } from '../run.js'
import { appendToRecord, digestOf, RECORD, type Recorded, readRecord, spellRecord, type Written } from './record.js'
import { findUnrecorded } from './unrecorded.js'

export class SiteFolder {
  private readonly own: Omit<Recorded, 'files'>
  private readonly earlier: Recorded[]
  private readonly unrecorded: Written[]
  /** All that the command names, also what is missing or left out. The record must not name those. */
  private readonly scope: Set<string>
  private readonly written = new Map<string, Written>()
  private readonly sources = new Map<string, string>()
  private readonly gone = new Map<string, boolean>()

  constructor(
    private readonly folder: string,
    private readonly site: Site,
    private readonly privacy: Privacy,
    private readonly outputs: Outputs,
    { inputs, flags }: Run,
  ) {
    this.scope = new Set(inputs.map((input) => this.sourceOf(resolve(input))))
    // No path goes into the record. A folder outside the project can know it only by name.
    const isAtHome = isInside(privacy.project, realPathOf(resolve(folder)))
    const project = isAtHome ? '.' : hash(flags.title ?? basename(privacy.project))
    this.own = { project, inputs: [...this.scope].filter((input) => !this.isGone(input)) }
    this.earlier = readRecord(folder)
    const dropped = this.earlier.flatMap((build) => (build.project === project ? this.droppedFrom(build) : []))
    for (const input of dropped) this.scope.add(input)
    this.unrecorded = (this.earlier.length > 0 ? [] : findUnrecorded(folder, site.top)).map((file) => ({
      ...file,
      sources: file.sources.map((path) => this.sourceOf(path)),
    }))
  }

  /** `sources` are absolute. */
  write(path: string, data: string | Buffer, sources: string[]): void {
    const name = this.nameOf(path)
    const digest = digestOf(name, data)
    if ((this.written.get(name)?.digest ?? digest) !== digest)
      throw new Error('this build has written another file there')
    try {
      this.outputs.write(path, data)
    } catch {
      this.makeWayFor(name)
      this.outputs.write(path, data)
    }
    const inProject = sources.map((source) => this.sourceOf(source)).filter((source) => !source.startsWith('../'))
    const file = { name, digest, sources: [...new Set(inProject)] }
    this.written.set(name, file)
    // A shell's `*` may give too many inputs to repeat for each file.
    const isOfInputs = file.sources.length > 0 && file.sources.every((source) => this.isInScope(source))
    const inputs = isOfInputs ? file.sources : this.own.inputs
    appendToRecord(this.folder, { ...this.own, inputs, files: [file] })
  }

  /** Deletes what is stale, and saves the record. `spared` are the paths of outputs that are wanted, but not written now. */
  close(spared: string[], onFailure: (path: string, doing: string, error: unknown) => void): void {
    const names = new Set(spared.map((path) => this.nameOf(path)))
    const isDue = (name: string): boolean => !names.has(name)
    const isStale = (file: Written): boolean => this.holdsGone(file) || (this.isOurPage(file) && isDue(file.name))
    // Without a record, a file that has gone cannot be told from one of another tree.
    const stale = this.unrecorded.filter(
      (file) => file.sources.every((each) => statOf(this.pathOf(each))) && isStale(file),
    )
    const others: Recorded[] = []
    const replaced: Written[] = []
    for (const { project, inputs, files: all } of this.earlier) {
      const isOwn = project === this.own.project
      const rest = inputs.filter((input) => !(isOwn && this.isInScope(input)))
      const files: Written[] = []
      for (const file of all) {
        if ((this.written.get(file.name)?.digest ?? file.digest) !== file.digest) continue
        const list = isOwn && isStale(file) ? stale : isOwn && rest.length === 0 ? replaced : files
        list.push(file)
      }
      if (files.length > 0) others.push({ project, inputs: rest, files })
    }

    // A picture or a script may serve the pages of other inputs too.
    const shared = new Set(others.flatMap(({ files }) => files.map(({ name }) => name)))
    const kept = new Map(replaced.flatMap((file) => (isDue(file.name) ? [] : [[file.name, file]])))
    for (const file of [...stale, ...replaced.filter(({ name }) => isDue(name) && !shared.has(name))]) {
      try {
        if (!this.written.has(file.name)) this.remove(file)
      } catch (error) {
        // The next build tries again.
        kept.set(file.name, file)
        onFailure(join(this.folder, file.name), 'delete', error)
      }
    }
    this.sayDoubtful(others)
    const own = { ...this.own, files: [...new Map([...kept, ...this.written]).values()] }
    const path = join(this.folder, RECORD)
    try {
      this.outputs.write(path, spellRecord([...others, own]))
    } catch (error) {
      onFailure(path, 'write', error)
    }
  }

  /** If this run repeats `build` but for inputs that have gone, as a shell's `*` does, it answers for those too. */
  private droppedFrom({ inputs }: Recorded): string[] {
    const dropped = inputs.filter((input) => !this.isInScope(input))
    return dropped.length < inputs.length && dropped.every((input) => this.isGone(input)) ? dropped : []
  }

  /** A site of another name may be another project's, or this one's from before it was renamed. */
  private sayDoubtful(others: Recorded[]): void {
    const files = others.flatMap(({ project, files }) => (project === this.own.project ? [] : files))
    const pages = files.filter((file) => this.isOurPage(file) && this.holdsGone(file))
    const left = [...new Set(pages.map(({ name }) => name))].filter((name) => statOf(join(this.folder, name)))
    if (left.length === 0) return
    say(
      `${this.folder}: note: It keeps ${count(left.length, 'page')} of a site with another name, such as ${left[0]}. ` +
        'If that site was of this project, empty the folder and build again. [other-site]',
    )
  }

  private nameOf(path: string): string {
    return stepsTo(this.folder, path).join('/')
  }

  /** An old file may stand where a folder has to go, or the reverse. */
  private makeWayFor(name: string): void {
    const builds = this.earlier.filter(({ project }) => project === this.own.project)
    for (const file of [...builds.flatMap(({ files }) => files), ...this.unrecorded]) {
      const isInWay = name.startsWith(`${file.name}/`) || file.name.startsWith(`${name}/`)
      if (isInWay && file.sources.some((source) => this.isInScope(source))) this.remove(file)
    }
  }

  private remove({ name, digest }: Written): void {
    this.outputs.remove(this.folder, name, (path) => digestOf(name, readFileSync(path)) === digest)
  }

  private holdsGone({ sources }: Written): boolean {
    return sources.some((source) => this.isInScope(source) && this.isGone(source))
  }

  private isOurPage({ name, sources }: Written): boolean {
    return name.endsWith('.html') && sources.length > 0 && sources.every((source) => this.isInScope(source))
  }

  private isInScope(source: string): boolean {
    const parent = posix.dirname(source)
    return this.scope.has(source) || (parent !== source && this.isInScope(parent))
  }

  private isGone(source: string): boolean {
    const path = this.pathOf(source)
    return once(
      this.gone,
      source,
      () => !statOf(path) || (Boolean(this.privacy.whyLeftOut(path)) && !this.site.mayAttach(path)),
    )
  }

  private sourceOf(path: string): string {
    return once(this.sources, path, () => stepsTo(this.privacy.project, this.privacy.locate(path)).join('/') || '.')
  }

  private pathOf(source: string): string {
    return join(this.privacy.project, source)
  }
}
