/** Checks a real file by building the target that it is part of. */
import { basename, dirname, join, resolve } from 'node:path'
import { readText } from '../../../../util/src/platform.js'
import type { Findings, ServerError } from '../../lsp/types.js'
import { isInside } from '../../project/paths.js'
import type { Builder } from './builder.js'
import type { Outcome } from './cargo/build.js'
import { folderOf, isBuildScript, isLibrary, type Package, packageAround, type Target } from './cargo/metadata.js'
import { liesIn, type Source } from './errors.js'

export function packageOf({ workspace }: Builder, path: string): Package | undefined {
  const home = packageAround(dirname(path))
  return workspace.project.members.find((each) => folderOf(each) === home)
}

/** rustc lists what it has read in `name-hash.d`. Cargo lists it in `name.d`, beside what was asked for. */
function hasRead({ files }: Outcome, { path, base }: Source): boolean {
  const lists = files.flatMap((file) => {
    const stem = basename(file).replace(/\.\w+$/, '')
    return [stem, stem.replace(/^lib/, '')].map((name) => readText(join(dirname(file), `${name}.d`)))
  })
  const names = lists.flatMap((list) => list.match(/(?:\\ |\S)+/g) ?? [])
  return names.some((name) => resolve(base, name.replaceAll('\\ ', ' ')) === path)
}

function argumentsFor(target: Target): string[] {
  const features = (target['required-features'] ?? []).flatMap((feature) => ['--features', feature])
  return isLibrary(target) ? ['--lib'] : [`--${target.kind[0]}`, target.name, ...features]
}

/** Gives nothing for a file that stands apart from the package's targets, and so is a program of its own. */
export async function checkFile(
  builder: Builder,
  path: string,
  text: string,
): Promise<Findings | ServerError | undefined> {
  const own = packageOf(builder, path)
  if (!own) return undefined
  const { mirror } = builder.workspace
  const exact = own.targets.find((target) => target.src_path === path)
  const around = own.targets.filter((target) => !isBuildScript(target) && isInside(dirname(target.src_path), path))
  if (!exact && around.length === 0) return undefined

  const source = builder.sourceAt(mirror.place(path), text)
  const first = [...around.filter(isLibrary), ...around.filter(({ kind }) => kind.includes('bin'))]
  // Only building tells which target has a module. Any build runs the build script.
  const attempts = exact
    ? [isBuildScript(exact) ? [] : argumentsFor(exact)]
    : [...first.map(argumentsFor), ['--all-targets']]
  // Hooks and notes have been cut out of the text.
  if (text.trimEnd() !== readText(path).trimEnd()) mirror.replace(path, text)
  try {
    let failure: ServerError | undefined
    for (const args of attempts) {
      const result = await builder.build(own, args)
      const errors = result.outcomes.flatMap(({ target, errors }) =>
        errors.filter((error) => liesIn(error, source) || (target.src_path === source.path && !error.spans.length)),
      )
      if (errors.length > 0) return builder.findings(errors, source)
      const built = result.outcomes.filter(({ files }) => files.length > 0)
      if (built.some((outcome) => outcome.target.src_path === source.path || hasRead(outcome, source)))
        return { errors: [], isChecked: true }
      if (!result.isSuccess) failure ??= builder.failure(result)
    }
    return failure ?? { errors: [], isChecked: false }
  } finally {
    mirror.refresh()
  }
}
