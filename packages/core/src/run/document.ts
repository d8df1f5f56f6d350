/** What the blocks of a document share when the option `hovers` or `examples` is set. */
import type { Element } from 'hast'
import type { Fingerprint } from '../../../toolchains/src/project/fingerprint.js'
import { lazy } from '../../../util/src/lazy.js'
import { type Rendered, readQuietly } from '../block.js'
import type { Review, readBaseline, writeBaseline } from '../features/checks/baseline-file.js'
import type { Check, countChecked } from '../features/checks/verdicts.js'
import type { Block } from '../format/block.js'
import type { RenderSettings } from '../options.js'
import { usesTools } from '../settings/tools.js'

const loadServerFeatures = lazy(() => import('../features/with-server.js'))

export interface Collector {
  add(rendered: Rendered): void
  /** Gives the element that holds all answers, if there are any, and each block's check. `salt` tells documents apart. */
  close(salt: string, blocks: Block[]): { answers: Element | undefined; checks: Check[] }
  /** Holds the baseline's entries for a document against all of its blocks. Nothing where there is no baseline. */
  review(document: string, blocks: Block[]): Promise<Review | undefined>
}

/** For a host that builds many documents. */
export async function loadChecks(): Promise<{
  readBaseline: typeof readBaseline
  writeBaseline: typeof writeBaseline
  countChecked: typeof countChecked
}> {
  return (await loadServerFeatures()).checks
}

export async function openCollector(settings: RenderSettings): Promise<Collector | undefined> {
  if (!usesTools(settings)) return undefined
  const { hovers, definitions, checks } = await loadServerFeatures()
  const { baseline, updatesBaseline } = settings.examples ?? {}
  // One that cannot be read is an error also where nothing fails.
  if (baseline && !updatesBaseline) checks.readBaseline(baseline)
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
    async review(document, blocks) {
      if (!baseline) return undefined
      return checks.reviewBaseline(document, blocks, (block) => readQuietly(block, settings), settings)
    },
  }
}

/** What the answers of all tools depend on, for a host that keeps rendered pages. */
export async function projectFingerprints(settings: RenderSettings): Promise<Fingerprint[]> {
  if (!usesTools(settings)) return []
  const { fingerprintFor } = await loadServerFeatures()
  const tools = [...(settings.hovers?.servers ?? []), ...(settings.examples?.checkers ?? [])]
  const batch = {}
  return Promise.all(tools.map(([lang, server]) => fingerprintFor(server, lang, batch)))
}
