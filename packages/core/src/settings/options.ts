import { bundledThemes } from 'shiki/themes'
import type {
  BundledLanguage,
  BundledTheme,
  LanguageRegistration,
  ShikiTransformer,
  ThemeRegistrationAny,
} from 'shiki/types'
import { hash } from '../../../util/src/hash.js'
import { suggest } from '../../../util/src/suggest.js'
import { isRecord } from '../../../util/src/values.js'
import { type Mistake, START, warning } from '../base/mistakes.js'
import { expectOption, OptionError, type Suggested, unknownOptions } from './expect.js'
import { bundledLanguage, type LanguageNames } from './languages.js'
import { type Meta, parseMeta } from './meta.js'
import { type Popover, type PopoverOptions, readPopoverDefaults } from './popover.js'

/** A theme's name, or a theme object. */
type ThemeChoice = Suggested<BundledTheme | 'none'> | ThemeRegistrationAny

const HOOK_FORMS = ['(1)', '<1>'] as const
export type HookForm = (typeof HOOK_FORMS)[number]

/** The words that readers see. */
export interface Labels {
  /** Heads the list of notes. Default `'Notes'`. */
  notes: string
  /** Stands before a row number in that list. Default `'Line'`. */
  line: string
  /** Names a block that has no title, to assistive technology. Default `'Code'`. */
  code: string
  /** On a fold, with `{count}` for the number of its lines. Default `'{count} folded lines'`. */
  folded: string
  /** The button that goes back a step, under `notes=steps`. Default `'Previous'`. */
  previous: string
  /** The button that goes on a step. Default `'Next'`. */
  next: string
  /** Says which step shows. Default `'{step} of {count}'`. */
  step: string
  /** Names the copy button. Default `'Copy code'`. */
  copy: string
  /** Confirms a copy. Default `'Copied'`. */
  copied: string
  /** The link that ends a hover, with `hovers.definitions`. Default `'Go to definition'`. */
  definition: string
  /** Shown while a live hover is fetched. Default `'Loading…'`. */
  loading: string
  /** Shown when a live hover fails. Default `'Could not load this.'`. */
  error: string
}

const LABELS = Object.keys({
  notes: 0,
  line: 0,
  code: 0,
  folded: 0,
  previous: 0,
  next: 0,
  step: 0,
  copy: 0,
  copied: 0,
  definition: 0,
  loading: 0,
  error: 0,
} satisfies Record<keyof Labels, 0>)

/** Shiki themes, by the name of the colour scheme that each is for. */
interface Themes {
  /** For a light page. */
  light?: ThemeChoice
  /** For a dark page. */
  dark?: ThemeChoice
  [scheme: string]: ThemeChoice | undefined
}

/** The options of the steps that every block takes. */
export interface CommonOptions {
  /** One Shiki theme, by name or as an object. */
  theme?: ThemeChoice
  /** Several themes, usually `light` and `dark`, which follow the page. Wins over `theme`. */
  themes?: Themes
  /** Which of `themes` is written as plain `color`, as in Shiki. Default `'light'`. */
  defaultColor?: Suggested<'light' | 'dark' | 'light-dark()'> | false
  /** Grammars of your own. Bundled languages need no listing. */
  langs?: readonly (Suggested<BundledLanguage> | LanguageRegistration | LanguageRegistration[])[]
  /** More names for languages, such as `{conf: 'ini'}`. */
  langAlias?: Record<string, string>
  /** The language of a block that names none. */
  defaultLanguage?: Suggested<BundledLanguage | 'text'>
  /** Shiki transformers. They see the code without its hooks and definitions. */
  transformers?: readonly ShikiTransformer[]
  /** Other tools' hooks to read too: MkDocs' `(1)`, and AsciiDoc's and Quarto's `<1>`. */
  hookForms?: readonly HookForm[]
  /** Fence meta that is read before each fence's own, which wins. For example `'showLineNumbers copy=false'`. */
  defaultMeta?: string
  /** Reads what other tools put in comments: Shiki's `[!code …]`, Docusaurus's `highlight-next-line`, rustdoc's `# `. */
  notations?: boolean
  /** Defaults for every note's `options`. */
  popover?: PopoverOptions
  /** `'bootstrap'` emits anchors for a site's own Bootstrap 5. */
  markup?: 'default' | 'bootstrap'
  /** `false` leaves out `data-col`: smaller pages, no live hovers. Default `true`. */
  columns?: boolean
  /** `'warn'` shows a block with an error as written, instead of failing. Default `'throw'`. */
  onError?: 'throw' | 'warn'
  /** A folder in which to keep highlighting and servers' answers between builds. */
  cache?: string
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
  defaultMeta: Meta
  notations: boolean
  popover: Popover
  /** About the options themselves. */
  warnings: Mistake[]
  bootstrap: boolean
  columns: boolean
  lenient: boolean
  cache: string | undefined
  labels: Partial<Labels>
}

/** Every colour in these two reaches WCAG AA contrast, also under an anchor's tint. */
const DEFAULT_THEMES = { light: 'github-light-high-contrast', dark: 'github-dark-default' }

const holdsStrings = (value: unknown): boolean =>
  isRecord(value) && Object.values(value).every((item) => typeof item === 'string')

export function resolveCommonOptions(options: CommonOptions): Settings {
  const { langAlias = {}, transformers = [], popover = {}, labels = {}, cache, defaultLanguage } = options
  const { markup = 'default', columns = true, onError = 'throw', hookForms = [] } = options
  const { defaultMeta = '', notations = false } = options
  expectOption('defaultMeta', typeof defaultMeta === 'string', 'a string such as "showLineNumbers"')
  expectOption('notations', typeof notations === 'boolean', 'true or false')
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
  const warnings = unknownOptions(labels, LABELS, 'labels.')
  return {
    ...resolveLanguages(options),
    langAlias: new Map(Object.entries(langAlias).map(([alias, name]) => [alias.toLowerCase(), name.toLowerCase()])),
    defaultLanguage,
    ...resolveThemes(options),
    transformers,
    hookForms,
    defaultMeta: parseMeta(defaultMeta),
    notations,
    popover: resolvePopoverOption(popover, warnings),
    warnings,
    bootstrap: markup === 'bootstrap',
    columns,
    lenient: onError === 'warn',
    cache: cache || undefined,
    labels,
  }
}

function resolveThemes(options: CommonOptions): Pick<Settings, 'theme' | 'themes' | 'defaultColor' | 'themeKey'> {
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

function resolveLanguages({ langs = [] }: CommonOptions): Pick<Settings, 'grammars' | 'preload' | 'grammarKey'> {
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

function resolvePopoverOption(options: PopoverOptions, warnings: Mistake[]): Popover {
  return readPopoverDefaults(options, (ruleId, reason) => {
    const placed = `In the \`popover\` option: ${reason}`
    if (ruleId === 'invalid-value') throw new OptionError(placed)
    warnings.push(warning(ruleId, START, placed))
  })
}
