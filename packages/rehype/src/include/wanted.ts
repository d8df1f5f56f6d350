import { projectFingerprints, readInfo, toolsFor } from '../../../core/src/index.js'
import type { PluginSettings } from '../options.js'
import { fencesIn } from '../read/fences.js'
import { admit, pathOf } from './boundary.js'
import { wantsFile } from './include.js'

/** The files on which the blocks of a Markdown document in the folder `base` depend, found without rendering it. */
export async function filesWantedBy(text: string, base: string, settings: PluginSettings): Promise<string[]> {
  const fences = fencesIn(text).map(({ info, source }) => ({ ...readInfo(info, settings), source }))
  const included = fences.flatMap(({ meta, source }) => {
    const wanted = settings.include.length > 0 ? wantsFile(meta, source) : undefined
    const admitted = wanted && admit(pathOf(wanted.name, base, settings.include), settings.include)
    return admitted && 'real' in admitted ? admitted.real : []
  })
  const mayAsk = included.length > 0 || fences.some((fence) => toolsFor(fence, settings))
  return [...included, ...(mayAsk ? await projectFingerprints(settings) : []).flatMap(({ files }) => files)]
}
