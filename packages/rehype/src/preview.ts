/** What can be told of a fence without rendering it, for a host that has to decide at once who highlights it. */
import { applyDefaults, isNamedPiece, mayHaveNotes, readInfo, toolsFor } from '../../core/src/index.js'
import type { PluginSettings } from './options.js'
import { looksAnnotated } from './report/untaken.js'

export interface Preview {
  lang: string
  /** It needs our markup for what a server says of it. */
  hasServer: boolean
  /** Even under `only: 'annotated'`. */
  mayBeOurs: boolean
  /** An error in its code may fail the build. */
  isChecked: boolean
  /** Left to another tool, it would lose its notes or its file. */
  needsUs: boolean
}

export function previewFence(info: string, source: string, settings: PluginSettings): Preview {
  const { lang, meta } = readInfo(info, settings)
  const hasServer = toolsFor({ lang, meta }, settings)?.isOurs === true
  const wantsFile = meta.file !== undefined && !source.trim()
  const withDefaults = readInfo(info, settings).meta
  applyDefaults(withDefaults, settings.defaultMeta)
  // A file's own name may tell its language.
  const languages =
    wantsFile && !lang
      ? [...(settings.examples?.checkers.keys() ?? []), ...(settings.hovers?.servers.keys() ?? [])]
      : [lang]
  return {
    lang: lang ?? '',
    hasServer,
    mayBeOurs: hasServer || wantsFile || mayHaveNotes(source, settings) || isNamedPiece({ lang, meta }, settings),
    isChecked: languages.some((each) => toolsFor({ lang: each, meta: withDefaults }, settings)?.mode === 'throw'),
    needsUs: !meta.asWritten && (wantsFile || looksAnnotated(source)),
  }
}
