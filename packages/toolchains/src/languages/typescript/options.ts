/** The tsconfig that we write in a mirror. It extends the project's, and its paths lead into the mirror. */
import { dirname, join, resolve } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { createPathsMatcher } from 'get-tsconfig'
import type { Query } from '../../lsp/types.js'
import { findPackage } from '../../project/find.js'
import { type Choice, referencesOf, type Tsconfig } from './tsconfig.js'

type Options = Record<string, unknown>
/** Gives the place in the mirror of a real path. */
type ToMirror = (path: string) => string

const STRICT = `strict alwaysStrict exactOptionalPropertyTypes noFallthroughCasesInSwitch noImplicitAny noImplicitOverride
  noImplicitReturns noImplicitThis noPropertyAccessFromIndexSignature noUncheckedIndexedAccess strictBindCallApply
  strictBuiltinIteratorReturn strictFunctionTypes strictNullChecks strictPropertyInitialization useUnknownInCatchVariables`

/** For JavaScript that the project does not check itself. Nobody builds that, or ships its declarations. */
const LOOSE: Options = {
  ...Object.fromEntries(STRICT.split(/\s+/).map((name) => [name, false])),
  checkJs: true,
  declaration: false,
  isolatedDeclarations: false,
  noUnusedLocals: false,
  noUnusedParameters: false,
}

export const isJavaScript = ({ lang }: Query): boolean => lang === 'javascript' || lang === 'jsx'

const allSet = (choice: Choice | undefined, name: 'allowJs' | 'checkJs'): boolean =>
  choice?.sources.every(({ config }) => config.compilerOptions?.[name]) ?? false

/** Its types are checked only because the query says so. */
export const isLoose = (query: Query, choice: Choice | undefined): boolean =>
  Boolean(query.isCheck && query.checksTypes) && isJavaScript(query) && !allSet(choice, 'checkJs')

export const checksJs = (query: Query, choice: Choice | undefined): boolean =>
  query.project?.compilerOptions.checkJs !== false && (isLoose(query, choice) || allSet(choice, 'checkJs'))

/** What we change in the project's options, for such a query. */
export function overridesFor(query: Query, choice: Choice | undefined): Options {
  // Hovers are the better for reading untyped JavaScript, which `tsc` does only if it is told to.
  const hasJs = isJavaScript(query) || Object.keys(query.project?.files ?? {}).some((name) => /\.[cm]?jsx?$/.test(name))
  const readsJs = !choice || !query.isCheck || hasJs || allSet(choice, 'allowJs')
  return {
    allowJs: readsJs,
    // With either, a check would pass anything.
    noCheck: false,
    skipLibCheck: false,
    ...(!query.path && { noUnusedLocals: false, noUnusedParameters: false }),
    ...(isLoose(query, choice) && LOOSE),
    ...query.project?.compilerOptions,
  }
}

/** Nothing if they are wrong. Hovers then go by what the server makes of them. */
function movePaths({ path, config }: Tsconfig, toMirror: ToMirror): Options | undefined {
  const paths = config.compilerOptions?.paths
  try {
    const targetsOf = createPathsMatcher({ path, config })
    const moved = Object.entries(paths ?? {}).map(([key, { length }]) => [
      key,
      targetsOf?.(key).slice(0, length).map(toMirror),
    ])
    return paths && Object.fromEntries(moved)
  } catch {
    return undefined
  }
}

/** A file that was reached both in the mirror and at its real path would be two modules, with two sets of types. */
function optionsOf(source: Tsconfig, toMirror: ToMirror): { written: Options; moved: Options } {
  const { path, config } = source
  const written = config.compilerOptions ?? {}
  const { composite, rootDir = composite ? '.' : undefined, baseUrl, outDir, declarationDir, rootDirs } = written
  const move = (to: string | undefined): string | undefined => to && toMirror(resolve(dirname(path), to))
  const moved = {
    ...(composite && { composite: false, declaration: true }),
    baseUrl: move(baseUrl),
    // By these, a package that imports itself by name gets its sources in place of its build.
    rootDir: move(rootDir),
    outDir: move(outDir),
    declarationDir: move(declarationDir),
    rootDirs: rootDirs?.map(move),
    paths: movePaths(source, toMirror),
  }
  return { written, moved }
}

function filesOf(source: Tsconfig, toMirror: ToMirror): { files: string[]; include: string[]; exclude: string[] } {
  const { files, include, exclude, compilerOptions } = source.config
  const move = (to: string): string => toMirror(resolve(dirname(source.path), to))
  // Our `allowJs` is not to bring in more files than `tsc` has.
  const scripts = compilerOptions?.allowJs ? [] : ['js', 'jsx', 'mjs', 'cjs'].map((each) => join('/**', `*.${each}`))
  return {
    files: (files ?? []).map(move),
    include: (include ?? (files ? [] : ['**/*'])).map(move),
    exclude: [...(exclude ?? []), ...scripts].map(move),
  }
}

/** `files` are our own, which lie in `folder` or near it. */
export function configFor(
  { choice, folder, files, overrides }: { choice?: Choice; folder: string; files: string[]; overrides: Options },
  toMirror: ToMirror,
): object {
  if (!choice) {
    const types = findPackage('@types/node', folder) ? ['node'] : []
    const usual = { strict: true, target: 'esnext', module: 'preserve', jsx: 'preserve', types }
    return { compilerOptions: { ...usual, ...overrides }, files: files.map(toMirror) }
  }
  const [base, ...others] = choice.sources
  const { written, moved } = optionsOf(base, toMirror)
  const values = ({ written, moved }: ReturnType<typeof optionsOf>): Options => ({ ...written, ...moved })
  const rivals = others.map((each) => values(optionsOf(each, toMirror)))
  // `null` takes an option back.
  const disputed = Object.entries(values({ written, moved }))
    .filter(([name, value]) => rivals.some((rival) => !isDeepStrictEqual(rival[name], value)))
    .map(([name]) => [name, null])
  const own = others.length === 0 ? filesOf(base, toMirror) : { files: [], include: [] }
  return {
    extends: base.path,
    compilerOptions: { ...moved, ...Object.fromEntries(disputed), ...overrides },
    ...own,
    files: [...own.files, ...files.map(toMirror)],
    // With these, a package of the workspace need not have been built.
    references: (others.length === 0 ? referencesOf(base) : choice.sources.map(({ path }) => path)).map((path) => ({
      path,
    })),
  }
}
