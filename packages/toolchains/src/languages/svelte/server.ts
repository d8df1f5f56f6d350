import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { Preset, Setup } from '../../lsp/preset.js'
import type { Server } from '../../lsp/types.js'
import { findPackage } from '../../project/find.js'
import { upFrom } from '../../project/paths.js'
import { type Folders, SNIPPET } from '../../project/scratch.js'
import { IN_PACKAGE, isUnused, pullDiagnostics } from './diagnostics.js'
import { hoverFormat } from './hover.js'
import { preloadOptions } from './preload/index.js'

const NO_HOVERS = { hover: { enable: false } }
/** These explain each tag, CSS property and `{#if}` at length, in the same words on every page. */
const SETTINGS = { svelte: { plugin: { html: NO_HOVERS, css: NO_HOVERS, svelte: NO_HOVERS } } }

function installFor(root: string): string {
  const typescript = findPackage('typescript', root)?.major
  const svelte = findPackage('svelte', root) ? '' : ' svelte'
  if (typescript === undefined) return `npm install --save-dev svelte-language-server typescript@6${svelte}`
  if (typescript === 5 || typescript === 6) return `npm install --save-dev svelte-language-server${svelte}`
  // It runs on TypeScript 5 or 6 alone. Outside the project it gets a copy of its own.
  return `npm install --global svelte-language-server${svelte && ` && npm install --save-dev${svelte}`}`
}

/** The server looks for a tsconfig only inside its workspace. */
function workspaceOf(root: string): string {
  const hasConfig = (folder: string): boolean =>
    ['tsconfig.json', 'jsconfig.json'].some((name) => existsSync(join(folder, name)))
  return upFrom(root).find(hasConfig) ?? root
}

function setUp({ root, scratch }: Folders): Setup {
  // One name for all, since the server never forgets a file.
  const fence = join(root, `${SNIPPET}.svelte`)
  return {
    settings: SETTINGS,
    env: { NODE_OPTIONS: preloadOptions(scratch, fence) },
    workspaceFolders: [workspaceOf(root)],
    fencePath: () => fence,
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
  forgives: isUnused,
  answersAtOnce: true,
  pullDiagnostics,
  hoverFormat,
})
