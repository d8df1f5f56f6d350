/** Renders the content of notes. */
import type { Element, ElementContent } from 'hast'
import { toString as textOf } from 'hast-util-to-string'
import { classesOf, descendants, text } from '../../../util/src/hast.js'
import { lazy } from '../../../util/src/lazy.js'
import { error, type Mistake, START } from '../base/mistakes.js'
import type { NoteSpec } from '../format/definitions/fields.js'
import { openScanner } from '../scan/scanner.js'
import { readInfo } from '../settings/info.js'
import { chooseLanguage } from '../settings/languages.js'
import type { Settings } from '../settings/options.js'
import { buildPre, nameForKeyboard } from './pre.js'
import type { ProseKind } from './rich.js'

const loadRich = lazy(() => import('./rich.js'))

/** Every id in the result begins with `idPrefix`. */
export async function renderProse(kind: ProseKind, source: string, idPrefix: string): Promise<ElementContent[]> {
  return (await loadRich()).renderRich(kind, source, idPrefix)
}

export async function renderBody(
  note: NoteSpec,
  elementId: string,
  settings: Settings,
  mistakes: Mistake[],
): Promise<ElementContent[]> {
  const { content, id, place } = note
  if (content.kind === 'nodes') return content.nodes
  if (content.kind === 'text') return [text(content.text)]
  let children: ElementContent[]
  try {
    children = await renderProse(content.kind, content.text, `${elementId}-`)
  } catch (thrown) {
    if (!(thrown instanceof RangeError)) throw thrown
    mistakes.push(
      error('nesting-too-deep', place, `In definition @${id}: its content is nested too deeply to render. Flatten it.`),
    )
    return []
  }
  for (const mistake of await colourFences(children, undefined, settings, place)) mistakes.push(mistake)
  for (const node of descendants({ children }))
    if (classesOf(node).includes('shiki')) nameForKeyboard(node, undefined, settings.labels)
  return children
}

/** `lang` is the id of a grammar. */
export async function colourCode(source: string, lang: string, settings: Settings): Promise<Element> {
  return buildPre(await openScanner(lang, source, settings)(source.split(/\r?\n/)), false).pre
}

/** Gives the fences in Markdown their colours, and returns warnings about their languages. */
export async function colourFences(
  children: ElementContent[],
  usual: string | undefined,
  settings: Settings,
  place = START,
): Promise<Mistake[]> {
  const mistakes: Mistake[] = []
  for (const pre of descendants({ children })) {
    const [code] = pre.children
    if (pre.tagName !== 'pre' || pre.children.length > 1 || code?.type !== 'element' || code.tagName !== 'code')
      continue
    const info = classesOf(code)
      .find((name) => name.startsWith('language-'))
      ?.slice('language-'.length)
    const language = chooseLanguage(info ? readInfo(info, settings).lang : usual, place, settings)
    mistakes.push(...language.mistakes)
    Object.assign(pre, await colourCode(textOf(code).replace(/\n$/, ''), language.id, settings))
  }
  return mistakes
}
