/** Rust's checks, by Cargo. Programs that are asked about together are built together, one batch after another. */
import { dirname } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import { onExit } from 'signal-exit'
import { groupBy } from '../../../../util/src/group.js'
import { once } from '../../../../util/src/remember.js'
import { makeScratch, removeFolder } from '../../project/scratch.js'
import type { Compiler } from '../language.js'
import { Builder } from './builder.js'
import { packageAround } from './cargo/metadata.js'
import { checkExamples, type Job } from './examples.js'
import { checkFiles, type FileJob, packageOf } from './files.js'

/** A batch starts once no program has come for this long. */
const QUIET_MS = 20
const EDITION = /^edition(2015|2018|2021|2024)$/

const scratches = new Set<string>()
// Last, when the builds that write there have been ended.
onExit(
  () => {
    for (const scratch of scratches) removeFolder(scratch)
  },
  { alwaysLast: true },
)

function discard(scratch: string): void {
  scratches.delete(scratch)
  removeFolder(scratch)
}

function makeBuilder(root: string): Builder {
  const scratch = makeScratch()
  scratches.add(scratch)
  try {
    return new Builder({ root, scratch })
  } catch (error) {
    discard(scratch)
    throw error
  }
}

/** A failure goes to each of `jobs` that has no result yet. */
async function settling(jobs: Job[], work: () => Promise<void>): Promise<void> {
  await work().catch((error) => {
    for (const job of jobs) job.settle(error)
  })
}

async function checkIn(builder: Builder, jobs: Job[]): Promise<void> {
  const programs: Job[] = []
  for (const [own, some] of groupBy(jobs, ({ path }) => path && packageOf(builder, path)))
    programs.push(...(own ? await checkFiles(builder, own, some as FileJob[]) : some))
  const editionOf = ({ flags }: Job): string =>
    flags.map((flag) => EDITION.exec(flag)?.[1]).findLast(Boolean) ?? builder.workspace.edition
  // Apart, since an edition that Cargo does not know fails the whole manifest.
  for (const [edition, some] of groupBy(programs, editionOf))
    await settling(some, () => checkExamples(builder, some, edition))
}

function makeCompiler(root: string): Compiler {
  /** By root. An included file may belong to a project of its own. */
  const builders = new Map<string, Builder>()
  let waiting: Job[] = []
  let isBusy = false

  function builderFor(folder: string): Builder {
    const known = builders.get(folder)
    if (known?.isCurrent()) {
      known.workspace.mirror.refresh()
      return known
    }
    if (known) discard(known.folders.scratch)
    builders.delete(folder)
    builders.set(folder, makeBuilder(folder))
    return builders.get(folder) as Builder
  }

  async function checkBatch(jobs: Job[]): Promise<void> {
    const own = builderFor(root)
    const homeOf = ({ path }: Job): string => (path && !packageOf(own, path) && packageAround(dirname(path))) || root
    for (const [home, some] of groupBy(jobs, homeOf))
      await settling(some, async () => checkIn(home === root ? own : builderFor(home), some))
  }

  async function work(): Promise<void> {
    isBusy = true
    while (waiting.length > 0) {
      const before = waiting.length
      await delay(QUIET_MS)
      if (waiting.length > before) continue
      const jobs = waiting
      waiting = []
      await settling(jobs, () => checkBatch(jobs))
    }
    isBusy = false
  }

  return {
    check: (compilation) =>
      new Promise((resolve, reject) => {
        waiting.push({
          ...compilation,
          settle: (result) => (result instanceof Error ? reject(result) : resolve(result)),
        })
        if (!isBusy) void work()
      }),
  }
}

const compilers = new Map<string, Compiler>()

export const compilerFor = (root: string): Compiler => once(compilers, root, () => makeCompiler(root))
