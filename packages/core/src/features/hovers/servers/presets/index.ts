/** The servers that we know how to run. None is allowed to reach the network. */
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { Server } from '../types.js'
import { type Preset, SNIPPET } from './preset.js'
import { typescript } from './typescript.js'

function write(path: string, text: string): string {
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(path, text)
  return path
}

function environmentOf(root: string): string | undefined {
  const folders = ['.venv', 'venv', 'env'].map((name) => join(root, name))
  return [...folders, process.env.VIRTUAL_ENV].find((folder) => folder && existsSync(join(folder, 'pyvenv.cfg')))
}

const python: Preset = {
  commands: [['pyright-langserver', '--stdio']],
  install: 'npm install --save-dev pyright',
  languages: { python: ['py', 'python'] },
  sources: /\.pyi?$|^(?:pyproject\.toml|pyrightconfig\.json|requirements.*\.txt|.*\.lock)$/,
  setUp({ root }) {
    const folder = environmentOf(root)
    const pythonPath = folder && ['bin/python', 'Scripts/python.exe'].map((name) => join(folder, name)).find(existsSync)
    const analysis = { diagnosticMode: 'openFilesOnly', autoSearchPaths: true, useLibraryCodeForTypes: true }
    return { settings: { python: { pythonPath, analysis } }, env: { PYTHONDONTWRITEBYTECODE: '1' } }
  },
  dependsOn(root) {
    const lib = join(environmentOf(root) ?? root, 'lib')
    const versions = environmentOf(root) && existsSync(lib) ? ['', ...readdirSync(lib)] : []
    return versions.map((version) => join(lib, version, 'site-packages'))
  },
  guess: /^\(\w+\) \w+: Unknown$/,
}

const CLANGD_FLAGS = ['--sync', '--background-index=false', '--pch-storage=memory', '--clang-tidy=false', '--log=error']
const clangd: Preset = {
  // Without `--sync`, the documentation in headers comes too late.
  commands: ['', '-22', '-21', '-20', '-19', '-18'].map((version) => [`clangd${version}`, ...CLANGD_FLAGS]),
  install: 'apt install clangd-19, or brew install llvm',
  languages: { c: ['c', 'c'], cpp: ['cpp', 'cpp'] },
  sources: /\.(?:[ch](?:c|h|pp|xx)?|in[cl]|[it]pp)$|^compile_(?:commands\.json|flags\.txt)$/,
  dependsOn: (root) => [join(root, '.clangd')],
  isSignatureLast: true,
  // The heading, and what the signature says again.
  noise: /^(?:### |provided by |→ |Type: |Parameters: *$|- `.*` *$|Passed |Offset: |Size: ).*$/gm,
}

const go: Preset = {
  commands: [['gopls', 'serve']],
  install: 'go install golang.org/x/tools/gopls@latest',
  languages: { go: ['go', 'go'] },
  sources: /\.go$|^go\.(?:mod|sum|work)$/,
  setUp({ root, scratch }) {
    const isModule = existsSync(join(root, 'go.mod'))
    const home = isModule ? root : dirname(write(join(scratch, 'module/go.mod'), 'module example\n\ngo 1.18\n'))
    const gopls = { linksInHover: false, verboseWorkDoneProgress: true, diagnosticsDelay: '0s' }
    return {
      initializationOptions: gopls,
      settings: { gopls },
      env: { GOPROXY: 'off', GOTOOLCHAIN: 'local' },
      alsoOpens: isModule ? undefined : home,
      // A folder is a package, so each fence has its own.
      snippet: (extension, count) => join(home, `${SNIPPET}_${count}`, `${SNIPPET}.${extension}`),
    }
  },
  diagnosesUnder: /diagnosing opened files/i,
  guess: /invalid type/,
}

const rust: Preset = {
  commands: [['rust-analyzer']],
  install: 'rustup component add rust-analyzer rust-src',
  languages: { rust: ['rs', 'rust'] },
  sources: /\.rs$|^Cargo\.(?:toml|lock)$/,
  // It knows only files that belong to a crate, so fences get one, which depends on the project's.
  setUp({ root, scratch }) {
    const manifest = join(root, 'Cargo.toml')
    const name =
      existsSync(join(root, 'src/lib.rs')) &&
      existsSync(manifest) &&
      /^name\s*=\s*"(.+)"/m.exec(readFileSync(manifest, 'utf8'))?.[1]
    const uses = name ? `${name} = { path = ${JSON.stringify(root)} }` : ''
    const own = write(
      join(scratch, 'crate/Cargo.toml'),
      `[package]\nname = "${SNIPPET}"\nversion = "0.0.0"\nedition = "2021"\n[workspace]\n[dependencies]\n${uses}\n`,
    )
    const main = write(join(scratch, 'crate/src/main.rs'), '')
    const options = {
      linkedProjects: [manifest, own].filter(existsSync),
      checkOnSave: false,
      cachePriming: { enable: false },
      hover: { links: { enable: false }, memoryLayout: { enable: false }, dropGlue: { enable: false } },
    }
    return {
      initializationOptions: options,
      settings: { 'rust-analyzer': options },
      env: { CARGO_NET_OFFLINE: 'true', CARGO_TARGET_DIR: join(scratch, 'target'), RUSTUP_AUTO_INSTALL: '0' },
      snippet: () => main,
    }
  },
  litters: ['Cargo.lock'],
  reportsStatus: true,
  guess: /\{unknown\}/,
}

/** A server of the user's own may read any file of its kind, and those that commonly configure one. */
function ownServer(extension: string): Preset {
  const sources = new RegExp(`\\.(?:${extension.replace(/[.+]/g, '\\$&')}|json|ya?ml|toml|lock)$`)
  return { commands: [], install: '', languages: {}, sources }
}

export function presetFor({ preset, root, command, extension }: Server, lang: string): Preset {
  if (!preset) return ownServer(extension || lang)
  return preset === 'typescript' ? typescript(root, command) : { python, clangd, go, rust }[preset]
}
