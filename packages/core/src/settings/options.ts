import { bundledThemes } from 'shiki/themes'
import type { LanguageRegistration, ShikiTransformer, ThemeRegistrationAny } from 'shiki/types'
import { hash } from '../base/hash.js'
import { type Mistake, START, warning } from '../base/mistakes.js'
import { suggest } from '../base/suggest.js'
import { expectOption, isRecord, OptionError } from './expect.js'
import { type HoverOptions, type HoverSettings, settleHovers } from './hovers.js'
import { bundledLanguage, type LanguageNames } from './languages.js'
import { type Popover, type PopoverOptions, readPopoverDefaults } from './popover.js'

type ThemeChoice = string | ThemeRegistrationAny

const HOOK_FORMS = ['(1)', '<1>'] as const
export type HookForm = (typeof HOOK_FORMS)[number]

/** The words that readers see. */
export interface Labels {
  /** Heads the list of notes. */
  notes: string
  /** Stands before a row number in that list. */
  line: string
  /** Names a block that has no title, to assistive technology. */
  code: string
  copy: string
  copied: string
  loading: string
  error: string
}

/** Options for rendering a block. */
export interface RenderOptions {
  /** One Shiki theme, by name or as an object. */
  theme?: ThemeChoice
  /** Several themes, usually `light` and `dark`. Wins over `theme`. */
  themes?: Record<string, ThemeChoice | undefined>
  /** Which of `themes` is written as plain `color`, as in Shiki. Default `'light'`. */
  defaultColor?: string | false
  /** Grammars of your own. Bundled languages need no listing. */
  langs?: readonly (string | LanguageRegistration | LanguageRegistration[])[]
  /** More names for languages. */
  langAlias?: Record<string, string>
  /** The language of a block that names none. */
  defaultLanguage?: string
  /** Shiki transformers. */
  transformers?: readonly ShikiTransformer[]
  /** Other tools' hooks to read too: MkDocs' `(1)`, and AsciiDoc's and Quarto's `<1>`. */
  hookForms?: readonly HookForm[]
  /** Defaults for every note's `options`. */
  popover?: PopoverOptions
  /** `'bootstrap'` emits anchors for a site's own Bootstrap 5. */
  markup?: 'default' | 'bootstrap'
  /** `false` leaves out `data-col`: smaller pages, no live hovers. */
  columns?: boolean
  /** `'warn'` shows a block with an error as written, instead of failing. */
  onError?: 'throw' | 'warn'
  /** A folder in which to keep highlighting between builds. */
  cache?: string
  /** Hovers from language servers. */
  hovers?: HoverOptions
  /** Translations of the interface text. */
  labels?: Partial<Labels>
}

/** Options, checked and with their defaults filled in. */
export interface Settings extends LanguageNames {
  theme: ThemeChoice | undefined
  themes: Record<string, ThemeChoice> | undefined
  defaultColor: string | false
  /** Equal for equal themes. */
  themeKey: string
  /** Bundled languages that every block may embed. */
  preload: string[]
  /** Equal for equal `grammars` and `preload`. */
  grammarKey: string
  transformers: readonly ShikiTransformer[]
  hookForms: readonly HookForm[]
  popover: Popover
  /** About the options themselves. */
  warnings: Mistake[]
  bootstrap: boolean
  columns: boolean
  lenient: boolean
  cache: string | undefined
  hovers: HoverSettings | undefined
  labels: Partial<Labels>
}

/** Every colour in these two reaches WCAG AA contrast, also under an anchor's tint. */
const DEFAULT_THEMES = { light: 'github-light-high-contrast', dark: 'github-dark-default' }

const holdsStrings = (value: unknown): boolean =>
  isRecord(value) && Object.values(value).every((item) => typeof item === 'string')

