/** A loader for Turbopack and webpack that changes nothing. It tells their caches which files a document includes. */
import { readFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { filesWantedBy, type Options, settlePlugin } from '../../rehype/src/host.js'

/** The parts of a loader's context that are used. */
interface Context {
  resourcePath: string
  getOptions(): Options
  addDependency(path: string): void
}

export default async function loader(this: Context, content: string): Promise<string> {
  // From the disk, since `content` may be compiled by now.
  const text = readFileSync(this.resourcePath, 'utf8')
  for (const path of await filesWantedBy(text, dirname(this.resourcePath), settlePlugin(this.getOptions())))
    this.addDependency(path)
  return content
}
