/** How a program is started and ended, with all that it starts, on each platform. */
import { win32 } from 'node:path'

export interface Launch {
  program: string
  args: string[]
  shell: boolean
  /** In a group of its own, so that the programs which it starts can be ended with it. */
  detached: boolean
}

/** For cmd.exe. A backslash before a quote would escape it. */
function quoted(word: string): string {
  return /^[\w./\\:-]+$/.test(word) ? word : `"${word.replace(/(?<!\\)(\\+)(?="|$)/g, '$1$1').replaceAll('"', '""')}"`
}

export function launchOf(command: readonly string[], platform: NodeJS.Platform): Launch {
  const [program = '', ...args] = command
  const isWindows = platform === 'win32'
  // Windows starts npm's shims only through its shell, which takes one line.
  if (isWindows && /\.(?:cmd|bat)$/i.test(program))
    return { program: command.map(quoted).join(' '), args: [], shell: true, detached: false }
  return { program, args, shell: false, detached: !isWindows }
}

/** Windows has no groups to signal. By its full path, since it would look for a bare name in the project first. */
export function treeKiller(pid: number, env: NodeJS.ProcessEnv): [program: string, args: string[]] {
  return [win32.join(env.SystemRoot ?? 'C:\\Windows', 'System32/taskkill.exe'), ['/pid', String(pid), '/t', '/f']]
}
