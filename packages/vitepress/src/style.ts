/** Fits our blocks into the default theme. In another theme the variables are unset, and our defaults hold. */
export const STYLE = `
:where(:root) {
  --codenotes-accent: var(--vp-c-brand-1);
  --codenotes-background: var(--vp-c-bg-elv);
  --codenotes-border: var(--vp-c-divider);
  --codenotes-color: var(--vp-c-text-1);
  --codenotes-font: var(--vp-font-family-base);
  --codenotes-code-font: var(--vp-font-family-mono);
}
.vp-codenotes > figure.codenotes {
  margin: 16px 0;
}
.vp-doc [data-note-body] > p:first-child {
  margin-top: 0;
}
.vp-doc [data-note-body] > p:last-child,
[data-note-body] > .vp-codenotes:last-child > figure.codenotes {
  margin-bottom: 0;
}
.vp-code-group .blocks > .vp-codenotes:not(.active) {
  display: none;
}
.vp-code-group .blocks > .vp-codenotes > figure.codenotes,
.vp-code-block-title > .vp-codenotes > figure.codenotes {
  margin-top: 0;
  border-top: 0;
  border-top-left-radius: 0;
  border-top-right-radius: 0;
}
@media (max-width: 639px) {
  .vp-doc .vp-codenotes:not(.custom-block *, li *, blockquote *, .codenotes *, .codenotes-popover *) > figure.codenotes,
  .vp-doc .vp-code-group:not(.custom-block *) > .blocks > .vp-codenotes > figure.codenotes {
    --cn-inset: 24px;
    width: auto;
    margin-inline: -24px;
    border-inline: 0;
    border-radius: 0;
  }
}
`
