import { dirname, join, parse, relative } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Preset, Setup } from '../../lsp/preset.js'
import { FailedProof, type Server } from '../../lsp/types.js'
import { findPackage } from '../../project/find.js'
import { installCommand } from '../../project/install.js'
import { mirroredPath, mirrorIn } from '../../project/mirror.js'
import { isInside } from '../../project/paths.js'
import { type Folders, SNIPPET } from '../../project/scratch.js'
import { IN_PACKAGE, isFatal, pullDiagnostics } from './diagnostics.js'
import { hoverFormat } from './hover.js'
import { configFor, mirrorProject } from './project.js'

const NO_HOVERS = { hover: { enable: false } }
/** These explain each tag, CSS property and `{#if}` at length, in the same words on every page. */
const SETTINGS = { svelte: { plugin: { html: NO_HOVERS, css: NO_HOVERS, svelte: NO_HOVERS } } }

function installFor(root: string): string {
  const typescript = findPackage('typescript', root)?.major
  const svelte = findPackage('svelte', root) ? '' : ' svelte'
  if (typescript === undefined) return `npm install --save-dev svelte-language-server typescript@6${svelte}`
  if (typescript === 5 || typescript === 6) return `npm install --save-dev svelte-language-server${svelte}`
  // It runs on TypeScript 5 or 6 alone. Outside the project it gets a copy of its own.
  const install = `npm install --global svelte-language-server${svelte && ` && npm install --save-dev${svelte}`}`
  return findPackage('svelte-language-server', root) ? `${install} (and remove the project's own copy)` : install
}

/** The server looks for a tsconfig only inside its workspace. */
function workspaceOf(root: string): string {
  const config = configFor(root)
  return config ? dirname(config) : root
}

/**
 * For each component that it reads, the server runs the nearest configuration, unless it already has one for a folder
 * above. Packages are read at their real paths, where that would be the project's own, outside the mirror. An empty text
 * at the top of the disk gives them the default one. The hover waits until those in the mirror are loaded.
 */
const settleConfigs =
  (paths: string[]): Setup['prepare'] =>
  async (client) => {
    const documents = paths.map((path) => ({
      uri: pathToFileURL(path).href,
      languageId: 'svelte',
      version: 0,
      text: '',
    }))
    for (const textDocument of documents) await client.notify('textDocument/didOpen', { textDocument })
    await client.request('textDocument/hover', { textDocument: documents[0], position: { line: 0, character: 0 } })
    for (const textDocument of documents) await client.notify('textDocument/didClose', { textDocument })
  }

function setUp({ root, scratch }: Folders): Setup {
  const [top, workspace] = [mirrorIn(scratch), workspaceOf(root)]
  // One name for all, since the server never forgets a file.
  const name = `${SNIPPET}.svelte`
  const fence = join(root, name)
  const errors = mirrorProject(top, workspace, fence)

  function filePath(path: string): string {
    if (!findPackage('svelte', dirname(path)))
      throw new FailedProof(
        `needs Svelte in the project. Install it with: ${installCommand('npm install --save-dev svelte', root)}`,
      )
    const config = configFor(dirname(path))
    if (config && !isInside(workspace, path))
      throw new FailedProof(
        `would not use ${relative(root, config)}, which lies outside the project. Set \`root\` to a folder that holds it.`,
      )
    const error = config && errors.get(config)
    if (!error) return mirroredPath(top, path)
    const advice = /\.svelte-kit|\$app/.test(error) ? ' Run `svelte-kit sync`.' : ''
    throw new FailedProof(`cannot use ${relative(root, config)}: ${error}${advice}`)
  }

  return {
    settings: SETTINGS,
    cwd: mirroredPath(top, root),
    workspaceFolders: [mirroredPath(top, workspace)],
    prepare: settleConfigs([mirroredPath(top, fence), join(parse(root).root, name)]),
    fencePath: () => filePath(fence),
    filePath,
  }
}

export const presetFor = ({ root }: Server): Preset => ({
  commands: [['svelteserver', '--stdio']],
  install: installFor(root),
  setUp,
  // What SvelteKit generates, such as the names in `$env`. Folders that start with a dot are not watched otherwise.
  dependsOn: () => ['tsconfig.json', 'ambient.d.ts'].map((name) => join(workspaceOf(root), '.svelte-kit', name)),
  knownError: { svelte: '<script lang="ts">const wrong: number = "one"</script>' },
  notInBuild: new RegExp(`^${IN_PACKAGE}$`),
  isFatal,
  answersAtOnce: true,
  pullDiagnostics,
  hoverFormat,
})
