import type { ParsedConfig, TypeScript } from './types.js'

/**
 * The server gives a component that no tsconfig includes, such as a fence, none of the project's options, paths or
 * ambient types. Here the nearest one takes it in. `configErrors` gets what is wrong with each, by its folder.
 */
export function adoptComponents(ts: TypeScript, fence: string, configErrors: Map<string, string>): TypeScript {
  const ERROR = 1
  const NO_INPUTS = [18002, 18003]
  const DEFERRED = 7
  const { sys, parseJsonSourceFileConfigFileContent: parse } = ts
  const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/'))
  const isComponent = (path: string): boolean => path.endsWith('.svelte')
  /** By the path of the tsconfig that takes them in. */
  const adopted = new Map<string, string[]>()

  function nearestTo(path: string): string {
    const find = (name: string): string => ts.findConfigFile(folderOf(path), sys.fileExists, name) ?? ''
    const [tsconfig, jsconfig] = [find('tsconfig.json'), find('jsconfig.json')]
    return jsconfig.length > tsconfig.length ? jsconfig : tsconfig
  }

  function read(path: string): ParsedConfig {
    const kinds = [{ extension: 'svelte', isMixedContent: true, scriptKind: DEFERRED }]
    return parse(ts.readJsonConfigFile(path, sys.readFile), sys, folderOf(path), undefined, path, undefined, kinds)
  }

  /** A tsconfig may leave its components to one that it refers to, as Vite's does. */
  function adoptBelow(path: string, { fileNames, projectReferences = [] }: ParsedConfig): void {
    const referred = projectReferences.map(ts.resolveProjectReferencePath).filter(sys.fileExists)
    const configs = [{ path, fileNames }, ...referred.map((path) => ({ path, fileNames: read(path).fileNames }))]
    const home =
      configs.find(({ fileNames }) => fileNames.some(isComponent)) ??
      configs.find(({ fileNames }) => fileNames.length > 0)
    const included = new Set(configs.flatMap(({ fileNames }) => fileNames))
    const below = [fence, ...sys.readDirectory(folderOf(path), ['.svelte'], undefined, ['**/*'])]
    const strays = below.filter((file) => !included.has(file) && nearestTo(file) === path)
    if (strays.length > 0) adopted.set(home?.path ?? path, strays)
  }

  const parseAndAdopt: typeof parse = (json, host, folder, options, path, ...rest) => {
    const config = parse(json, host, folder, options, path, ...rest)
    if (nearestTo(path) === path) adoptBelow(path, config)
    config.fileNames.push(...(adopted.get(path) ?? []))
    const error = config.errors.find(({ category, code }) => category === ERROR && !NO_INPUTS.includes(code))
    if (error) configErrors.set(folder, `${path}: ${ts.flattenDiagnosticMessageText(error.messageText, ' ')}`)
    return config
  }
  // Its exports cannot be set.
  return { ...ts, parseJsonSourceFileConfigFileContent: parseAndAdopt }
}
