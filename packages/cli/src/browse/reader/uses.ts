/** The link "12 uses" in a hover, and the list that it opens. */
import { type UsesFile, type UsesInFile, usesFileOf } from '../format.js'
import { closeButton, closest, hasModifier, make, makeDialog, STEPS } from './dom.js'
import { addressOf, load, pageAt } from './site.js'

/** The page that defines something, and its `data-uses`. */
type Defined = [page: string, symbol: string]

const usesOf = async ([page, symbol]: Defined): Promise<UsesFile[string] | undefined> =>
  (await load<UsesFile>(usesFileOf(page, symbol)))?.[symbol]

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`
const countOf = (files: UsesInFile[]): number => files.reduce((sum, [, , excerpts]) => sum + excerpts.length, 0)

function definedBy({ dataset: { uses, definition = '' } }: HTMLElement): Defined | undefined {
  return uses ? [pageAt(definition), uses] : undefined
}

function sectionFor([page, path, excerpts]: UsesInFile): HTMLElement {
  const list = make('ul', {})
  for (const [row, before, name, after] of excerpts) {
    const code = make('code', {}, before, make('mark', {}, name), after)
    list.append(
      make('li', {}, make('a', { href: addressOf(page, `L${row}`) }, make('small', {}, String(row)), ' ', code)),
    )
  }
  return make('section', { style: `--browse-rows:${excerpts.length}` }, make('h3', {}, path), list)
}

let dialog: HTMLDialogElement | undefined
let shown: Defined | undefined
const linksIn = (list: HTMLElement): HTMLElement[] => [...list.querySelectorAll('a')]

function makeList(): HTMLDialogElement {
  const list = makeDialog('browse-uses', 'Uses')
  // Back then opens the list again, at the use that was chosen.
  list.addEventListener('click', (event) => {
    const link = hasModifier(event) ? undefined : closest(event, 'a')
    if (link) history.replaceState({ ...history.state, uses: [shown, linksIn(list).indexOf(link)] }, '')
  })
  list.addEventListener('keydown', (event) => {
    const step = STEPS[event.key]
    if (!step || hasModifier(event)) return
    event.preventDefault()
    const links = linksIn(list)
    links[links.indexOf(event.target as HTMLElement) + step]?.focus()
  })
  return list
}

async function showUses(defined: Defined, focused = 0): Promise<void> {
  const [name, files = []] = (await usesOf(defined)) ?? []
  dialog ??= makeList()
  shown = defined
  const where = files.length > 1 ? ` in ${files.length} files` : ''
  const title = name
    ? [`${counted(countOf(files), 'use')} of `, make('code', {}, name), where]
    : ['The index could not be loaded.']
  const body = make('div', { tabindex: '-1' })
  for (const file of files) body.append(sectionFor(file))
  dialog.replaceChildren(make('header', {}, make('h2', {}, ...title), closeButton(dialog)), body)
  if (!dialog.open) dialog.showModal()
  linksIn(dialog)[focused]?.focus()
}

/** The count comes from the index, since a page is written before the pages that use it are read. */
async function addLink(token: HTMLElement, popover: HTMLElement): Promise<void> {
  const defined = definedBy(token)
  const pane = popover.querySelector('.codenotes-pane')
  if (!defined || !pane) return
  const [page, symbol] = defined
  const link = make('a', { href: addressOf(page, `L${Number.parseInt(symbol, 10)}/uses=${symbol}`) }, 'Uses')
  link.addEventListener('click', (event) => {
    if (hasModifier(event)) return
    event.preventDefault()
    showUses(defined)
  })
  const footer = pane.querySelector(':scope > .codenotes-definition') ?? make('div', { class: 'codenotes-definition' })
  footer.append(link)
  if (!footer.isConnected) pane.append(footer)
  const [, files] = (await usesOf(defined)) ?? []
  if (files?.length === 0) link.replaceWith(make('span', {}, 'No uses'))
  else if (files) link.textContent = counted(countOf(files), 'use')
}

function onArrival(): void {
  const { uses, hasShownUses } = history.state ?? {}
  const [, symbol] = hasShownUses ? [] : (/\/uses=([\d:]+)$/.exec(location.hash) ?? [])
  if (!uses && !symbol) return
  history.replaceState({ ...history.state, uses: undefined, hasShownUses: true }, '')
  if (uses) showUses(uses[0], uses[1])
  else if (symbol) showUses([pageAt(''), symbol])
}

export function startUses(): void {
  addEventListener('codenotes:shown', (event) => {
    addLink(event.target as HTMLElement, (event as CustomEvent).detail.popover)
  })
  addEventListener('popstate', onArrival)
  addEventListener('pageshow', onArrival)
}
