/** TypeScript's options, as a fence sets them for itself: `// @strict: false`. */

const FLAGS = `allowArbitraryExtensions allowImportingTsExtensions allowJs allowSyntheticDefaultImports
  allowUmdGlobalAccess allowUnreachableCode allowUnusedLabels alwaysStrict checkJs composite declaration declarationMap
  downlevelIteration emitDeclarationOnly emitDecoratorMetadata erasableSyntaxOnly esModuleInterop
  exactOptionalPropertyTypes experimentalDecorators forceConsistentCasingInFileNames importHelpers inlineSourceMap
  inlineSources isolatedDeclarations isolatedModules keyofStringsOnly libReplacement noEmit noEmitHelpers noEmitOnError
  noErrorTruncation noFallthroughCasesInSwitch noImplicitAny noImplicitOverride noImplicitReturns noImplicitThis
  noImplicitUseStrict noLib noPropertyAccessFromIndexSignature noResolve noStrictGenericChecks noUncheckedIndexedAccess
  noUncheckedSideEffectImports noUnusedLocals noUnusedParameters preserveConstEnums preserveSymlinks
  preserveValueImports removeComments resolveJsonModule resolvePackageJsonExports resolvePackageJsonImports
  rewriteRelativeImportExtensions skipDefaultLibCheck skipLibCheck sourceMap strict strictBindCallApply
  strictBuiltinIteratorReturn strictFunctionTypes strictNullChecks strictPropertyInitialization stripInternal
  suppressExcessPropertyErrors suppressImplicitAnyIndexErrors useDefineForClassFields useUnknownInCatchVariables
  verbatimModuleSyntax`
const LISTS = 'customConditions lib moduleSuffixes rootDirs typeRoots types'
const TEXTS = `baseUrl declarationDir ignoreDeprecations importsNotUsedAsValues jsxFactory jsxFragmentFactory
  jsxImportSource mapRoot newLine outDir outFile reactNamespace rootDir sourceRoot`

/** `undefined` for a value that the option does not take. */
type Read = (value: string | undefined) => unknown

const flag: Read = (value = 'true') => (/^(?:true|false)$/i.test(value) ? value.toLowerCase() === 'true' : undefined)
const list: Read = (value) => value?.split(/\s*,\s*/)
const oneOf =
  (values: RegExp): Read =>
  (value = '') =>
    values.test(value.toLowerCase()) ? value.toLowerCase() : undefined
const named = (names: string, read: Read): [string, Read][] => names.split(/\s+/).map((name) => [name, read])

const READERS: [string, Read][] = [
  ...named(FLAGS, flag),
  ...named(LISTS, list),
  ...named(TEXTS, (value) => value),
  ['target', oneOf(/^es(?:[356]|20\d\d|next)$/)],
  ['module', oneOf(/^(?:none|commonjs|amd|umd|system|es(?:6|20\d\d|next)|node(?:\d\d|next)|preserve)$/)],
  ['moduleResolution', oneOf(/^(?:classic|node(?:\d\d|next)?|bundler)$/)],
  ['moduleDetection', oneOf(/^(?:auto|legacy|force)$/)],
  ['jsx', oneOf(/^(?:preserve|react(?:-native|-jsx|-jsxdev)?)$/)],
]
const BY_NAME = new Map(READERS.map((entry) => [entry[0].toLowerCase(), entry]))

/** Nothing if `tag` is no option. A bare `@module` or `@jsx` is JSDoc's. */
export function readCompilerOption(
  tag: string,
  written: string | undefined,
): { name: string; value: unknown } | undefined {
  const [name, read] = BY_NAME.get(tag.toLowerCase()) ?? []
  return name && read && (written !== undefined || read === flag) ? { name, value: read(written) } : undefined
}
