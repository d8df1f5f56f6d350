/** The copy button, and what it leaves out so that a copy can be run. */
import type { Element } from 'hast'
import { element } from '../../../../util/src/hast.js'
import type { Highlighted } from '../../render/pre.js'
import type { Language } from '../../settings/languages.js'
import { lastItem, type Meta } from '../../settings/meta.js'
import type { Settings } from '../../settings/options.js'
import { skippedInCopy, WHOLE_LINE } from './transcripts.js'

/** Only our script can work it. */
export function copyButton(meta: Meta, { bootstrap, labels }: Settings): Element | undefined {
  if (bootstrap || lastItem(meta, 'frame')?.value === 'site' || lastItem(meta, 'copy')?.value === 'false')
    return undefined
  return element('button', { type: 'button', className: ['codenotes-copy'], ariaLabel: labels.copy ?? 'Copy code' })
}

export function markUncopied({ lineElements, lines }: Highlighted, language: Language, meta: Meta): void {
  const texts = lines.map((line) => line.text)
  const skipped = skippedInCopy(texts, language, meta.isDiff)
  lineElements.forEach(({ properties }, index) => {
    // Transformers mark removed rows too. A plain diff is a patch, which needs them.
    const isRemoved = (properties.className as string[] | undefined)?.includes('remove') && language.id !== 'diff'
    const skip = isRemoved ? WHOLE_LINE : skipped?.[index]
    if (skip) properties.dataSkip = String(skip)
  })
}
