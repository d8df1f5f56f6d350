/** What rustdoc takes from the project's library for its doctests. */
import { dirname, resolve } from 'node:path'
import { readText } from '../../../../util/src/platform.js'
import { isLibrary, type Package } from './cargo/metadata.js'

export interface Library {
  /** As code writes it. */
  name: string
  /** Those of `#![doc(test(attr(…)))]`, on one line. They hold only for a fence in Markdown that the library includes. */
  attributesFor(program: string): string
}

const DOC = /^[ \t]*#!\[doc\(([^\]]*)\]/gm
const MARKDOWN = /^(?![ \t]*\/\/).*\b(?:include_str|doctest)!\(\s*"([^"]+\.md)"/gm

/** What stands in each `attr(…)`. */
function attributesIn(doc: string): string[] {
  return [...doc.matchAll(/\battr\s*\(/g)].map(({ 0: opening, index }) => {
    const start = index + opening.length
    let end = start
    for (let depth = 1; depth > 0 && end < doc.length; end++)
      depth += Number(doc[end] === '(') - Number(doc[end] === ')')
    return doc.slice(start, end - 1)
  })
}

export function libraryOf({ targets }: Package): Library | undefined {
  const target = targets.find(isLibrary)
  if (!target) return undefined
  const source = readText(target.src_path)
  const attributes = [...source.matchAll(DOC)]
    .flatMap(([, doc = '']) => attributesIn(doc.replace(/(?<=\s)\/\/.*/g, '').replace(/\s+/g, ' ')))
    // It takes a list, as `attr` does.
    .map((list) => `#![cfg_attr(all(), ${list})]`)
    .join(' ')
  const pages = [...source.matchAll(MARKDOWN)].map(([, path = '']) => readText(resolve(dirname(target.src_path), path)))
  return {
    name: target.name.replaceAll('-', '_'),
    attributesFor(program) {
      // A program does not know its document, so it is known by its lines, less the `main` that we may have added.
      const lines = program.split('\n').filter((line) => !/^(?:fn main\(\)|\}$)/.test(line))
      return attributes && pages.some((page) => lines.every((line) => page.includes(line.trim()))) ? attributes : ''
    },
  }
}
