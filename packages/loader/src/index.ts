/** A loader for Turbopack and webpack that changes nothing visible. It tells their caches which files a document's blocks depend on. */
import { readFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { configure, filesWantedBy, type Options } from '../../rehype/src/host.js'
import { digestOf } from '../../toolchains/src/project/files.js'
import { hash } from '../../util/src/hash.js'

/** The parts of a loader's context that are used. */
interface Context {
  resourcePath: string
  getOptions(): Options
  addDependency(path: string): void
}

export default async function loader(this: Context, content: string): Promise<string> {
  // From the disk, since `content` may be compiled by now.
  const text = readFileSync(this.resourcePath, 'utf8')
  const paths = await filesWantedBy(text, dirname(this.resourcePath), configure(this.getOptions()))
  for (const path of paths) this.addDependency(path)
  if (paths.length === 0) return content
  // Turbopack runs MDX again only if its input differs. A blank line, in spaces and tabs, makes it so and means nothing.
  const bits = BigInt(`0x${hash(paths.map(digestOf).join())}`).toString(2)
  return `${content}\n${bits.replaceAll('0', ' ').replaceAll('1', '\t')}\n`
}
