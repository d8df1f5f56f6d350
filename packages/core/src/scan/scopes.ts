/** What TextMate scopes mean to us. The names are conventions that all grammars share. */
import { memoize } from './memoize.js'
import type { Scope } from './types.js'

const within = (pattern: RegExp): ((scope: Scope) => boolean) =>
  memoize(({ stack }) => stack.some((name) => pattern.test(name)))

export const isComment = within(/^(?:(?:meta|string|keyword|punctuation(?:\.definition)?)\.)?comment(?:\.|$)/)
export const isLineComment = within(/^comment\.line/)
export const isBlockComment = within(/^comment\.block/)
/** The delimiters of a comment nested in another are only text of the outer one. */
export const isCommentDelimiter = memoize(
  ({ stack }) =>
    stack.some((name) => /^punctuation\.(?:definition\.)?comment/.test(name)) &&
    stack.filter((name) => name.startsWith('comment')).length < 2,
)
/** Unquoted "strings" are mostly shell words and YAML scalars, which hold no other text. */
export const isString = within(/^string\.(?!unquoted|comment)|^string\.unquoted\..*(?:here|block|multi)/)
/** A string that ends with its indentation, so it needs no closing mark. */
export const isBlockScalar = within(/^string\.unquoted\.block/)
export const isNestedFence = within(/^markup\.(?:fenced_code|code)\./)
export const isExpressionBrace = within(/^punctuation\.section\.embedded|^string\.other\.(?:begin|end)\.expression/)

/** The grammar names this text as one thing: `===`, `1.5`, `background-color`. */
export const isUnit = memoize(({ stack }) =>
  /^(?:constant|entity|keyword|punctuation|storage|support|variable)(?:\.|$)/.test(stack.at(-1) ?? ''),
)

/** A string with quotes, as against a heredoc or a block scalar, which mostly hold code of their own. */
export const isQuoted = within(/^string\.(?!unquoted|comment|interpolated|quoted\.heredoc|other\.link)/)
export const isInlineCode = within(/^markup\.(?:inline\.raw|raw\.code)/)
export const isPreprocessor = within(/(?:^|\.)(?:preprocessor|directive|pragma)(?:\.|$)/)
export const isDiff = within(/^source\.diff/)

const NO_NAME =
  /^(?:string|comment|punctuation|constant\.(?:numeric|character)|keyword\.(?:control|operator)|storage\.modifier)(?:\.|$)/
/** `number`, `null` and their like in JavaScript's grammars. No server answers for them, and they are many. */
const RESERVED = /^(?:support\.type\.primitive|constant\.language\.(?:null|boolean\.\w+))\.[jt]sx?$/
/** A language server may know this text: it is no comment, string, number or keyword. Code inside a string counts. */
export const isName = memoize(
  ({ stack }) =>
    ![NO_NAME, RESERVED].some((kind) => kind.test(stack.at(-1) ?? '')) &&
    !stack.some((name) => name.startsWith('comment')),
)
