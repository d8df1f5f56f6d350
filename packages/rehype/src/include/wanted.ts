import { readInfo } from '../../../core/src/index.js'
import type { PluginSettings } from '../options.js'
import { fencesIn } from '../read/fences.js'
import { admit, pathOf } from './boundary.js'
import { wantsFile } from './include.js'

/** The files on which the blocks of a Markdown document in the folder `base` depend, found without rendering it. */
export async function filesWantedBy(text: string, base: string, settings: PluginSettings): Promise<string[]> {
  const fences = settings.include.length > 0 ? fencesIn(text) : []
  return fences.flatMap(({ info, source }) => {
    const wanted = wantsFile(readInfo(info, settings).meta, source)
    const admitted = wanted && admit(pathOf(wanted.name, base, settings.include), settings.include)
    return admitted && 'real' in admitted ? admitted.real : []
  })
}
