/** What the copy button leaves out of each line, so that what it copies can be run. */
import { diffMarkOf, isDiffHeader } from '../../scan/diff.js'

/** In place of a number of characters: the whole line. */
export const WHOLE_LINE = -1

/** What may stand before a prompt's sign: `(venv) `, and `user@host:~/dir` or `[user@host dir]`. */
const LEAD = /^\s*(?:\([\w.-]+\) )?(?:[\w.-]+@[\w.-]+(?:[: ]\S*?)? ?|\[[^\]]{1,80}\]|~\S*? ?|(?:ba|z)?sh-[\d.]+)?/
  .source
const NAMED_ROOT = /^\s*(?:[\w.-]+@[\w.-]+\S*?|\[[^\]]{1,80}\])#(?: |$)/.source
const WINDOWS = /^\s*(?:PS(?: [^>]{0,200})?|[A-Z]:\\[^>]{0,200})> ?/.source
/** A transcript uses the first of these that it has, since the later ones also begin comments and output. */
const SHELL_PROMPTS = [
  new RegExp(`${LEAD}[$❯➜](?: |$)|${NAMED_ROOT}|${WINDOWS}`),
  new RegExp(`${LEAD}% `),
  /^\s*# /,
  /^\s*> /,
]
const SHELLS = new Set(['shellscript', 'fish', 'nushell', 'powershell'])

/** Whether the shell would wait for more after `command`. */
function isUnfinished(command: string): boolean {
  const heredoc = /(?<!<)<<-?\s*(["']?)([A-Za-z_]\w*)\1/.exec(command)
  if (heredoc)
    return !command
      .split('\n')
      .slice(1)
      .some((line) => line.trim() === heredoc[2])
  const bare = command.replace(/\\.|'[^']*'|"(?:\\.|[^"\\])*"|(?<!\S)#.*/gs, (part) => (part[0] === '#' ? '' : '_'))
  const count = (pattern: RegExp): number => bare.match(pattern)?.length ?? 0
  const isOpen = count(/[({]|(?<=(?:^|[;&|])\s*)(?:if|for|while|until|case)\s/gm) > count(/[)}]|\b(?:fi|done|esac)\b/g)
  return isOpen || /["']|(?:[\\|`^]|&&)\s*$/.test(bare)
}

/** A longer command is not looked at as a whole, which keeps this linear. */
const LONGEST_COMMAND = 4000

function ofShell(lines: string[], prompt: RegExp): number[] {
  let command: string | undefined
  return lines.map((line) => {
    const own = prompt.exec(line)?.[0]
    const isHeredoc = command?.includes('<<') === true
    const goesOn =
      command !== undefined && (command.length > LONGEST_COMMAND ? own === undefined : isUnfinished(command))
    // A new prompt ends a command whose quote was never closed.
    if (goesOn && (own === undefined || isHeredoc || /^\s*[#>]/.test(own))) {
      const skipped = /^>(?: |$)/.exec(line)?.[0].length ?? 0
      if ((command as string).length <= LONGEST_COMMAND) command += `\n${line.slice(skipped)}`
      return skipped
    }
    command = own === undefined ? undefined : line.slice(own.length)
    return own === undefined || !command?.trim() ? WHOLE_LINE : own.length
  })
}

function ofPython(lines: string[]): number[] {
  let isInput = false
  return lines.map((line) => {
    const prompt = (isInput ? /^\s*(?:>>>|\.\.\.)(?: |$)/ : /^\s*>>>(?: |$)/).exec(line)?.[0]
    isInput = prompt !== undefined
    return prompt?.length ?? WHOLE_LINE
  })
}

/** For each line, how many characters to leave out at its start. Nothing for a block that is copied whole. */
export function skippedInCopy(
  lines: string[],
  lang: { id: string; name: string },
  isDiff = false,
): number[] | undefined {
  if (isDiff)
    return lines.map((line) => (diffMarkOf(line) === '-' || isDiffHeader(line) ? WHOLE_LINE : diffMarkOf(line).length))
  const first = lines.find((line) => !/^\s*(?:#|$)/.test(line)) ?? ''
  if (lang.id === 'python') {
    const isTranscript = (lang.name === 'pycon' ? lines : [first]).some((line) => /^\s*>>> /.test(line))
    return isTranscript ? ofPython(lines) : undefined
  }
  if (lang.id !== 'shellsession' && !(SHELLS.has(lang.id) && /^\s*\$ /.test(first))) return undefined
  const prompt = SHELL_PROMPTS.find((pattern) => lines.some((line) => pattern.test(line)))
  return prompt && ofShell(lines, prompt)
}
