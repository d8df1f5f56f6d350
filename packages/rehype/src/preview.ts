/** What can be told of a fence without rendering it, for a host that has to decide at once who highlights it. */
import { isNamedPiece, mayHaveNotes, readInfo, toolsFor } from '../../core/src/index.js'
import type { PluginSettings } from './options.js'
import { looksAnnotated } from './report/untaken.js'

export interface Preview {
  lang: string
  /** It needs our markup for what a server says of it. */
  hasServer: boolean
  /** Even under `only: 'annotated'`. */
  mayBeOurs: boolean
  /** Left to another tool, it would lose its notes or its file. */
  needsUs: boolean
}

export function previewFence(info: string, source: string, settings: PluginSettings): Preview {
  const { lang, meta } = readInfo(info, settings)
  const hasServer = toolsFor({ lang, meta }, settings)?.isOurs === true
  const wantsFile = meta.file !== undefined && !source.trim()
  return {
    lang: lang ?? '',
    hasServer,
    mayBeOurs: hasServer || wantsFile || mayHaveNotes(source, settings) || isNamedPiece({ lang, meta }, settings),
    needsUs: !meta.asWritten && (wantsFile || looksAnnotated(source)),
  }
}
