/** The markup of other highlighters: Shiki and the tools on it, Prism, Rouge, Chroma and Pygments. */
import type { Element } from 'hast'
import { toString as textOf } from 'hast-util-to-string'
import { bundledThemes } from 'shiki/themes'
import { classesOf } from '../../../util/src/hast.js'

const TOOL_CLASS = /^(?:highlight|highlighter-rouge|highlighttable|chroma|codehilite|codehilitetable|language-.+)$/
const WRAPPER_CLASS = new RegExp(`${TOOL_CLASS.source}|^notranslate$|^highlight-`)
const GUTTER_CLASS = /^(?:linenos?|linenodiv|lnt?|lnlinks|gutter|rouge-gutter|line-numbers-rows|line-number)$/
const LINE_CLASS = /^(?:line|ec-line|token-line|code-line|highlight-line)$/
const MARKED_CLASS = /^(?:hl|hll|highlighted|highlight-line-active|theme-code-block-highlighted-line)$/
const LANGUAGE_CLASS = /^(?:language|lang|highlight-source|highlight)-(.+)$/i
/** On `<pre>`, these would bring the other highlighter's colours along. */
const THEME_CLASS = /^(?:shiki|shiki-themes|astro-code|astro-code-themes|chroma|highlight|hljs|line-numbers)$/

export const hasClass = (node: Element, pattern: RegExp): boolean => classesOf(node).some((name) => pattern.test(name))

export function isWrapper(node: Element): boolean {
  if (!['div', 'figure', 'table'].includes(node.tagName)) return false
  // Sphinx's `highlight-python` is told from an author's `highlight-box` by what it holds.
  const inner = node.children.find((child) => child.type === 'element')
  return (
    hasClass(node, TOOL_CLASS) || (hasClass(node, WRAPPER_CLASS) && inner !== undefined && hasClass(inner, TOOL_CLASS))
  )
}

export function isLine(node: Element): boolean {
  return (
    node.tagName === 'div' ||
    'dataLine' in node.properties ||
    'data-line' in node.properties ||
    hasClass(node, LINE_CLASS)
  )
}

/** rehype-pretty-code puts a space in an empty line. Space that is code has an element of its own there. */
export function isPadding(node: Element): boolean {
  const [only, second] = node.children
  return (
    node.tagName === 'span' &&
    isLine(node) &&
    !hasClass(node, /^line$/) &&
    !second &&
    only?.type === 'text' &&
    only.value === ' '
  )
}

export type Mark = 'highlights' | 'added' | 'removed'

/** How a highlighter has marked the line that `node` is. */
export function markOf(node: Element): Mark | undefined {
  const { style, dataHighlightedLine = node.properties['data-highlighted-line'] } = node.properties
  // With inline styles, Chroma gives a marked line only a background.
  const isTinted = typeof style === 'string' && /display:\s*(?:flex|block).*background/.test(style)
  if (isTinted || dataHighlightedLine != null || hasClass(node, MARKED_CLASS)) return 'highlights'
  if (!isLine(node)) return undefined
  if (hasClass(node, /^(?:ins|add)$/)) return 'added'
  if (hasClass(node, /^(?:del|remove)$/)) return 'removed'
  return hasClass(node, /^mark$/) ? 'highlights' : undefined
}

/** Whether `node` holds line numbers. With inline styles, Chroma and Pygments give them no class. */
export function isGutter(node: Element, parent: Element): boolean {
  const style = String(node.properties.style ?? '')
  const isFirstCell =
    node.tagName === 'td' &&
    parent.children.filter((cell) => cell.type === 'element').length === 2 &&
    parent.children.find((cell) => cell.type === 'element') === node
  const looksLikeOne =
    isFirstCell ||
    hasClass(node, GUTTER_CLASS) ||
    /user-select:\s*none|padding-left: 5px; padding-right: 5px/.test(style)
  return looksLikeOne && /^[\d\s]*$/.test(textOf(node))
}

/** The language that an element names. */
export function languageOf(node: Element): string | undefined {
  const named =
    classesOf(node)
      .map((name) => LANGUAGE_CLASS.exec(name)?.[1])
      .find(Boolean) ??
    node.properties.dataLanguage ??
    node.properties['data-language'] ??
    node.properties.dataLang
  // Sphinx's and Prism's words for no language.
  return typeof named === 'string' && named ? named.replace(/^(?:none|default)$/, 'text') : undefined
}

/** The classes on a wrapper that are its author's. */
export function authorsWrapperClasses(node: Element): string[] {
  return classesOf(node).filter((name) => !WRAPPER_CLASS.test(name))
}

/** The classes on a coloured `<pre>` or `<code>` that are its author's. */
export function authorsCodeClasses(node: Element): string[] {
  return classesOf(node).filter((name) => !THEME_CLASS.test(name) && !Object.hasOwn(bundledThemes, name))
}
