/** What is particular to each server's answers. */
export interface Dialect {
  /** Its answers end with the signature. */
  isSignatureLast?: boolean
  /** What is cut from its documentation. */
  noise?: RegExp
  /** An answer that holds this is a guess. */
  guess?: RegExp
}

export const TYPESCRIPT: Dialect = {}
export const PYRIGHT: Dialect = { guess: /^\(\w+\) \w+: Unknown$/ }
export const GOPLS: Dialect = { guess: /invalid type/ }
export const RUST_ANALYZER: Dialect = { guess: /\{unknown\}/ }
export const CLANGD: Dialect = {
  isSignatureLast: true,
  // The heading, and what the signature says again.
  noise: /^(?:### |provided by |→ |Type: |Parameters: *$|- `.*` *$|Passed |Offset: |Size: ).*$/gm,
}
