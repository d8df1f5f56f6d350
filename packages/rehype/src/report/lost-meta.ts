/** Meta that Expressive Code would have acted on, in a block that we have taken from it. */
import { FENCE, type Mistake, mayHaveNotes, type Rendered, toolsFor, warning } from '../../../core/src/index.js'
import type { PluginSettings } from '../options.js'
import type { FoundBlock } from '../read/block.js'

/** Our frame is an editor's already, and `auto` asks for nothing. */
const HARMLESS = /^frame="(?:code|editor|auto)"$/

/** Why the block is ours, and whether it can be given back. */
function adviceFor({ source, lang, meta }: FoundBlock, { notes }: Rendered, settings: PluginSettings): string {
  if (notes.length > 0 && mayHaveNotes(source, settings)) return 'A block with notes cannot be left to it.'
  const only = "`only: 'annotated'`"
  if (!toolsFor({ lang, meta }, settings)?.isOurs) return `Set ${only} to leave blocks without notes to it.`
  const first = settings.onlyAnnotated ? '' : `set ${only} and `
  const asking = meta.items.findLast(({ key, isDefault }) => !isDefault && key === 'diagnostics')
  if (asking && asking.value !== 'ignore')
    return `This block is ours because it is checked. To leave it to Expressive Code, ${first}write \`hovers=false\` in place of \`diagnostics\`.`
  return `This block is ours because it has hovers. To leave it to Expressive Code, ${first}end its meta with \`hovers=false\`. With \`blocks: 'marked'\` in \`hovers\`, only fences that ask get them.`
}

export function lostMeta(block: FoundBlock, rendered: Rendered, hasFile: boolean, settings: PluginSettings): Mistake[] {
  const { foreign } = block.meta
  if (!settings.besideExpressiveCode || !foreign || HARMLESS.test(foreign)) return []
  const advice = hasFile ? 'A block that includes a file cannot be left to it.' : adviceFor(block, rendered, settings)
  const reason = `Only Expressive Code reads \`${foreign}\`, so it has no effect here, nor in other blocks like this one. ${advice}`
  return [{ ...warning('lost-meta', FENCE, reason), isShared: true }]
}
