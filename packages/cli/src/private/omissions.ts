/** What the command says of the files that it leaves out, and of those that git does not know. */
import { count, say } from '../report.js'
import type { Reason } from './privacy.js'

export interface Omission {
  input: string
  reason: Reason
  /** The command names it, perhaps by a shell's `*`. */
  isNamed: boolean
}

const WORDS: Record<Reason, string> = {
  dot: 'It is left out, since a name on its path starts with a dot.',
  ignored: 'It is left out, since git ignores it.',
  secret: 'It looks like a secret, so it is left out. Have git ignore it, or track it if it is public.',
  leadsToPrivate: 'It is left out, since it is a link to something that is left out.',
  leadsOutside: 'It is left out, since it is a link that leads outside the inputs and their repository.',
}

/** Gives the number of warnings. `isAll` says that no file is left. */
export function sayOmissions(omissions: Omission[], isAll: boolean): number {
  const told = omissions.filter(({ reason, isNamed }) => isNamed || (reason !== 'dot' && reason !== 'ignored'))
  const isWarning = ({ reason }: Omission): boolean => isAll || reason === 'secret'
  for (const each of told)
    say(`${each.input}: ${isWarning(each) ? 'warning' : 'note'}: ${WORDS[each.reason]} [private-file]`)
  return told.filter(isWarning).length
}

export function sayUntracked(names: string[]): void {
  if (names.length > 0) say(`The site has ${count(names.length, 'file')} that git does not track: ${names.join(', ')}`)
}
