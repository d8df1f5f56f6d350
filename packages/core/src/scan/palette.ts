/** Turns scopes into the colours of every theme at once, so that a block is scanned only once. */
import {
  applyColorReplacements,
  flatTokenVariants,
  getTokenStyleObject,
  type HighlighterCore,
  normalizeTheme,
  stringifyTokenStyle,
} from 'shiki/core'
import { Theme } from 'shiki/textmate'
import { bundledThemes } from 'shiki/themes'
import type { CodeToTokensOptions, ThemeRegistrationAny, ThemeRegistrationResolved, TokenStyles } from 'shiki/types'
import { defaultOf } from '../base/default-of.js'
import type { Settings } from '../settings/options.js'
import type { Frame, Scope } from './types.js'

export interface Palette {
  frame: Frame
  /** The loaded themes, as Shiki's own functions take them. */
  shikiOptions: CodeToTokensOptions
  scopeOf(scopes: readonly string[]): Scope
  /** How many scope paths it remembers. */
  size(): number
}

type ScopePath = NonNullable<Parameters<Theme['match']>[0]>

/** A node in the tree of scope paths seen so far. */
interface Node {
  parent: Node | null
  scopeName: string
  colours: TokenStyles[]
  children?: Map<string, Node>
  scope?: Scope
}

/** TextMate's value for "the rule leaves the font style alone". */
const FONT_STYLE_NOT_SET = -1
const NO_THEME = 'none'

async function loadTheme(theme: string | ThemeRegistrationAny): Promise<ThemeRegistrationResolved | typeof NO_THEME> {
  if (theme === NO_THEME) return theme
  if (typeof theme !== 'string') return normalizeTheme({ name: 'custom', ...structuredClone(theme) })
  return normalizeTheme(defaultOf(await bundledThemes[theme as keyof typeof bundledThemes]()))
}

/** A theme as a function from a scope path, and its parent's colours, to its own. */
function painter(
  theme: ThemeRegistrationResolved | typeof NO_THEME,
): (path: Node | null, outer: TokenStyles) => TokenStyles {
  if (theme === NO_THEME) return () => ({})
  const rules = Theme.createFromRawTheme(theme)
  const colours = rules.getColorMap()
  return (path, outer) => {
    // Matching reads only `parent` and `scopeName`.
    const rule = rules.match(path as unknown as ScopePath | null)
    if (!rule) return outer
    return {
      color: rule.foregroundId
        ? applyColorReplacements(colours[rule.foregroundId], theme.colorReplacements)
        : outer.color,
      fontStyle: rule.fontStyle === FONT_STYLE_NOT_SET ? outer.fontStyle : rule.fontStyle,
    }
  }
}

export async function createPalette(
  { theme, themes, defaultColor }: Settings,
  highlighter: HighlighterCore,
): Promise<Palette> {
  const entries = Object.entries(themes ?? { only: theme as string }).sort(
    ([a], [b]) => Number(b === defaultColor) - Number(a === defaultColor),
  )
  const names = entries.map(([name]) => name)
  const loaded = await Promise.all(entries.map(([, value]) => loadTheme(value)))
  const byName = <T>(values: T[]): Record<string, T> =>
    Object.fromEntries(names.map((name, index) => [name, values[index] as T]))
  const shikiOptions = (themes ? { themes: byName(loaded), defaultColor } : { theme: loaded[0] }) as CodeToTokensOptions
  const { themeName = '', rootStyle, fg, bg } = highlighter.codeToTokens('', { ...shikiOptions, lang: 'text' })
  const painters = loaded.map(painter)
  const root: Node = { parent: null, scopeName: '', colours: painters.map((paint) => paint(null, {})) }
  const styles = new Map<string, string>()
  let size = 0

  function styleOf(colours: TokenStyles[]): string {
    const key = colours.map(({ color, fontStyle }) => `${color} ${fontStyle}`).join()
    let style = styles.get(key)
    if (style === undefined) {
      const token = { content: '', offset: 0, variants: byName(colours) }
      style = stringifyTokenStyle(
        themes
          ? (flatTokenVariants(token, names, '--shiki-', defaultColor).htmlStyle ?? {})
          : getTokenStyleObject(colours[0] as TokenStyles),
      )
      styles.set(key, style)
    }
    return style
  }

  function childOf(parent: Node, scopeName: string): Node {
    parent.children ??= new Map()
    const known = parent.children.get(scopeName)
    if (known) return known
    const node: Node = {
      parent: parent === root ? null : parent,
      scopeName,
      colours: [],
      children: undefined,
      scope: undefined,
    }
    node.colours = painters.map((paint, index) => paint(node, parent.colours[index] as TokenStyles))
    parent.children.set(scopeName, node)
    size++
    return node
  }

  return {
    frame: { themeName, style: rootStyle || (fg ? `background-color:${bg};color:${fg}` : '') },
    shikiOptions,
    size: () => size,
    scopeOf(scopes) {
      const node = scopes.reduce(childOf, root)
      node.scope ??= { stack: scopes, style: styleOf(node.colours) }
      return node.scope
    },
  }
}
