import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { GOPLS } from '../answers/dialects.js'
import { type Preset, SNIPPET } from './preset.js'
import { write } from './write.js'

export const go: Preset = {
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
  dialect: GOPLS,
}
