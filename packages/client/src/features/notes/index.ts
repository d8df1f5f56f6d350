/** Authors' notes on pieces of code. */
import type { Feature } from '../../kernel/feature.js'
import { followLinks } from './links.js'
import { noteSource } from './notes.js'
import { restoreNotes } from './portal.js'
import { allowSelection } from './selection.js'

export const notes: Feature = {
  start: followLinks,
  listeners: { mousedown: allowSelection },
  sources: [noteSource],
  onStalePopover: restoreNotes,
}
