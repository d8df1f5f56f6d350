/** The copy button. */
import { adoptSheet, closest, targetOf } from '../../kernel/dom.js'
import type { Feature } from '../../kernel/feature.js'
import { copyCode } from './copy.js'

export const copy: Feature = {
  start: (signal) => adoptSheet('.codenotes-copy{--cn-ready:block}', signal),
  listeners: {
    click(event) {
      const button = closest(targetOf(event), '.codenotes-copy')
      if (button) copyCode(button)
    },
  },
}
