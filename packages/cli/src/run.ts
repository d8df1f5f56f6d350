import type { PluginSettings } from '../../rehype/src/host.js'
import type { Job, Plan } from './plan.js'
import type { Flags } from './usage.js'

/** One call of the command. */
export interface Run extends Omit<Plan, 'jobs'> {
  flags: Flags
  settings: PluginSettings
  /** As the command names them. */
  inputs: string[]
  /** All jobs, also when only some are carried out. */
  planned: Job[]
  /** Hears the absolute paths of the files of which a site holds something. Some may be no inputs. */
  onPublished?(paths: string[]): void
}

/** A file that no job writes. */
export interface Extra {
  make(): string | Buffer
  /** The absolute paths of the files and folders of which it holds something. */
  sources: string[]
}
