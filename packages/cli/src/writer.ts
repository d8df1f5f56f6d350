/** Writes what a build makes, and reports what cannot be written. With `--check` it touches nothing. */
import { join, resolve } from 'node:path'
import { statOf } from '../../toolchains/src/project/files.js'
import { writeStdout } from './files.js'
import { fail, nameOf, type Outcome } from './job.js'
import { Outputs } from './outputs.js'
import type { Job } from './plan.js'
import { describeFailure, progress } from './report.js'
import type { Extra, Run } from './run.js'
import { SiteFolder } from './stale/folder.js'

export class Writer {
  private readonly outputs: Outputs
  private readonly folder: SiteFolder | undefined
  private readonly statuses = new Map<Job, Outcome['status']>()
  private readonly sources = new Set<string>()

  constructor(private readonly run: Run) {
    const { flags, site, privacy } = run
    const outDir = flags.check ? undefined : flags['out-dir']
    this.outputs = new Outputs(run)
    this.folder = outDir && site && privacy ? new SiteFolder(outDir, site, privacy, this.outputs, run) : undefined
  }

  /** The absolute paths of the files of which something was written. */
  get published(): string[] {
    return [...this.sources].filter((path) => statOf(path)?.isFile()).sort()
  }

  /** Its output has to wait until it is known what all documents include. */
  mustWait({ output }: Job): boolean {
    return output !== undefined && !this.run.flags.check && this.outputs.mustWait(output)
  }

  protectIncluded(): void {
    for (const { input, includes = [] } of this.run.planned)
      this.outputs.protect(includes, `included by ${nameOf({ input })}`)
  }

  async writeJob(job: Job, { status, data }: Outcome): Promise<{ status: Outcome['status']; isWritten: boolean }> {
    this.statuses.set(job, status)
    if (!data) return { status, isWritten: false }
    try {
      if (job.output || this.run.flags.check) this.write(job.output, data, [resolve(job.input)])
      else {
        // A page may go to the terminal that shows the progress.
        progress('')
        await writeStdout(data)
      }
      return { status, isWritten: true }
    } catch (error) {
      this.statuses.set(job, 'failed')
      fail(nameOf(job), `cannot write ${job.output ?? 'to standard output'}: ${describeFailure(error)}`)
      return { status: 'failed', isWritten: false }
    }
  }

  /** Writes what no job writes, and then deletes what is stale. Says whether all went well. */
  close(extras: Map<string, Extra>): boolean {
    const { flags } = this.run
    const failed = new Set<string>()
    const onFailure = (path: string, doing: string, error: unknown): void => {
      failed.add(path)
      fail(path, `cannot ${doing} it: ${describeFailure(error)}`)
    }
    this.outputs.protect(new Set([...extras.values()].flatMap(({ sources }) => sources)), 'an input')
    for (const [name, { make, sources }] of extras) {
      const path = join(flags['out-dir'] ?? '', name)
      // Where the site is written into the project, a picture is in its place already.
      if (sources.length === 1 && sources[0] === resolve(path)) continue
      try {
        this.write(path, flags.check ? '' : make(), sources)
      } catch (error) {
        onFailure(path, 'write', error)
      }
    }
    this.folder?.close([...this.spared(), ...failed], onFailure)
    return failed.size === 0
  }

  private write(path: string | undefined, data: string | Buffer, sources: string[]): void {
    if (this.folder && path) this.folder.write(path, data, sources)
    else if (path && !this.run.flags.check) this.outputs.write(path, data)
    for (const source of sources) this.sources.add(source)
  }

  /** A file that fails leaves its old output, and `--watch` carries out only some jobs. */
  private spared(): string[] {
    return this.run.planned.flatMap((job) => ((this.statuses.get(job) ?? 'failed') === 'failed' && job.output) || [])
  }
}
