/** How shells prompt for a command. */
import { CMD, POWERSHELL, type Syntax } from './syntax.js'

export interface Prompt {
  pattern: RegExp
  /** Where the prompt tells which shell it is. */
  syntax?: Syntax
  /** Its sign also begins comments or output. */
  isWeak?: boolean
}

/** `(venv) ` */
const ENVIRONMENT = /^\s*(?:\([\w .:/\\-]{1,80}\) ?){0,2}/.source
/** `user@host:~/dir`, `[user@host dir]`, `~/dir` or `bash-5.2` */
const PLACE = /(?:[\w.-]+@[\w.-]+(?:[: ]\S{0,200}?)? ?|\[[^\]]{1,80}\]|~\S{0,200}? ?|(?:ba|z)?sh-[\d.]+)/.source
const ROOT = /(?:[\w.-]+@[\w.-]+(?::\S{0,200}?)?|\[[^\]]{1,80}\])#/.source
/** `C:\a.exe>log` and `C:\a 2>nul` are commands, and `C:\a -> b` is output. */
const FOLDER = /(?![^>]{0,200}(?:\.(?:exe|bat|cmd)\b| -\w))(?:[A-Za-z]:|\.\.\.)\\[^<>|"/:*?]{0,200}(?<! | [-=])/.source
const prompt = (source: string): RegExp => new RegExp(ENVIRONMENT + source)

const USER: Prompt = { pattern: prompt(`(?:${PLACE}?\\$|${ROOT})(?: |$)`) }
const PS: Prompt = {
  pattern: prompt(/(?:\[[^\]]{1,80}\]: ?){0,2}PS(?: [^>]{0,200}|:?\d*\\?)>(?:>(?= ))? ?/.source),
  syntax: POWERSHELL,
}
const DOS: Prompt = { pattern: prompt(`${FOLDER}(?: \\[[^\\]]{1,80}\\])?>(?![>&]|nul\\b) ?`), syntax: CMD }
/** After two spaces, Oh My Zsh's arrow names a folder, which only a `~` or a branch tells from a command. */
const ARROW: Prompt = {
  pattern: prompt(`(?:➜  ?(?:\\S+ git:\\(\\S+\\)(?: ✗)?|~\\S*)|${PLACE}?(?:❯|➜(?!  )))(?: |$)`),
}
/** Mostly in a container. After a host's prompt its commands are left out, since a paste would run them on the host. */
const INNER_ROOT: Prompt = { pattern: /^\s*(?:(?:ba|z)?sh-[\d.]+|[/~][\w./-]{0,200} )#(?: |$)/ }
const PERCENT: Prompt = { pattern: prompt(`${PLACE}?% (?!Total )`) }
export const HASH: Prompt = { pattern: /^\s*# /, isWeak: true }
const ANGLE: Prompt = { pattern: /^\s*> /, isWeak: true }

/** These are prompts wherever they stand. Tools print the other signs too, so those count only if they come first. */
export const CERTAIN = [USER, PS, DOS]
export const OF_CONSOLES = [...CERTAIN, INNER_ROOT, ARROW, PERCENT, ANGLE]
/** No script can begin with one of these. */
export const OF_SCRIPTS = [USER, PS]
export const OF_WINDOWS_SCRIPTS = [...CERTAIN, ANGLE]

export const indentOf = (line: string): number => line.search(/\S|$/)

/** Help texts and docstrings indent their examples, prompts and all. */
export const isExample = (line: string, margin: number): boolean => indentOf(line) > margin + 1
