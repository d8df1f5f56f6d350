/** A loader for Turbopack and webpack that changes nothing visible. It tells their caches what a document's blocks depend on. */
import { readFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { configure, type Options, wantedBy } from '../../rehype/src/host.js'
import { digestOf, realPathOf } from '../../toolchains/src/project/files.js'
import { isInside } from '../../toolchains/src/project/paths.js'
import { hash } from '../../util/src/hash.js'

/** The parts of a loader's context that are used. */
interface Context {
  resourcePath: string
  rootContext: string
  mode: string
  getOptions(): Options
  addDependency(path: string): void
  cacheable(flag: boolean): void
}

export default async function loader(this: Context, content: string): Promise<string> {
  // From the disk, since `content` may be compiled by now.
  const text = readFileSync(this.resourcePath, 'utf8')
  const settings = configure(this.getOptions())
  const { included, projects, isChecked } = await wantedBy(text, dirname(this.resourcePath), settings)
  if (included.length + projects.length === 0) return content

  // Turbopack fails on a dependency outside its root. The site's own folder is always in that.
  const site = realPathOf(this.rootContext)
  const baseline = (isChecked && settings.examples?.baseline) || []
  const others = [...projects.flatMap(({ files }) => files), baseline].flat()
  const allowed = process.env.TURBOPACK ? others.filter((path) => isInside(site, path)) : others
  for (const path of new Set([...included, ...allowed])) this.addDependency(path)

  // No list of files is whole, so each build runs us again. Turbopack does that only if a variable that we read has changed.
  if (projects.length > 0 && this.mode === 'production') this.cacheable(false)
  const build = projects.length > 0 && process.env.NEXT_PRIVATE_START_TIME
  const state = [
    ...included.concat(baseline).map(digestOf),
    ...projects.map(({ digest }) => digest),
    isChecked && build,
  ]
  // Turbopack runs MDX again only if its input differs. A blank line, in spaces and tabs, makes it so and means nothing.
  const bits = BigInt(`0x${hash(state.join())}`).toString(2)
  return `${content}\n${bits.replaceAll('0', ' ').replaceAll('1', '\t')}\n`
}
