/** What a project keeps to itself. */
import { basename, dirname, join, relative } from 'node:path'
import { realPathOf, statOf } from '../../../toolchains/src/project/files.js'
import { ignoredUnder } from '../../../toolchains/src/project/ignored.js'
import { isInside, isSharedFolder, stepsTo, upFrom } from '../../../toolchains/src/project/paths.js'
import {
  type Exclusions,
  exclusionsOf,
  ignoredPaths,
  nearestRepository,
  trackedFiles,
} from '../../../toolchains/src/project/repository.js'
import { once } from '../../../util/src/remember.js'
import { isInstalledIn } from './installed.js'
import { hasSecretName, startsAsSecret } from './secrets.js'

/** Why a path is left out. The last two are of links. */
export type Reason = 'dot' | 'ignored' | 'secret' | 'leadsToPrivate' | 'leadsOutside'

const isDotted = (name: string): boolean => name.startsWith('.')
const isGits = (name: string): boolean => name.toLowerCase() === '.git'

/** It keeps what it has read, so each build needs a new one. All paths are absolute. */
export class Privacy {
  /** The real path of the project's folder. The names of the folders above it do not count. */
  readonly project: string
  private readonly realTop: string
  private readonly inputs: Set<string>
  /** What links in the project were found to lead to, outside it. */
  private readonly strays = new Set<string>()
  private readonly exclusions = new Map<string, Exclusions>()
  private readonly tests = new Map<string, ReturnType<typeof ignoredUnder>>()
  private readonly repositories = new Map<string, string | undefined>()
  private readonly tracked = new Map<string, Set<string> | undefined>()
  private readonly ignored = new Map<string, Set<string>>()
  private readonly verdicts = new Map<string, boolean>()

  /** `top` is the folder that all `inputs` share. */
  constructor(
    private readonly top: string,
    inputs: string[],
  ) {
    this.realTop = realPathOf(top)
    this.project = this.findProject()
    this.inputs = new Set(inputs.map((input) => this.locate(input)))
  }

  /** The files of patterns that count for the top, and that no input need hold. They may be missing. */
  get lists(): string[] {
    const above = upFrom(this.realTop).filter((folder) => isInside(this.project, folder))
    return [
      ...above.map((folder) => join(folder, '.gitignore')),
      ...[...this.exclusions.values()].flatMap(({ lists }) => lists),
    ]
  }

  /** Where a path lies in the project, if no link below the top is followed. */
  locate(path: string): string {
    if (isInside(this.top, path)) return join(this.realTop, relative(this.top, path))
    return isInside(this.project, path) ? path : join(realPathOf(dirname(path)), basename(path))
  }

  whyLeftOut(path: string, isHidden = isDotted): Reason | undefined {
    const place = this.locate(path)
    return this.whyPrivate(place, this.project, isHidden) ?? this.whyNotFollowed(place, isHidden)
  }

  /** Without `--browse`, all in the inputs is published but for what is passed over, and only links are left out. */
  whyLinkIsLeftOut(path: string, isPassedOver: (name: string) => boolean): Reason | undefined {
    const [place, real] = [this.locate(path), realPathOf(path)]
    const input = upFrom(real).find((each) => this.inputs.has(each))
    return input && !stepsTo(input, real).some(isPassedOver) ? undefined : this.whyNotFollowed(place, isDotted)
  }

  /** Also for a file that is no input. Installed code is not private, nor is what the project neither holds nor links to. */
  isPrivate(path: string): boolean {
    return once(this.verdicts, path, () => {
      const [place, real] = [this.locate(path), realPathOf(path)]
      if (isInstalledIn(this.project, real)) return false
      const own = [place, real].filter((each) => isInside(this.project, each) && !isInstalledIn(this.project, each))
      if (own.length === 0) return upFrom(real).some((each) => this.strays.has(each))
      if (own.some((each) => this.whyPrivate(each, this.project, isDotted))) return true
      // A link to a file of the project need not lead into the inputs.
      return !own.includes(real) && this.whyNotFollowed(place, isDotted) !== undefined
    })
  }

