/** A fence that includes a file holds no code, and so has no grammar to go by. */
import type { Mistake } from '../../base/mistakes.js'
import { type NoteSpec, readDefinitions } from '../../format/definitions/fields.js'
import { findCandidates, isDefinition } from '../../format/definitions/find.js'
import { explainBroken } from '../../format/definitions/strays.js'
import { isCommonMark } from '../../format/hooks/comment-forms.js'
import { type Source, toSource } from '../../format/source.js'
import type { Popover } from '../../settings/popover.js'

const isFiller = (text: string): boolean => (text.replace(/^[,;]/, '').match(/\S+/g) ?? []).every(isCommonMark)

/** True too where the first is broken, since where that ends cannot be known. */
export function holdsOnlyDefinitions(text: string): boolean {
  const source = toSource(text)
  let end = 0
  for (const candidate of findCandidates(source)) {
    if (!isFiller(source.text.slice(end, candidate.at))) return false
    if (!isDefinition(candidate)) return true
    end = candidate.end
  }
  return end === 0 ? !source.text.trim() : isFiller(source.text.slice(end))
}

export function readDefinitionsOnly(source: Source, popover: Popover, mistakes: Mistake[]): NoteSpec[] {
  const candidates = findCandidates(source)
  const broken = candidates.find((candidate) => !isDefinition(candidate))
  if (broken) mistakes.push(explainBroken(broken, source))
  return broken ? [] : readDefinitions(candidates.filter(isDefinition), source, popover, mistakes)
}
