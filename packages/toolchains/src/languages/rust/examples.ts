/** Builds programs as examples of the project. Building, unlike `cargo check`, also finds the errors of constants and generics. */
import { rmSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { basename, dirname, join } from 'node:path'
import { type Findings, ServerError } from '../../lsp/types.js'
import { entriesIn } from '../../project/files.js'
import { SNIPPET } from '../../project/scratch.js'
import type { Compilation } from '../language.js'
import type { Builder } from './builder.js'
import type { Build, Outcome } from './cargo/build.js'
import { packageForExamples } from './cargo/fences.js'
import { isBuildScript, isLibrary, type Target } from './cargo/metadata.js'
import { writeUndated } from './cargo/workspace.js'
import { type Crate, canMerge, crateOf } from './crates.js'
import { isLinkError, mentions, type Source } from './errors.js'
import { libraryOf } from './library.js'

export interface Job extends Compilation {
  settle(result: Findings | Error): void
}

/** The programs of one crate. Several pass together, but one fails only when it is built alone. */
type Group = Job[]

const MOST_MERGED = 64
/** rustc may stop at the first program that is wrong, so merging the rest again does not pay for long. */
const MERGED_ROUNDS = 4
/** Each has its name on the command line, which Windows keeps short. */
const MOST_TARGETS = 200
const EMPTY: Compilation = { lang: 'rust', text: 'fn main() {}', flags: [] }

/** A name is never used twice, so Cargo cannot take an example for built. */
let count = 0
/** All are of one length, since rustc shortens a type by its length, and that of a closure holds its file's name. */
const newName = (): string => `${SNIPPET}_n${String(count++).padStart(6, '0')}`

function chunks<T>(items: T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size))
}

/** Starting rustc and the linker costs more than most examples do. */
function merged(jobs: Job[]): Group[] {
  const crates = Math.max(availableParallelism(), Math.ceil(jobs.length / MOST_MERGED))
  return jobs.length > 0 ? chunks(jobs, Math.ceil(jobs.length / crates)) : []
}

const alone = (jobs: Job[]): Group[] => jobs.map((job) => [job])

/** All but the empty example, which is used again. */
function removeBuilt(outcomes: Outcome[]): void {
  for (const folder of new Set(outcomes.flatMap(({ files }) => files.map((file) => dirname(file)))))
    for (const { name } of entriesIn(folder))
      if (name.includes(`${SNIPPET}_n`)) rmSync(join(folder, name), { force: true, recursive: true })
}

export async function checkExamples(builder: Builder, jobs: Job[], edition: string): Promise<void> {
  const { root } = builder.folders
  const { project, mirror } = builder.workspace
  const own = packageForExamples(project, root, builder.workspace.edition)
  const library = libraryOf(own)

  /** Each crate lies in the root or beside its real file, so that `mod` and `include_str!` find what is there. */
  async function buildAll(crates: Crate[], timeout?: number): Promise<Build> {
    const written = crates.flatMap(({ folder = root, files }) => {
      mirror.open(folder)
      return files.map(({ name, text }) => ({ path: mirror.place(join(folder, name)), text }))
    })
    for (const { path, text } of written) writeUndated(path, text)
    const targets = crates.map(
      ({ name, kind, type, folder = root }): Target => ({
        name,
        kind: [kind],
        crate_types: [type],
        src_path: join(folder, `${name}.rs`),
        edition,
      }),
    )
    const needed = own.targets.filter((target) => isLibrary(target) || isBuildScript(target))
    const args = crates.flatMap(({ kind, name }) => [`--${kind}`, name])
    const result = await builder.build({ ...own, targets: [...needed, ...targets] }, args, timeout)
    for (const { path } of written) rmSync(path)
    removeBuilt(result.outcomes)
    return result
  }
  const outcomeOf = ({ outcomes }: Build, { name }: Crate): Outcome | undefined =>
    outcomes.find(({ target }) => basename(target.src_path) === `${name}.rs`)

  let isProjectBuilt = false
  /** Before an example is blamed, an empty one has to build. It has no limit of time, for the dependencies' sake. */
  async function buildProject(): Promise<void> {
    const empty = crateOf(`${SNIPPET}_e${edition}`, [EMPTY], edition)
    const result = await buildAll([empty])
    if (!outcomeOf(result, empty)?.files.length) throw builder.failure(result)
    isProjectBuilt = true
  }

  /** Settles what it can. Gives the programs that have to be built alone, and those that may be merged again. */
  async function attempt(groups: Group[]): Promise<{ suspects: Job[]; others: Job[] }> {
    const crates = groups.map((group) => crateOf(newName(), group, edition, library))
    const timeout = Math.max(...groups.flat().map((job) => job.timeout ?? Number.POSITIVE_INFINITY))
    const result = await buildAll(crates, Number.isFinite(timeout) ? timeout : undefined)
    isProjectBuilt ||= crates.some((crate) => outcomeOf(result, crate)?.files.length)
    if (!isProjectBuilt) {
      await buildProject()
      if (result.isTimedOut) return attempt(groups)
    }
    const [suspects, others, unfinished]: [Job[], Job[], Job[]] = [[], [], []]
    for (const [index, group] of groups.entries()) {
      const crate = crates[index] as Crate
      const { errors = [], files = [] } = outcomeOf(result, crate) ?? {}
      const sourceOf = (job: Job): Source => {
        const { name } = crate.files[group.indexOf(job)] as Crate['files'][0]
        return builder.sourceAt(mirror.place(join(crate.folder ?? root, name)), job.text, 1)
      }
      const job = group[0] as Job
      if (files.length > 0) for (const each of group) each.settle({ errors: [], isChecked: true })
      else if (group.length > 1) {
        const named = group.filter((each) => errors.some((error) => mentions(error, sourceOf(each))))
        for (const each of group) (named.length === 0 || named.includes(each) ? suspects : others).push(each)
      } else if (errors.length > 0) {
        // rustdoc does not link what it will not run. The linker starts only when all else is right.
        const counted = errors.filter((error) => !(job.flags.includes('no_run') && isLinkError(error)))
        job.settle(builder.findings(counted, sourceOf(job)))
      } else if (groups.length > 1) unfinished.push(job)
      else if (result.isTimedOut)
        job.settle(
          new ServerError(
            `Cargo took more than ${timeout} ms to build an example. Raise \`examples.timeout\` if it needs longer.`,
          ),
        )
      else job.settle(builder.failure(result))
    }
    // One that hangs may have kept the others waiting.
    for (const half of unfinished.length > 0 ? chunks(unfinished, Math.ceil(unfinished.length / 2)) : [])
      await attempt(alone(half))
    return { suspects, others }
  }

  let single = jobs.filter((job) => !canMerge(job, edition, library))
  let mergeable = jobs.filter((job) => canMerge(job, edition, library))
  for (let round = 0; single.length + mergeable.length > 0; round++) {
    const groups = [...(round < MERGED_ROUNDS ? merged : alone)(mergeable), ...alone(single)]
    single = []
    mergeable = []
    for (const some of chunks(groups, MOST_TARGETS)) {
      const { suspects, others } = await attempt(some)
      single.push(...suspects)
      mergeable.push(...others)
    }
  }
}
