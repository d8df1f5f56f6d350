/** VitePress joins a page and what it includes before it parses them. This finds where each fence was written. */
import { dirname, join } from 'node:path'
import { fencesIn, type HostFence } from '../../rehype/src/host.js'
import { readText } from '../../util/src/platform.js'
import type { MarkedFence } from './mark.js'

/** The path, less any `#region` and `{1,3}`. */
const INCLUDE = /<!--\s*@include:\s*(.+?)(?:#[^\s{]+)?(?:\{\d*,\d*\})?\s*-->/g

const keyOf = (info: string, source: string): string => `${info} ${source}`.replace(/\s+/g, '')

/** The fences of a file, with those of the files that it includes in their place. */
function fencesFrom(path: string, srcDir: string, above: string[] = []): { key: string; path: string; line: number }[] {
  if (above.includes(path)) return []
  const text = readText(path)
  const own = fencesIn(text).map(({ info, source, line }) => ({
    line,
    fences: [{ key: keyOf(info, source), path, line }],
  }))
  const included = [...text.matchAll(INCLUDE)].map(({ 1: name = '', index }) => ({
    line: text.slice(0, index).split('\n').length,
    fences: fencesFrom(name[0] === '@' ? join(srcDir, name.slice(1)) : join(dirname(path), name), srcDir, [
      ...above,
      path,
    ]),
  }))
  return [...own, ...included].sort((one, other) => one.line - other.line).flatMap(({ fences }) => fences)
}

export function placeFences(
  marked: MarkedFence[],
  page: string,
  srcDir: string,
): { fences: HostFence[]; text: string } {
  const unclaimed = fencesFrom(page, srcDir)
  const fences = marked.map(({ info, written, source, list, path }) => {
    const key = keyOf(written, source)
    const index = path ? -1 : unclaimed.findIndex((fence) => fence.key === key)
    const [found] = index < 0 ? [] : unclaimed.splice(index, 1)
    return {
      info,
      source,
      list,
      ...(found?.path === page ? { line: found.line } : { path: path ?? found?.path ?? page }),
    }
  })
  return { fences, text: readText(page) }
}
