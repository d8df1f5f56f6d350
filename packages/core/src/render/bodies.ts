/** Renders the content of notes. */
import type { ElementContent } from 'hast'
import { toString as textOf } from 'hast-util-to-string'
import { lazy } from '../base/lazy.js'
import { error, type Mistake } from '../base/mistakes.js'
import type { NoteSpec } from '../format/definitions/fields.js'
import { openScanner } from '../scan/scanner.js'
import { readInfo } from '../settings/info.js'
import { chooseLanguage } from '../settings/languages.js'
import type { Settings } from '../settings/options.js'
import { classesOf, descendants, text } from './nodes.js'
import { highlight, nameForKeyboard } from './pre.js'

const loadContent = lazy(() => import('./rich.js'))

export async function renderBody(
  note: NoteSpec,
  elementId: string,
  settings: Settings,
  mistakes: Mistake[],
): Promise<ElementContent[]> {
  const { content, id, place } = note
  if (content.kind === 'nodes') return content.nodes
  if (content.kind === 'text') return [text(content.text)]
  const { renderRich } = await loadContent()
  let children: ElementContent[]
  try {
    children = await renderRich(content.kind, content.text, `${elementId}-`)
  } catch (thrown) {
    if (!(thrown instanceof RangeError)) throw thrown
    mistakes.push(
      error('nesting-too-deep', place, `In definition @${id}: its content is nested too deeply to render. Flatten it.`),
    )
    return []
  }
  for (const pre of descendants({ children })) {
    const [code] = pre.children
    if (pre.tagName !== 'pre' || pre.children.length > 1 || code?.type !== 'element' || code.tagName !== 'code')
      continue
    const source = textOf(code).replace(/\n$/, '')
    const name = classesOf(code)
      .find((name) => name.startsWith('language-'))
      ?.slice('language-'.length)
    const language = chooseLanguage(name && readInfo(name, settings).lang, place, settings)
    mistakes.push(...language.mistakes)
    Object.assign(pre, highlight(await openScanner(language.id, source, settings)(source.split(/\r?\n/)), false).pre)
    nameForKeyboard(pre, undefined, settings.labels)
  }
  return children
}
