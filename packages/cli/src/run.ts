import type { PluginSettings } from '../../rehype/src/host.js'
import type { Site } from './browse/site.js'
import type { Job } from './plan.js'
import type { Flags } from './usage.js'

/** One call of the command. */
export interface Run {
  flags: Flags
  settings: PluginSettings
  /** As the command names them. */
  inputs: string[]
  /** All jobs, also when only some are carried out. */
  planned: Job[]
  site?: Site
}

/** A file that no job writes. */
export interface Extra {
  make(): string | Buffer
  /** The absolute paths of the files and folders of which it holds something. */
  sources: string[]
}
