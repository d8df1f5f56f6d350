/** The script of `--browse`: addresses such as `#L12-L20`, which a shift-click on a second number makes. */

function range(): [first: number, last: number] | undefined {
  const [, first, last = first] = /^#L(\d+)(?:-L?(\d+))?$/.exec(location.hash) ?? []
  return first ? [Math.min(Number(first), Number(last)), Math.max(Number(first), Number(last))] : undefined
}

/** Returns the first of the lines. Those that held only notes are not on the page. */
function select(): Element | undefined {
  const [first, last] = range() ?? [0, -1]
  const lines = [...document.querySelectorAll('.line[id^=L]')]
  const isSelected = ({ id }: Element): boolean => first <= Number(id.slice(1)) && Number(id.slice(1)) <= last
  for (const line of lines) line.toggleAttribute('data-selected', isSelected(line))
  return lines.find(isSelected)
}

const follow = (): void => select()?.scrollIntoView()

addEventListener('hashchange', follow)
addEventListener('click', (event) => {
  const line = (event.target as Element).closest?.('.line > a[href^="#L"]')?.parentElement
  if (!line || event.ctrlKey || event.metaKey) return
  event.preventDefault()
  const from = event.shiftKey ? range()?.[0] : undefined
  const ends = [from ?? [], Number(line.id.slice(1))].flat().sort((a, b) => a - b)
  // Unlike following the link, this leaves the page where it is.
  history.replaceState(null, '', `#${[...new Set(ends)].map((number) => `L${number}`).join('-')}`)
  select()
})
follow()

export {}
