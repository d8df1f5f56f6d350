import { join } from 'node:path'
import type { Preset } from '../../lsp/preset.js'
import { writeWhole } from '../../project/files.js'
import { run } from '../../project/processes.js'
import { SNIPPET } from '../../project/scratch.js'
import { fromGoDoc } from './docs.js'
import { moduleOf, OFFLINE } from './packages.js'

/** A module's `go` line limits the language, so ours names the Go that is installed. */
function ownModule(scratch: string): string {
  const { output = '' } = run(['go', 'version'], { cwd: scratch, env: OFFLINE })
  const folder = join(scratch, 'module')
  writeWhole(join(folder, 'go.mod'), `module example\n\ngo ${/go(\d+\.\d+)/.exec(output)?.[1] ?? '1.18'}\n`)
  return folder
}

/** Those of `go vet` and the like. They only warn, and we read no warnings. Some analyse every package that is imported. */
const ANALYSES =
  `asmdecl assign atomic atomicalign bools buildtag cgocall composites copylocks deepequalerrors embed errorsas
  httpresponse ifaceassert infertypeargs loopclosure lostcancel nilfunc nilness printf shift simplifycompositelit
  simplifyrange simplifyslice sortslice stdmethods stringintconv structtag testinggoroutine tests timeformat unmarshal
  unreachable unsafeptr unusedparams unusedresult unusedwrite`.split(/\s+/)

export const presetFor = (): Preset => ({
  commands: [['gopls', 'serve']],
  install: 'go install golang.org/x/tools/gopls@latest',
  setUp({ root, scratch }) {
    const isModule = moduleOf(root) !== undefined
    const home = isModule ? root : ownModule(scratch)
    const analyses = Object.fromEntries(ANALYSES.map((name) => [name, false]))
    // With no delay at all, gopls skips the pass that checks a file which is not on disk.
    const gopls = { linksInHover: false, verboseWorkDoneProgress: true, diagnosticsDelay: '1ms', analyses }
    return {
      initializationOptions: gopls,
      settings: { gopls },
      // As Go sets it, the collector lets the heap grow to twice what is in use.
      env: { ...OFFLINE, GOGC: process.env.GOGC ?? '60' },
      workspaceFolders: isModule ? [root] : [root, home],
      // A folder is a package, so each fence has its own.
      fencePath: (extension, count) => join(home, `${SNIPPET}_${count}`, `${SNIPPET}.${extension}`),
    }
  },
  knownError: { go: 'package main\n\nvar wrong int = "one"\n' },
  notInBuild: /^No packages found for open file/,
  // Work that the next text made needless, its own `go mod tidy`, and hovers on what the code's own errors leave unknown.
  harmless:
    /context canceled|\btidy: |go mod tidy|no package data for|package does not import|no (?:identifier|object) found/,
  diagnosticsProgress: /diagnosing opened files/i,
  hoverFormat: { docsToMarkdown: fromGoDoc, guess: /invalid type/ },
})
