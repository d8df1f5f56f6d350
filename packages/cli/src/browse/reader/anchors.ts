/** A link that was written for GitHub, such as `#Install`, finds its heading here too. */
import { looseAnchor, unescaped } from '../format.js'

function correct(): void {
  const written = unescaped(location.hash.slice(1))
  if (!written || document.getElementById(written)) return
  const anchors = [...document.querySelectorAll('main [id], main a[name]')]
  const names = anchors.flatMap((anchor) => [anchor.id, anchor.getAttribute('name')])
  const name = names.find((each) => each && looseAnchor(each) === looseAnchor(written))
  if (name && !names.includes(written)) location.replace(`#${encodeURIComponent(name)}`)
}

export function startAnchors(): void {
  addEventListener('hashchange', correct)
  correct()
}
