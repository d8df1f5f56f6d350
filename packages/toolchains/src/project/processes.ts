/** Starts and ends other programs. On Windows, cross-spawn runs npm's shims, which Node alone cannot. */
import { type ChildProcess, type ChildProcessWithoutNullStreams, spawnSync } from 'node:child_process'
import { win32 } from 'node:path'
import spawn from 'cross-spawn'
import { whileWorking } from './idle.js'

export interface SpawnOptions {
  cwd: string
  /** Added to our own. */
  env?: Record<string, string>
}

const IS_WINDOWS = process.platform === 'win32'

const optionsFor = ({ cwd, env }: SpawnOptions): object => ({ cwd, env: { ...process.env, ...env }, windowsHide: true })

/** Waits for a short command. With no `output`, it has failed. */
export function run(
  [program = '', ...args]: readonly string[],
  where: SpawnOptions,
): { output: string | undefined; errorText: string } {
  const limits = { encoding: 'utf8', maxBuffer: 2 ** 28, timeout: 60_000 } as const
  const { status, stdout, stderr, error } = spawn.sync(program, args, { ...optionsFor(where), ...limits })
  return { output: status === 0 ? stdout.trim() : undefined, errorText: error?.message ?? stderr.trim() }
}

/** In a process group of its own, so that `killTree` also ends the programs that it starts. */
export function startServer(
  [program = '', ...args]: readonly string[],
  where: SpawnOptions,
): ChildProcessWithoutNullStreams {
  return spawn(program, args, { ...optionsFor(where), detached: !IS_WINDOWS }) as ChildProcessWithoutNullStreams
}

/** The same for a program that we wait for. That is no pause, after which servers would start anew. */
export function start(command: readonly string[], where: SpawnOptions): ChildProcessWithoutNullStreams {
  const child = startServer(command, where)
  whileWorking(new Promise((done) => child.once('exit', done).once('error', done)))
  return child
}

/** Windows has no groups to signal. By its full path, since it would look for a bare name in the project first. */
export function treeKiller(pid: number, env: NodeJS.ProcessEnv): [program: string, args: string[]] {
  return [win32.join(env.SystemRoot ?? 'C:\\Windows', 'System32/taskkill.exe'), ['/pid', String(pid), '/t', '/f']]
}

/** At once and by force, since this may be our own process's last act. */
export function killTree({ pid, exitCode, signalCode }: ChildProcess): void {
  try {
    if (pid && !IS_WINDOWS) process.kill(-pid, 'SIGKILL')
    // Windows soon gives the id of an ended process to another.
    else if (pid && exitCode === null && signalCode === null)
      spawnSync(...treeKiller(pid, process.env), { stdio: 'ignore', windowsHide: true })
  } catch {
    // It has ended already.
  }
}
