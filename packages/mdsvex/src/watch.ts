/** mdsvex passes on no dependencies from its plugins, so a preprocessor of our own tells Svelte of them. */
export interface Preprocessor {
  name: string
  markup(file: { content: string; filename?: string }): { code: string; dependencies: string[] } | undefined
}

/** By document, the files that it included when it was last rendered. */
export const included = new Map<string | undefined, string[]>()

/** Goes after mdsvex in `preprocess`. The dev server then renews a page when a file that it includes is saved. */
export function watchIncludes(): Preprocessor {
  return {
    name: 'rehype-codenotes',
    markup({ content, filename }) {
      const dependencies = included.get(filename)
      return dependencies?.length ? { code: content, dependencies } : undefined
    },
  }
}
