/** The Eclipse projects that jdtls opens in place of the root. They hold copies, so it cannot write to the real one. */
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs'
import { basename, dirname, join, relative, sep } from 'node:path'
import { pathToFileURL } from 'node:url'
import { readText } from '../../../../util/src/platform.js'
import type { Setup } from '../../lsp/preset.js'
import { statOf, writeWhole } from '../../project/files.js'
import { mirroredPath, mirrorIn } from '../../project/mirror.js'
import { type Folders, removeFolder } from '../../project/scratch.js'
import { itemsOf, placeOf } from './items.js'
import { foldersOf, jarsOf, type ProjectSettings, type SourceRoot, sourceRootsOf } from './project.js'
import { codeTokensOf } from './tokens.js'
import { WRAPPER } from './wrapper.js'

type Workspace = Pick<Setup, 'workspaceFolders' | 'fencePath' | 'filePath' | 'cleanUp'>

const LONGEST_NAME = 255

const escaped = (text: string): string => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`)

function entry(attributes: Record<string, string | undefined>): string {
  const written = Object.entries(attributes).map(([name, value]) => (value ? ` ${name}="${escaped(value)}"` : ''))
  return `<classpathentry${written.join('')}/>`
}

/** `linked` are its source folders besides `src`, and `others` the rest of its class path. */
function writeProject(folder: string, linked: string[], others: string[]): void {
  const links = linked.map(
    (path, at) =>
      `<link><name>src${at}</name><type>2</type><locationURI>${escaped(pathToFileURL(path).href)}</locationURI></link>`,
  )
  mkdirSync(join(folder, 'src'), { recursive: true })
  const entries = [
    // With a module's declaration among them, the sources would see only what that one requires.
    ...['', ...linked.keys()].map((at) => entry({ kind: 'src', path: `src${at}`, excluding: 'module-info.java' })),
    entry({ kind: 'con', path: 'org.eclipse.jdt.launching.JRE_CONTAINER' }),
    ...others,
    entry({ kind: 'output', path: 'bin' }),
  ]
  writeWhole(
    join(folder, '.project'),
    `<projectDescription><name>${basename(folder)}</name><natures><nature>org.eclipse.jdt.core.javanature</nature></natures><linkedResources>${links.join('')}</linkedResources></projectDescription>`,
  )
  writeWhole(join(folder, '.classpath'), `<classpath>${entries.join('')}</classpath>`)
}

/** Those whose files cannot be opened in the library: it lacks them, or an earlier root has a class of the same name. */
function apart(roots: SourceRoot[]): SourceRoot[] {
  const taken = new Set<string>()
  return roots.filter(({ path, files, isLibrary }) => {
    if (!isLibrary) return true
    const names = files.map((file) => relative(path, file)).filter((name) => name !== 'module-info.java')
    const clashes = names.some((name) => taken.has(name))
    for (const name of names) taken.add(name)
    return clashes
  })
}

export function makeWorkspace({ root, scratch }: Folders, settings: ProjectSettings): Workspace {
  const projects = join(scratch, 'projects')
  const fences = join(projects, 'fences/src')
  const copies = new Map<string, string>()
  let mirrors = 0
  /** The folder that holds the open text, if we have written that. */
  let written: string | undefined

  /** Each root has a mirror of its own, since one may lie inside another. */
  function copy({ path, files }: SourceRoot): string {
    const top = mirrorIn(scratch, ++mirrors)
    for (const file of files) {
      const to = mirroredPath(top, file)
      mkdirSync(dirname(to), { recursive: true })
      copyFileSync(file, to)
      copies.set(file, to)
    }
    return mirroredPath(top, path)
  }

  /** jdtls wants a file on disk. It stays empty, so that nothing of it gets into the index for later fences to find. */
  function place(folders: string[], name: string): string {
    const path = join(fences, ...folders, name)
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, '')
    written = join(fences, relative(fences, path).split(sep)[0] as string)
    return path
  }

  const roots = sourceRootsOf(root, settings)
  const jars = jarsOf(root, settings).map(({ path, sources }) =>
    entry({ kind: 'lib', path, sourcepath: sources, exported: 'true' }),
  )
  const library = [entry({ kind: 'src', path: '/library' })]
  writeProject(join(projects, 'library'), roots.filter(({ isLibrary }) => isLibrary).map(copy), jars)
  writeProject(join(projects, 'fences'), [], library)
  for (const [at, each] of apart(roots).entries()) writeProject(join(projects, `apart-${at}`), [copy(each)], library)

  return {
    workspaceFolders: [projects],
    fencePath(_extension, _count, { text }) {
      const { folders, name = WRAPPER } = placeOf(itemsOf(codeTokensOf(text)))
      const file = `${name}.java`
      // In the wrong place it gets an error of the compiler's, and not one of the file system's.
      const isTooLong = Buffer.byteLength(join(...folders, file)) > LONGEST_NAME
      return isTooLong ? place([], `${WRAPPER}.java`) : place(folders, file)
    },
    // One that lies outside the root, or outside the folders of its package, is opened as a fence is.
    filePath: (path) =>
      copies.get(path) ?? place(foldersOf(readText(path)), basename(path).replace(/(?:\.java)?$/, '.java')),
    async cleanUp(request) {
      if (written === undefined) return
      const [oldUri, newUri] = [written, fences].map((path) => pathToFileURL(path).href)
      const isPackage = statOf(written)?.isDirectory()
      removeFolder(written)
      written = undefined
      // jdtls looks again at a file that is closed, and at a folder that is to be renamed. Told that one is deleted, it
      // would forget it only some time later, and until then the next fence could import the package.
      if (isPackage) await request('workspace/willRenameFiles', { files: [{ oldUri, newUri }] })
    },
  }
}
