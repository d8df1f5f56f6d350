/** A module's default export. Docusaurus loads us through jiti, whose `import()` may give that export itself. */
export function defaultOf<T>(module: { default: T }): T {
  return module.default ?? (module as T)
}
