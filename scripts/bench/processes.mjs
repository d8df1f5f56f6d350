// What a process and all that it starts use of the machine. Needs Linux.
import { readdirSync, readFileSync } from 'node:fs'

const TICKS_PER_SECOND = 100

/** Each one's peak resident size in MB, and its seconds of processor time. */
function treeOf(pid, parentCommand) {
  try {
    const command = readFileSync(`/proc/${pid}/cmdline`, 'utf8')
    // Until it has loaded a program of its own, it shares its parent's memory, which would count twice.
    if (command === parentCommand) return []
    const memory = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0) / 1024
    const [user, system] = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1).split(' ').slice(11).map(Number)
    const children = readdirSync(`/proc/${pid}/task`).flatMap(
      (task) => readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').match(/\d+/g) ?? [],
    )
    return [
      { pid, memory, cpu: (user + system) / TICKS_PER_SECOND },
      ...children.flatMap((child) => treeOf(child, command)),
    ]
  } catch {
    // It has just ended.
    return []
  }
}

/** Returns the way to stop. That gives the largest sum of the peaks of processes that ran together, and all their time. */
export function watchProcesses(top) {
  const times = new Map()
  let memory = 0
  const timer = setInterval(() => {
    const tree = treeOf(top)
    for (const { pid, cpu } of tree) times.set(pid, cpu)
    memory = Math.max(memory, sum(tree.map((each) => each.memory)))
  }, 50)
  return () => {
    clearInterval(timer)
    return { memory, cpu: sum([...times.values()]) }
  }
}

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0)
