/**
 * TypeScript applies a tsconfig only to files that it includes, and before 7 only to those on disk. So fences are
 * given as files in a mirror of the project, made of links, whose tsconfig extends the project's.
 */

import { existsSync, readFileSync, rmSync } from 'node:fs'
import { join, resolve } from 'node:path'
import type { Diagnostic } from 'vscode-languageserver-protocol'
import { TYPESCRIPT } from '../../../../core/src/features/hovers/servers/answers/dialects.js'
import { type Folders, type Preset, type Setup, SNIPPET } from '../../lsp/preset.js'
import type { FenceProject } from '../../lsp/types.js'
import { findPackage, findProgram } from '../../project/find.js'
import { makeMirror, mirroredPath } from '../../project/mirror.js'

const EXTENSIONS = ['ts', 'tsx', 'js', 'jsx']
const CONFIGS = ['tsconfig.json', 'jsconfig.json']

const nameOf = (extension: string): string => `${SNIPPET}_${extension}.${extension}`

/** A tsconfig with no files of its own, as Vite makes them, leaves its options to the first that it refers to. */
function projectConfig(root: string): string | undefined {
  const path = CONFIGS.map((name) => join(root, name)).find(existsSync)
  const text = path ? readFileSync(path, 'utf8') : ''
  const referred = /"files"\s*:\s*\[\s*\]/.test(text) && /"references"[^\]]*?"path"\s*:\s*"([^"]+)"/.exec(text)?.[1]
  if (!referred) return path
  return resolve(root, referred.endsWith('.json') ? referred : join(referred, 'tsconfig.json'))
}

function configFor(root: string, files: string[], own: object): object {
  const base = projectConfig(root)
  const usual = {
    strict: true,
    target: 'esnext',
    module: 'preserve',
    jsx: 'preserve',
    types: findPackage('@types/node', root) ? ['node'] : [],
  }
  // Each fence is a module, so that its names meet no global ones. An example need not use all that it declares.
  const forFences = {
    allowJs: true,
    moduleDetection: 'force',
    noUnusedLocals: false,
    noUnusedParameters: false,
    composite: false,
    skipLibCheck: false,
  }
  return { extends: base, compilerOptions: { ...(!base && usual), ...forFences, ...own }, files }
}

/** Returns the root's place in the mirror. Packages and imported files may lie further up, as in a monorepo. */
function mirror(base: string, root: string, { files, compilerOptions }: Omit<FenceProject, 'name'>): string {
  const scripts = Object.keys(files).filter((name) => /\.[cm]?[jt]sx?$/.test(name))
  const all = { ...files, 'tsconfig.json': JSON.stringify(configFor(root, scripts, compilerOptions)) }
  makeMirror(base, new Map(Object.entries(all).map(([name, text]) => [resolve(root, name), text])))
  return mirroredPath(base, root)
}

/** Plain fences share one mirror. One with files or options of its own gets another, which lasts until the next. */
function snippetsIn({ root, scratch }: Folders): Setup['snippet'] {
  const files = Object.fromEntries(EXTENSIONS.map((extension) => [nameOf(extension), '']))
  const shared = mirror(join(scratch, 'mirror'), root, { files, compilerOptions: {} })
  let last: { key: string; base: string } | undefined
  return (extension, count, { project }) => {
    if (!project) return join(shared, nameOf(extension))
    const key = JSON.stringify([project.files, project.compilerOptions])
    if (last?.key !== key) {
      if (last) rmSync(last.base, { recursive: true, force: true })
      last = { key, base: join(scratch, `mirror-${count}`) }
      mirror(last.base, root, project)
    }
    return mirroredPath(last.base, resolve(root, project.name))
  }
}

const SETTINGS = {
  disableAutomaticTypeAcquisition: true,
  tsserver: { automaticTypeAcquisition: { enabled: false } },
  // Otherwise errors that `tsc` fails on, such as those of `noImplicitReturns`, come as warnings.
  reportStyleChecksAsWarnings: false,
  // Otherwise it indexes every package for completions, which takes most of its time and memory.
  suggest: { autoImports: false, includeCompletionsForImportStatements: false },
}

const NATIVE: Preset = {
  commands: [['tsc', '--lsp', '--stdio']],
  install: 'npm install --save-dev typescript',
  languages: {
    typescript: ['ts', 'typescript'],
    tsx: ['tsx', 'typescriptreact'],
    javascript: ['js', 'javascript'],
    jsx: ['jsx', 'javascriptreact'],
  },
  sources: /\.(?:[cm]?[jt]sx?|json)$|^(?:yarn\.lock|pnpm-lock\.yaml|bun\.lockb?)$/,
  answersAtOnce: true,
  dialect: TYPESCRIPT,
  knownError: Object.fromEntries(
    ['typescript', 'tsx', 'javascript', 'jsx'].map((lang) => [
      lang,
      lang.startsWith('t') ? 'const wrong: number = "one"' : 'const = 1',
    ]),
  ),
  setUp(folders) {
    const typescript = findPackage('typescript', folders.root)
    return {
      settings: { typescript: SETTINGS, 'js/ts': SETTINGS },
      initializationOptions: {
        disableAutomaticTypingAcquisition: true,
        // Errors only, and not a line for each request.
        logVerbosity: 5,
        // The syntax server answers early, and wrongly.
        tsserver: { useSyntaxServer: 'never', path: typescript && join(typescript.folder, 'lib/tsserver.js') },
      },
      snippet: snippetsIn(folders),
    }
  },
}

interface Tsserver {
  body?: {
    start: { line: number; offset: number }
    end: { line: number; offset: number }
    text: string
    code: number
    category: string
  }[]
}

const BY_TSSERVER: Preset = {
  ...NATIVE,
  answersAtOnce: false,
  commands: [['typescript-language-server', '--stdio']],
  install: 'npm install --save-dev typescript-language-server',
  // Its pushed diagnostics come in parts, and with no version.
  async pull(request, file) {
    const at = ({ line, offset }: { line: number; offset: number }): Diagnostic['range']['start'] => ({
      line: line - 1,
      character: offset - 1,
    })
    const asked = ['syntacticDiagnosticsSync', 'semanticDiagnosticsSync'].map((kind) =>
      request('workspace/executeCommand', { command: 'typescript.tsserverRequest', arguments: [kind, { file }] }),
    )
    return ((await Promise.all(asked)) as Tsserver[])
      .flatMap(({ body = [] }) => body)
      .map(({ start, end, text, code, category }) => ({
        range: { start: at(start), end: at(end) },
        message: text,
        code,
        severity: category === 'error' ? 1 : 2,
      }))
  },
}

export function typescript(root: string, command: readonly string[] | undefined): Preset {
  if (command) return command.join(' ').includes('typescript-language-server') ? BY_TSSERVER : NATIVE
  const major = findPackage('typescript', root)?.major
  const isOlder = major === undefined ? findProgram('typescript-language-server', root) !== undefined : major < 7
  return isOlder ? BY_TSSERVER : NATIVE
}
