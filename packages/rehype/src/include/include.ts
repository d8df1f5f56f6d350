/** Gives a fence with `file=` its file. */
import {
  FENCE,
  holdsOnlyDefinitions,
  type IncludedFile,
  type Meta,
  type Mistake,
  quote,
  warning,
} from '../../../core/src/index.js'
import { lazy } from '../../../util/src/lazy.js'
import type { PluginSettings } from '../options.js'
import type { FoundBlock } from '../read/block.js'

/** Late, since most sites include nothing. */
const load = lazy(() => import('./open.js'))

/** The files that a document depends on, also those that are missing. Each has its text, if it was read. */
export type Dependencies = Map<string, string | undefined>

/** Other tools use `file=` for a title, or fill the fence first. */
export function wantsFile(meta: Meta, source: string): { name: string; selector?: string } | undefined {
  if (meta.file === undefined || !(meta.asWritten ? !source.trim() : holdsOnlyDefinitions(source))) return undefined
  const [, name = '', selector] = /^(.*?)(?:#([^#/]*))?$/s.exec(meta.file) ?? []
  return { name, selector }
}

/** Nothing for a fence that wants no file. Otherwise the block gets the file's title and language, where it has none. */
export async function includeFile(
  block: FoundBlock,
  base: string,
  settings: PluginSettings,
  dependencies: Dependencies,
): Promise<{ file?: IncludedFile; mistakes: Mistake[] } | undefined> {
  const wanted = wantsFile(block.meta, block.source)
  if (!wanted) return undefined
  if (settings.include.length === 0) {
    const reason = `${quote(wanted.name)} is not included, since that is off. Name its folder in the option \`include\`, or with \`--include\`.`
    return { mistakes: [warning('include-off', FENCE, reason)] }
  }
  return (await load()).openFile(wanted, block, base, settings, dependencies)
}