export function settle(options: RenderOptions): Settings {
  const { langAlias = {}, transformers = [], popover = {}, labels = {}, cache, defaultLanguage } = options
  const { markup = 'default', columns = true, onError = 'throw', hookForms = [] } = options
  expectOption('langAlias', holdsStrings(langAlias), 'an object of language names')
  expectOption('labels', holdsStrings(labels), 'an object of strings')
  expectOption('transformers', Array.isArray(transformers), 'an array')
  const areForms = Array.isArray(hookForms) && hookForms.every((form) => HOOK_FORMS.includes(form))
  expectOption('hookForms', areForms, 'an array of "(1)" and "<1>"')
  expectOption('popover', isRecord(popover), 'an object')
  expectOption('markup', markup === 'default' || markup === 'bootstrap', '"default" or "bootstrap"')
  expectOption('columns', typeof columns === 'boolean', 'true or false')
  expectOption('onError', onError === 'throw' || onError === 'warn', '"throw" or "warn"')
  expectOption('cache', !cache || typeof cache === 'string', 'the path of a folder')
  expectOption('defaultLanguage', !defaultLanguage || typeof defaultLanguage === 'string', 'a language name')
  const names = {
    ...settleLanguages(options),
    langAlias: new Map(Object.entries(langAlias).map(([alias, name]) => [alias.toLowerCase(), name.toLowerCase()])),
    defaultLanguage,
  }
  return {
    ...settleThemes(options),
    ...names,
    hovers: settleHovers(options.hovers, names),
    transformers,
    hookForms,
    ...settlePopover(popover),
    bootstrap: markup === 'bootstrap',
    columns,
    lenient: onError === 'warn',
    cache: cache || undefined,
    labels,
  }
}

function settleThemes(options: RenderOptions): Pick<Settings, 'theme' | 'themes' | 'defaultColor' | 'themeKey'> {
  const given = options.themes ?? (options.theme === undefined ? DEFAULT_THEMES : undefined)
  const entries = Object.entries(given ?? {}).filter((entry): entry is [string, ThemeChoice] => entry[1] !== undefined)
  expectOption('themes', !given || (isRecord(given) && entries.length > 0), 'an object such as {light, dark}')
  const themes = given && Object.fromEntries(entries)
  const theme = themes ? undefined : options.theme
  for (const choice of themes ? Object.values(themes) : [theme]) {
    if (typeof choice !== 'string') expectOption('theme', isRecord(choice), 'the name of a theme, or a theme object')
    else if (choice !== 'none' && !Object.hasOwn(bundledThemes, choice)) {
      const advice = suggest(choice, Object.keys(bundledThemes), 'Use the name of a theme bundled with Shiki.')
      throw new OptionError(`Unknown theme \`${choice}\`. ${advice}`)
    }
  }
  const { defaultColor = themes && !themes.light ? (Object.keys(themes)[0] as string) : 'light' } = options
  const usable = !themes || !defaultColor || defaultColor === 'light-dark()' || defaultColor in themes
  expectOption('defaultColor', usable, 'a key of `themes`, "light-dark()" or false')
  return { theme, themes, defaultColor, themeKey: hash(JSON.stringify([theme, themes, defaultColor])) }
}

function settleLanguages({ langs = [] }: RenderOptions): Pick<Settings, 'grammars' | 'preload' | 'grammarKey'> {
  expectOption('langs', Array.isArray(langs), 'an array')
  const listed = langs.flat()
  const preload = listed.filter((lang) => typeof lang === 'string')
  const grammars = listed.filter((lang) => typeof lang !== 'string')
  const unknown = preload.find((name) => !bundledLanguage(name))
  if (unknown !== undefined) throw new OptionError(`Option \`langs\`: Shiki has no language \`${unknown}\`.`)
  const whole = grammars.every((grammar) => grammar?.name && grammar.scopeName)
  expectOption('langs', whole, 'a list of language names, or of grammars with `name` and `scopeName`')
  return { grammars, preload, grammarKey: hash(JSON.stringify(listed)) }
}

function settlePopover(options: PopoverOptions): Pick<Settings, 'popover' | 'warnings'> {
  const warnings: Mistake[] = []
  const popover = readPopoverDefaults(options, (ruleId, reason) => {
    const placed = `In the \`popover\` option: ${reason}`
    if (ruleId === 'invalid-value') throw new OptionError(placed)
    warnings.push(warning(ruleId, START, placed))
  })
  return { popover, warnings }
}
