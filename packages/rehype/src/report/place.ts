/** Turns a place in a block into a place in the author's file. */
import type { Place } from '../../../core/src/index.js'
import { readText } from '../../../util/src/platform.js'
import type { FoundBlock } from '../read/block.js'

const LINE_BREAK = /\r\n?|\n/
const FENCE = /^(?:```|~~~)/

export type Locate = (block: FoundBlock, place: Place) => Place | undefined

/** Places mistakes by the positions in a tree that was parsed from `document`. */
export function locateIn(document: string, path: string | undefined): Locate {
  let lines: string[] | undefined
  let skipped: number | undefined
  return (block, place) => {
    lines ??= document.split(LINE_BREAK)
    skipped ??= linesCutOff(document, path)
    const { fence } = block
    const start = block.pre.position?.start ?? (fence && { line: fence.line, column: fence.column })
    if (!start) return undefined
    const offset = block.pre.position?.start.offset ?? 0
    const isHtml = block.pieces[0]?.node.position && (!document || document[offset] === '<')
    const found =
      place.line === 0 ? start : isHtml ? inHtml(block, place, document) : inMarkdown(block, place, start, lines)
    return { line: found.line + skipped, column: found.column }
  }
}

function inMarkdown(block: FoundBlock, place: Place, start: Place, lines: string[]): Place {
  const opening = lines[start.line - 1]?.slice(start.column - 1)
  const line = start.line + place.line - Number(Boolean(opening) && !FENCE.test(opening as string))
  const indent = indentOf(block.source.split(LINE_BREAK, place.line).at(-1) ?? '', lines[line - 1]) ?? start.column - 1
  return { line, column: Math.max(1, place.column + indent) }
}

/** How far right `code` stands in `written`: by a list's indentation, or a quote's `>`. */
function indentOf(code: string, written: string | undefined): number | undefined {
  return written?.endsWith(code.trimStart()) ? written.length - code.length : undefined
}

function inHtml({ source, pieces }: FoundBlock, place: Place, document: string): Place {
  const offset = source.split('\n', place.line - 1).reduce((sum, line) => sum + line.length + 1, place.column - 1)
  const piece = pieces.findLast((other) => other.offset <= offset && other.node.position)
  if (!piece?.node.position) return place
  const { start, end } = piece.node.position
  const { value } = piece.node
  const written = document.slice(start.offset, end.offset).split(LINE_BREAK)
  const before = value.slice(0, offset - piece.offset).split('\n')
  // A parser drops the line break right after `<pre>`.
  const row = before.length - 1 + Number(written.length > value.split('\n').length)
  const units =
    written[row]
      ?.match(/&#?\w+;|[\s\S]/g)
      ?.slice(0, before.at(-1)?.length)
      .join('') ??
    before.at(-1) ??
    ''
  return { line: start.line + row, column: (row === 0 ? start.column : 1) + units.length }
}

/** Hosts cut front matter off before they parse, and count lines from there. */
function linesCutOff(document: string, path: string | undefined): number {
  const body = document.trim()
  const written = readText(path ?? '')
  const at = body ? written.lastIndexOf(body) : -1
  const breaksBefore = (text: string, offset: number): number => text.slice(0, offset).split(LINE_BREAK).length
  return at < 0 ? 0 : breaksBefore(written, at) - breaksBefore(document, document.indexOf(body))
}

/** Places a mistake by finding the block's lines in a file, for trees that were not parsed from it. */
export function findInFile(path: string | undefined, { source, meta }: FoundBlock, place: Place): Place | undefined {
  const lines = readText(path ?? '').split(LINE_BREAK)
  // An empty fence is known by the file that it names.
  const fence =
    meta.file !== undefined && !source.trim()
      ? lines.findIndex((line) => /```|~~~/.test(line) && line.includes(meta.raw))
      : -1
  if (fence >= 0) return { line: fence + 1, column: 1 }
  const code = source.replace(/\n$/, '').split('\n')
  const wanted = code[place.line - 1] ?? ''
  const holdsBlock = (_: string, first: number): boolean =>
    code.every((line, step) => lines[first + step]?.endsWith(line.trimStart()))
  const first = lines.findIndex(holdsBlock)
  // A template may have filled in other lines of the block.
  const index =
    first >= 0 ? first + place.line - 1 : wanted.trim() ? lines.findIndex((line) => line.includes(wanted.trim())) : -1
  if (index < 0) return undefined
  return {
    line: index + 1,
    column: place.line === 0 ? 1 : Math.max(1, place.column + (indentOf(wanted, lines[index]) ?? 0)),
  }
}
