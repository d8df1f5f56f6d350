/** What TextMate scopes mean to us. The names are conventions that all grammars share. */
import { once } from './once.js'
import type { Look } from './types.js'

const within = (pattern: RegExp): ((look: Look) => boolean) =>
  once(({ scopes }) => scopes.some((scope) => pattern.test(scope)))

export const isComment = within(/^(?:(?:meta|string|keyword|punctuation(?:\.definition)?)\.)?comment(?:\.|$)/)
export const isLineComment = within(/^comment\.line/)
export const isBlockComment = within(/^comment\.block/)
/** The delimiters of a comment nested in another are only text of the outer one. */
export const isCommentDelimiter = once(
  ({ scopes }) =>
    scopes.some((scope) => /^punctuation\.(?:definition\.)?comment/.test(scope)) &&
    scopes.filter((scope) => scope.startsWith('comment')).length < 2,
)
/** Unquoted "strings" are mostly shell words and YAML scalars, which hold no other text. */
export const isString = within(/^string\.(?!unquoted|comment)|^string\.unquoted\..*(?:here|block|multi)/)
/** A string that ends with its indentation, so it needs no closing mark. */
export const isBlockScalar = within(/^string\.unquoted\.block/)
export const isNestedFence = within(/^markup\.(?:fenced_code|code)\./)
export const isExpressionBrace = within(/^punctuation\.section\.embedded|^string\.other\.(?:begin|end)\.expression/)

/** The grammar names this text as one thing: `===`, `1.5`, `background-color`. */
export const isUnit = once(({ scopes }) =>
  /^(?:constant|entity|keyword|punctuation|storage|support|variable)(?:\.|$)/.test(scopes.at(-1) ?? ''),
)

/** A string with quotes, as against a heredoc or a block scalar, which mostly hold code of their own. */
export const isQuoted = within(/^string\.(?!unquoted|comment|interpolated|quoted\.heredoc|other\.link)/)
export const isInlineCode = within(/^markup\.(?:inline\.raw|raw\.code)/)
export const isDiff = within(/^source\.diff/)

const NO_NAME =
  /^(?:string|comment|punctuation|constant\.(?:numeric|character)|keyword\.(?:control|operator)|storage\.modifier)(?:\.|$)/
/** A language server may know this text: it is no comment, string, number or keyword. Code inside a string counts. */
export const isName = once(
  ({ scopes }) => !NO_NAME.test(scopes.at(-1) ?? '') && !scopes.some((scope) => scope.startsWith('comment')),
)
