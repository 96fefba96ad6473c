/** The style sheet of a notebook's page. It follows the reader's light or dark theme. */
export const PAGE_STYLE = `
:root { color-scheme: light dark; --page: #fff; --ink: #1f2328; --faint: #656d76; --panel: #f6f8fa; --rule: #d8dee4;
  --accent: #0b5cad; --string: #116329; --number: #953800; --alarm: #fff0ee; }
@media (prefers-color-scheme: dark) {
  :root { --page: #14171c; --ink: #e2e6eb; --faint: #97a0ab; --panel: #1e232a; --rule: #363d47;
    --accent: #79b8ff; --string: #85d996; --number: #ffab70; --alarm: #3a1d1d; }
}
body { margin: 0; background: var(--page); color: var(--ink); font: 16px/1.6 system-ui, sans-serif; }
main, footer { max-width: 58rem; margin: 0 auto; padding: 1.5rem 3.5rem; }
footer { color: var(--faint); font-size: 0.8rem; }
h1, h2, h3 { line-height: 1.25; margin: 1.8em 0 0.6em; }
h1 { margin-top: 0.8em; }
h2 { padding-bottom: 0.25em; border-bottom: 1px solid var(--rule); }
a { color: var(--accent); }
pre, code { font: 0.875rem/1.45 ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace; font-variant-ligatures: none; }
pre { margin: 0; overflow-x: auto; }
.prose code { padding: 0.1em 0.3em; border-radius: 4px; background: var(--panel); }
.prose pre code { padding: 0; }
.prose img { max-width: 100%; }
.prose table { border-collapse: collapse; }
.prose th, .prose td { padding: 0.3em 0.8em; border: 1px solid var(--rule); }
.prose blockquote { margin-left: 0; padding-left: 1em; border-left: 3px solid var(--rule); color: var(--faint); }
.prose pre, .source { padding: 0.7rem 0.9rem; border: 1px solid var(--rule); border-radius: 6px; background: var(--panel); }
.cell { position: relative; margin: 1.2rem 0 1.8rem; }
.count { position: absolute; top: 0.75rem; right: 100%; margin-right: 0.6rem; color: var(--faint); font: 0.8rem/1.5 monospace; }
.output { margin-top: 0.7rem; padding: 0 0.9rem; overflow-x: auto; }
.output th { border-bottom: 1px solid var(--faint); }
.output tbody tr:nth-child(even) { background: var(--panel); }
.output.alarm { padding: 0.7rem 0.9rem; border-radius: 6px; background: var(--alarm); }
.katex { font-size: 1.1em; }
.katex-display { overflow: auto hidden; }
.magic, .hljs-keyword, .hljs-literal { color: var(--accent); font-weight: 600; }
.hljs-string, .hljs-regexp { color: var(--string); }
.hljs-number, .hljs-built_in { color: var(--number); }
.hljs-comment { color: var(--faint); }
@media (max-width: 40rem) { main, footer { padding: 1rem; } .count { display: none; } }
@media print { .source, .output { break-inside: avoid; } }
`;
