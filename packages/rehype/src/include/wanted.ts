import { projectFingerprints, readInfo, toolsFor } from '../../../core/src/index.js'
import type { Fingerprint } from '../../../toolchains/src/project/fingerprint.js'
import type { PluginSettings } from '../options.js'
import { previewFence } from '../preview.js'
import { fencesIn } from '../read/fences.js'
import { admit, pathOf } from './boundary.js'
import { wantsFile } from './include.js'

interface Wanted {
  included: string[]
  /** What its hovers and checks depend on. */
  projects: Fingerprint[]
  /** It has an example that each build has to check. */
  isChecked: boolean
}

/** What the blocks of a Markdown document in the folder `base` depend on, found without rendering it. */
export async function wantedBy(text: string, base: string, settings: PluginSettings): Promise<Wanted> {
  const fences = fencesIn(text).map((fence) => ({ ...fence, ...readInfo(fence.info, settings) }))
  const included = fences.flatMap(({ meta, source }) => {
    const wanted = settings.include.length > 0 ? wantsFile(meta, source) : undefined
    const admitted = wanted && admit(pathOf(wanted.name, base, settings.include), settings.include)
    return admitted && 'real' in admitted ? admitted.real : []
  })
  const isChecked = fences.some(({ info, source }) => previewFence(info, source, settings).isChecked)
  const mayAsk = isChecked || included.length > 0 || fences.some((fence) => toolsFor(fence, settings))
  return { included, projects: mayAsk ? await projectFingerprints(settings) : [], isChecked }
}
