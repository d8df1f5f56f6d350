/** A server goes on without the options that it cannot read, and does not say so. `tsc` does. */
import { spawnSync } from 'node:child_process'
import { dirname, join } from 'node:path'
import { realPathOf } from '../../project/files.js'
import { findPackage } from '../../project/find.js'

const ERROR = /^(?:(.+)\((\d+),(\d+)\): )?error TS(\d+): (.*(?:\n .*)*)/gm
/** These are about which files there are, or where their output would go. An example has none. */
const NOT_ABOUT_OPTIONS = [2209, 2210, 5009, 5011, 5055, 5056, 5096, 6059, 6305, 6307, 18002, 18003]
/**
 * A deprecated option works, and a removed one is left out. The rest still count. Such a tsconfig is often meant for
 * another TypeScript than the manual's, or only for an editor.
 */
const OUTDATED = [5101, 5102, 5107, 5108]
/** We resolve `paths` by `baseUrl` ourselves, also where that has been removed. */
const NEEDS_BASE_URL = 5090
const TIMEOUT_MS = 120_000

/** The first error in the tsconfig at `path` or in one that it extends, with its place from `root`. */
export function errorInTsconfig(path: string, root: string, server: string): string | undefined {
  const typescript = findPackage('typescript', root) ?? findPackage('typescript', dirname(realPathOf(server)))
  const [program, ...args] = typescript ? [process.execPath, join(typescript.folder, 'bin/tsc')] : [server]
  if (!typescript && !/\b(?:tsc|tsgo)$/.test(server)) return undefined
  // It then checks no types, and writes nothing.
  const flags = ['--listFilesOnly', '--generateTrace', 'null', '--pretty', 'false']
  const { stdout, error } = spawnSync(program, [...args, '--project', path, ...flags], {
    cwd: root,
    encoding: 'utf8',
    maxBuffer: Number.POSITIVE_INFINITY,
    timeout: TIMEOUT_MS,
  })
  if (error) return `\`tsc\` failed: ${error.message}`
  const harmless = [...NOT_ABOUT_OPTIONS, ...OUTDATED, ...(/TS5102: .*'baseUrl'/.test(stdout) ? [NEEDS_BASE_URL] : [])]
  const [, file, line, column, , message] =
    [...stdout.matchAll(ERROR)].find(
      ({ 1: file = '', 4: code }) => !/\.[cm]?[jt]sx?$/.test(file) && !harmless.includes(Number(code)),
    ) ?? []
  return message && `${file ? `${file}:${line}:${column}: ` : ''}${message.replace(/\s+/g, ' ')}`
}
