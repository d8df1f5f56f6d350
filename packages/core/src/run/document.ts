/** What the blocks of a document share when the option `hovers` is set. */
import type { Element } from 'hast'
import type { Fingerprint } from '../../../toolchains/src/project/fingerprint.js'
import { lazy } from '../../../util/src/lazy.js'
import type { Rendered } from '../block.js'
import type { Check } from '../features/checks/verdicts.js'
import type { Block } from '../format/block.js'
import type { RenderSettings } from '../options.js'

const loadServerFeatures = lazy(() => import('../features/with-server.js'))

export interface Collector {
  add(rendered: Rendered): void
  /** Gives the element that holds all answers, if there are any, and each block's check. `salt` tells documents apart. */
  close(salt: string, blocks: Block[]): { answers: Element | undefined; checks: Check[] }
}

export async function openCollector(settings: RenderSettings): Promise<Collector | undefined> {
  if (!settings.hovers) return undefined
  const { hovers, definitions, checks } = await loadServerFeatures()
  const answerStore = new hovers.AnswerStore()
  const linkStore = new definitions.LinkStore()
  return {
    add({ figure, placed = [], links }) {
      answerStore.add(figure, placed)
      if (links) linkStore.add(links)
    },
    close(salt, blocks) {
      const answers = answerStore.close(salt)
      if (answers) linkStore.close(String(answers.properties.id))
      return { answers, checks: checks.checksOf(blocks, settings) }
    },
  }
}

/** What the answers of all servers depend on, for a host that keeps rendered pages. */
export async function projectFingerprints({ hovers }: RenderSettings): Promise<Fingerprint[]> {
  if (!hovers) return []
  const { fingerprintFor } = await loadServerFeatures()
  const batch = {}
  return Promise.all([...hovers.servers].map(([lang, server]) => fingerprintFor(server, lang, batch)))
}
