/** Checks real files by building the targets that they are part of. */
import { dirname } from 'node:path'
import { readText } from '../../../../util/src/platform.js'
import type { Findings, ServerError } from '../../lsp/types.js'
import { isInside } from '../../project/paths.js'
import type { Builder } from './builder.js'
import { folderOf, isBuildScript, isLibrary, type Package, packageAround, type Target } from './cargo/metadata.js'
import { hasMain } from './crates.js'
import { liesIn, type Source } from './errors.js'
import type { Job } from './examples.js'

export type FileJob = Job & { path: string }

const PROBE = '\ncompile_error!("");\n'

export function packageOf({ workspace }: Builder, path: string): Package | undefined {
  const home = packageAround(dirname(path))
  return workspace.project.members.find((each) => folderOf(each) === home)
}

const sourceOf = (builder: Builder, { path, text }: FileJob): Source =>
  builder.sourceAt(builder.workspace.mirror.place(path), text)

function argumentsFor(target: Target): string[] {
  // Any build runs the build script.
  if (isBuildScript(target)) return []
  const features = (target['required-features'] ?? []).flatMap((feature) => ['--features', feature])
  return isLibrary(target) ? ['--lib'] : [`--${target.kind[0]}`, target.name, ...features]
}

interface Search {
  /** For each module that some target has, the arguments that build it. */
  found: Map<FileJob, string[]>
  failure?: ServerError
}

/** Only the compiler knows which target has a module. So each gets an error, and we see which target reports it. */
async function findTargets(builder: Builder, own: Package, modules: FileJob[]): Promise<Search> {
  const { mirror } = builder.workspace
  const search: Search = { found: new Map() }
  const selections = [...(own.targets.some(isLibrary) ? ['--lib'] : []), '--bins', '--all-targets']
  let left = modules
  while (left.length > 0 && selections.length > 0) {
    for (const { path, text } of left) mirror.replace(path, text + PROBE)
    const result = await builder.build(own, selections.slice(0, 1))
    mirror.refresh()
    for (const job of left) {
      const source = sourceOf(builder, job)
      const target = result.outcomes.find(({ errors }) => errors.some((error) => liesIn(error, source)))?.target
      const isUnitTest = selections.length === 1 && target && (isLibrary(target) || target.kind.includes('bin'))
      if (target) search.found.set(job, isUnitTest ? ['--tests'] : argumentsFor(target))
    }
    // An error may have hidden others, so a selection is done only when it shows no more.
    if (!left.some((job) => search.found.has(job))) {
      selections.shift()
      if (!result.isSuccess) search.failure ??= builder.failure(result)
    }
    left = left.filter((job) => !search.found.has(job))
  }
  return search
}

async function checkFile(builder: Builder, own: Package, job: FileJob, args: string[]): Promise<Findings | Error> {
  const { mirror } = builder.workspace
  const source = sourceOf(builder, job)
  // Hooks and notes have been cut out of the text.
  const isChanged = job.text.trimEnd() !== readText(job.path).trimEnd()
  if (isChanged) mirror.replace(job.path, job.text)
  const result = await builder.build(own, args)
  if (isChanged) mirror.refresh()
  const errors = result.outcomes.flatMap(({ target, errors }) =>
    errors.filter((error) => liesIn(error, source) || (target.src_path === source.path && error.spans.length === 0)),
  )
  return errors.length > 0 || result.isSuccess ? builder.findings(errors, source) : builder.failure(result)
}

/** Gives back the files that stand apart from the package's targets, and so are programs of their own. */
export async function checkFiles(builder: Builder, own: Package, jobs: FileJob[]): Promise<Job[]> {
  const targetAt = (path: string): Target | undefined => own.targets.find((target) => target.src_path === path)
  const mayBeModule = ({ path }: FileJob): boolean =>
    !targetAt(path) && own.targets.some((target) => !isBuildScript(target) && isInside(dirname(target.src_path), path))
  const { found, failure } = await findTargets(builder, own, jobs.filter(mayBeModule))
  const apart: Job[] = []
  for (const job of jobs) {
    const target = targetAt(job.path)
    const args = target ? argumentsFor(target) : found.get(job)
    if (args) job.settle(await checkFile(builder, own, job, args))
    else if (mayBeModule(job) && !hasMain(job.text)) job.settle(failure ?? { errors: [], isChecked: false })
    else apart.push(job)
  }
  return apart
}
