/** Finds a server's program, and tells when it has been upgraded. */
import { existsSync } from 'node:fs'
import { basename, dirname, join, resolve, sep } from 'node:path'
import { readText } from '../../../util/src/platform.js'
import { once } from '../../../util/src/remember.js'
import { LANGUAGES } from '../languages/index.js'
import type { Preset } from '../lsp/preset.js'
import { type Server, ServerError } from '../lsp/types.js'
import { digestOf, realPathOf, statOf } from '../project/files.js'
import { findProgram } from '../project/find.js'
import { installCommand } from '../project/install.js'
import { isOwnFile, upFrom } from '../project/paths.js'
import { run } from '../project/processes.js'

const SCRIPT = /\.(?:[cm]?[jt]s|py|rb|php|phar|jar|lua|pl|sh|exe)$/
/** A larger file is the program itself, and no shim. */
const LARGEST_SHIM = 8000
/** A path in a shim. pnpm's and Windows' start theirs with a variable for their own folder. */
const PATH_IN_SHIM = /(?<=["'])[^"'\n]*[\\/][^"'\n]*(?=["'])|[^\s"'=;()]*[\\/][^\s"';()]*/g
const OWN_FOLDER = /^(?:\$\{?\w+\}?|%~?dp0%?)(?=[\\/])/
/** Each has the command `which`. */
const VERSION_MANAGER = /[\\/]\.?(\w+env|asdf|mise|volta)[\\/](?:shims|(?<=volta.)bin)[\\/][^\\/]+$/

export function adviceFor({ command, root }: Server, { install }: Preset): string {
  return command ? 'Install it, or correct its `command`.' : `Install it with: ${installCommand(install, root)}`
}

/** With the whole path of its program. */
export function commandOf(server: Server, preset: Preset): string[] {
  const { command, root } = server
  if (!existsSync(root))
    throw new ServerError(`The folder ${root}, which \`hovers.root\` or \`examples.root\` names, does not exist.`)
  const commands = command ? [command] : preset.commands
  for (const [name = '', ...args] of commands) {
    const program = findProgram(name, root)
    if (program) return [program, ...args]
  }
  throw new ServerError(
    `The language server \`${commands[0]?.[0]}\` is neither in node_modules nor on PATH. ${adviceFor(server, preset)}`,
  )
}

const managed = new Map<string, string | undefined>()

/** The program that a version manager's shim stands for. */
function managedProgram(shim: string, root: string): string | undefined {
  const inFolder = (name: string): string => join(dirname(shim), name)
  const own = LANGUAGES.flatMap(({ versionManager }) => versionManager ?? []).find(
    ({ name }) => statOf(inFolder(name))?.ino === statOf(shim)?.ino,
  )
  const manager = own ? inFolder(own.name) : VERSION_MANAGER.exec(shim)?.[1]
  const where = { cwd: root, env: own?.env }
  return manager && once(managed, `${shim} ${root}`, () => run([manager, 'which', basename(shim)], where).output)
}

function isProgram(path: string): boolean {
  const stats = statOf(path)
  return stats?.isFile() === true && (SCRIPT.test(path) || (stats.mode & 0o111) !== 0)
}

/** The paths that a short script names, but for its interpreter. */
function startedBy(path: string): string[] {
  const text = (statOf(path)?.size ?? 0) < LARGEST_SHIM ? readText(path).replace(/^#!.*/, '') : ''
  return (text.match(PATH_IN_SHIM) ?? []).map((way) => resolve(dirname(path), way.replace(OWN_FOLDER, '.')))
}

/** The project's files and npm's get a new date with each checkout, so theirs does not count. */
function stampOf(path: string, root: string): string {
  const { size = 0, mtimeMs } = statOf(path) ?? {}
  if (isOwnFile(realPathOf(root), path) && size < LARGEST_SHIM) return digestOf(path)
  if (!path.split(sep).includes('node_modules')) return `${size} ${mtimeMs}`
  const inPackage = upFrom(dirname(path)).filter((folder) => folder.includes(`${sep}node_modules${sep}`))
  const manifests = inPackage.map((folder) => digestOf(join(folder, 'package.json')))
  // pnpm writes the project's own path into its shims.
  if (basename(dirname(path)) === '.bin' && startedBy(path).some(isProgram)) return ''
  return [size < LARGEST_SHIM ? digestOf(path) : size, ...manifests].join()
}

/** Changes with the program, with a script that it is given, and with what a link or a shim leads to. */
export function versionOf([program = '', ...args]: string[], root: string): string {
  const scripts = args.map((arg) => findProgram(arg, root) ?? resolve(root, arg)).filter(isProgram)
  const paths = new Set([program, managedProgram(program, root) ?? program, ...scripts].map((path) => realPathOf(path)))
  for (const path of paths) for (const next of startedBy(path).filter(isProgram)) paths.add(realPathOf(next))
  return [...paths].map((path) => stampOf(path, root)).join(' ')
}
