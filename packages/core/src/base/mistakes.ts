import { VFileMessage } from 'vfile-message'

/** A place in a block's source. Both count from 1; the column counts UTF-16 units, as in unist. */
export interface Place {
  line: number
  column: number
  /** In the file that the block includes, and not in the fence. */
  isInFile?: boolean
}

/** An error or a warning, before it is placed in a file. */
export interface Mistake extends Place {
  ruleId: string
  reason: string
  fatal: boolean
  /** Its cause lies in the set-up, so other blocks have it too, and it is told only once. */
  isShared?: boolean
  /** Less than a warning: it fails nothing, even under `--strict`. */
  isNote?: boolean
}

export const START: Place = { line: 1, column: 1 }
/** The line before the source, where a fence names its language. */
export const FENCE: Place = { line: 0, column: 1 }

export function error(ruleId: string, { line, column, isInFile }: Place, reason: string): Mistake {
  return { ruleId, line, column, isInFile, reason, fatal: true }
}

export const inFile = <T extends Place>(place: T): T => ({ ...place, isInFile: true })

export function warning(ruleId: string, place: Place, reason: string): Mistake {
  return { ...error(ruleId, place, reason), fatal: false }
}

export const isFatal = (mistake: Mistake): boolean => mistake.fatal

/** For a source that is the whole file, so that a mistake's own place is the right one. */
export function toOwnMessage(mistake: Mistake): VFileMessage {
  return toMessage(mistake, mistake, undefined)
}

export function toMessage(mistake: Mistake, place: Place | undefined, file: string | undefined): VFileMessage {
  const point = place && { line: place.line, column: place.column }
  const message = new VFileMessage(mistake.reason, { place: point, ruleId: mistake.ruleId, source: 'rehype-codenotes' })
  message.fatal = mistake.isNote ? undefined : mistake.fatal
  if (file) {
    message.file = file
    message.name = `${file}:${message.name}`
  }
  return message
}

/** An author's text, cut short, for a message. */
export function quote(text: string): string {
  return `\`${text.length > 120 ? `${text.slice(0, 120)}…` : text}\``
}

/** More for one block would bury the first. */
const MOST_MISTAKES = 100

/** In source order. Of too many, errors are kept first, and a last warning counts the rest. */
export function capMistakes(mistakes: Mistake[]): Mistake[] {
  const byPlace = (a: Mistake, b: Mistake): number => a.line - b.line || a.column - b.column
  const ranked = mistakes.toSorted((a, b) => Number(b.fatal) - Number(a.fatal) || byPlace(a, b))
  const told = ranked.slice(0, MOST_MISTAKES).sort(byPlace)
  const next = ranked[MOST_MISTAKES]
  const reason = `This block has ${ranked.length - MOST_MISTAKES} more mistakes. Mend those above to see them.`
  return next ? [...told, warning('more-mistakes', next, reason)] : told
}
