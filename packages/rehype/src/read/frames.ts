/** Frames that other tools put around a block, with a title and buttons of their own. Ours replaces the whole. */
import type { Element } from 'hast'
import { toString as textOf } from 'hast-util-to-string'
import { classesOf, descendants } from '../../../util/src/hast.js'
import { hasClass } from './highlighters.js'

export interface Frame {
  pre: Element
  title: string | undefined
  hasLineNumbers: boolean
  /** Styles and scripts inside it, which the tool's other blocks on the page rely on. */
  assets: Element[]
}

const isExpressiveCode = (node: Element): boolean => classesOf(node).includes('expressive-code')
const isDocusaurus = (node: Element): boolean => classesOf(node).includes('theme-code-block')
const isVitePress = (node: Element): boolean =>
  hasClass(node, /^language-/) && node.children.some((child) => child.type === 'element' && hasClass(child, /^lang$/))

const TITLE_CLASS = /^(?:title$|codeBlockTitle)/
const NUMBERS_CLASS = /^(?:line-numbers-wrapper$|codeBlockLinesWithNumbering)/

export function readFrame(node: Element): Frame | undefined {
  if (node.tagName !== 'div' || !(isExpressiveCode(node) || isDocusaurus(node) || isVitePress(node))) return undefined
  const parts = descendants(node)
  const [pre, second] = parts.filter((part) => part.tagName === 'pre')
  if (!pre || second) return undefined
  const title = parts.slice(0, parts.indexOf(pre)).find((part) => hasClass(part, TITLE_CLASS))
  return {
    pre,
    title: (title && textOf(title)) || undefined,
    hasLineNumbers: parts.some((part) => hasClass(part, NUMBERS_CLASS)),
    assets: parts.filter((part) => ['link', 'style', 'script'].includes(part.tagName)),
  }
}