  mayAttach(path: string, isPicture: boolean): boolean {
    const place = this.locate(path)
    if (!isInside(this.realTop, place) || !statOf(path)?.isFile()) return false
    const isTracked = this.isTracked(realPathOf(path))
    if (this.whyLeftOut(path, isPicture && isTracked ? isGits : isDotted)) return false
    return isTracked !== false || upFrom(place).some((each) => this.inputs.has(each))
  }

  /** False also where there is no repository to track it. */
  isUntracked(path: string): boolean {
    const real = realPathOf(path)
    const repository = this.repositoryOf(dirname(real))
    if (!repository || !isInside(this.project, repository) || repository === this.project)
      return this.isTracked(real) === false
    // A clone that lies in the project is no part of it, unless it is a submodule.
    return this.isTracked(real) === false || this.isUntracked(repository)
  }

  /**
   * The repository, or else the folder where the command runs. A top that is hidden in that is a project of its own if
   * the command runs inside it, if it is an installed package, or if there is no repository to say otherwise.
   */
  private findProject(): string {
    const { realTop } = this
    const here = realPathOf(process.cwd())
    const repository = this.repositoryOf(realTop)
    const outer = repository ?? (isInside(here, realTop) && !isSharedFolder(here) ? here : realTop)
    if (!this.whyPrivate(realTop, outer, isDotted)) return outer
    const shared = upFrom(realTop).find((folder) => isInside(folder, here))
    if (shared && this.whyPrivate(shared, outer, isDotted)) return shared
    return repository && !isInstalledIn(outer, realTop) ? outer : realTop
  }

  private whyPrivate(place: string, project: string, isHidden: (name: string) => boolean): Reason | undefined {
    if (place === project || !isInside(project, place)) return undefined
    if (stepsTo(project, place).some(isHidden)) return 'dot'
    const stats = statOf(place)
    if (this.ignoredIn(project)(place, stats?.isDirectory()) || this.gitIgnores(place, project)) return 'ignored'
    if (!stats?.isFile() || this.isTracked(join(realPathOf(dirname(place)), basename(place)))) return undefined
    // What a link leads to is tested in its own place.
    return hasSecretName(place) || (realPathOf(place) === place && startsAsSecret(place)) ? 'secret' : undefined
  }

  private whyNotFollowed(place: string, isHidden: (name: string) => boolean): Reason | undefined {
    const real = realPathOf(place)
    if (real === place) return undefined
    const repository = [...this.inputs]
      .map((input) => this.repositoryOf(realPathOf(input) === input ? input : dirname(input)))
      .find((each) => each && isInside(each, real))
    if (!repository && !upFrom(real).some((each) => this.inputs.has(each))) {
      // A link to the home or the root must not make all toolchains private.
      if (!isInside(real, this.project) && !isSharedFolder(real)) this.strays.add(real)
      return 'leadsOutside'
    }
    const project = isInside(this.project, real) ? this.project : (repository as string)
    const reason = this.whyPrivate(real, project, (name) => isHidden(name) || name === 'node_modules')
    return reason && (reason === 'secret' ? reason : 'leadsToPrivate')
  }

  private ignoredIn(project: string): ReturnType<typeof ignoredUnder> {
    return once(this.tests, project, () =>
      ignoredUnder(project, (folder) => once(this.exclusions, folder, () => exclusionsOf(folder))),
    )
  }

  /** Git has the last word on odd patterns. Our own reading serves with no git, and for what git does not look at. */
  private gitIgnores(place: string, project: string): boolean {
    const repository = this.repositoryOf(dirname(place))
    if (!repository || this.ignoredIn(repository)(project, true)) return false
    const ignored = once(this.ignored, repository, () => ignoredPaths(repository))
    return upFrom(place.normalize()).some((each) => ignored.has(each))
  }

  private repositoryOf(folder: string): string | undefined {
    return once(this.repositories, folder, () => nearestRepository(folder))
  }

  /** Nothing with no repository, with no git to ask, and in a project that its repository ignores. */
  private isTracked(real: string): boolean | undefined {
    const repository = this.repositoryOf(dirname(real))
    if (!repository) return undefined
    const files = once(this.tracked, repository, () =>
      this.ignoredIn(repository)(this.project, true) ? undefined : trackedFiles(repository),
    )
    return files?.has(real.normalize())
  }
}
