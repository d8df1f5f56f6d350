import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { GOPLS } from '../../../../core/src/features/hovers/servers/answers/dialects.js'
import { write } from '../../../../core/src/features/hovers/servers/presets/write.js'
import { type Preset, SNIPPET } from '../../lsp/preset.js'
import { upFrom } from '../../project/find.js'

const OFFLINE = { GOPROXY: 'off', GOTOOLCHAIN: 'local' }
const UNUSED = /\b(?:declared|imported(?: as \S+)?) (?:and|but) not used\b/

/** The folder of the `go.mod` that governs `root`. */
export const moduleOf = (root: string): string | undefined =>
  upFrom(root).find((folder) => existsSync(join(folder, 'go.mod')))

/** A module's `go` line limits the language, so ours names the Go that is installed. */
function ownModule(scratch: string): string {
  const { stdout } = spawnSync('go', ['version'], {
    cwd: scratch,
    env: { ...process.env, ...OFFLINE },
    timeout: 10_000,
  })
  const version = /go(\d+\.\d+)/.exec(String(stdout))?.[1] ?? '1.18'
  return dirname(write(join(scratch, 'module/go.mod'), `module example\n\ngo ${version}\n`))
}

export const go: Preset = {
  commands: [['gopls', 'serve']],
  install: 'go install golang.org/x/tools/gopls@latest',
  languages: { go: ['go', 'go'] },
  sources: /\.go$|^go\.(?:mod|sum|work)$/,
  setUp({ root, scratch }) {
    const isModule = moduleOf(root) !== undefined
    const home = isModule ? root : ownModule(scratch)
    // With no delay at all, gopls skips the pass that checks a file which is not on disk.
    const gopls = { linksInHover: false, verboseWorkDoneProgress: true, diagnosticsDelay: '1ms' }
    return {
      initializationOptions: gopls,
      settings: { gopls },
      env: OFFLINE,
      alsoOpens: isModule ? undefined : home,
      // A folder is a package, so each fence has its own.
      snippet: (extension, count) => join(home, `${SNIPPET}_${count}`, `${SNIPPET}.${extension}`),
    }
  },
  knownError: { go: 'package main\n\nvar wrong int = "one"\n' },
  excuses: ({ message }) => typeof message === 'string' && UNUSED.test(message),
  leftOut: /^No packages found for open file/,
  // Work that the next text made needless, its own `go mod tidy`, and hovers on what the code's own errors leave unknown.
  harmless: /context canceled|\btidy: |go mod tidy|no package data for|no (?:identifier|object) found/,
  diagnosesUnder: /diagnosing opened files/i,
  dialect: GOPLS,
}
