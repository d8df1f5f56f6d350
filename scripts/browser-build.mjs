// What esbuild needs to build the plugin for a browser, where there is no disk and no other program.
import { existsSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { resolve } from 'node:path'

/** Loaded late, and only for `hovers`, `include` and `cache`, which a browser refuses among the options. */
const NODE_ONLY = /\/(?:toolchains\/src\/.*|features\/with-server|include\/open|run\/stored)\.js$/

export const forBrowser = {
  name: 'for-browser',
  setup(build) {
    build.onResolve({ filter: /./ }, ({ path, resolveDir, kind, importer }) => {
      if (path === 'node:path') return { path: 'pathe', external: true }
      if (isBuiltin(path)) return { errors: [{ text: `${importer} needs ${path}, which a browser lacks.` }] }
      const file = resolve(resolveDir, path).replaceAll('\\', '/')
      if (kind === 'dynamic-import' && path.startsWith('.') && NODE_ONLY.test(file))
        return { path: 'node-only', namespace: 'node-only' }
      const twin = file.replace(/\.js$/, '.browser.ts')
      return path.startsWith('.') && twin !== file && existsSync(twin) ? { path: resolve(twin) } : undefined
    })
    build.onLoad({ filter: /./, namespace: 'node-only' }, () => ({
      contents: 'export {}; throw new Error("This part of rehype-codenotes needs Node.")',
    }))
  },
}
