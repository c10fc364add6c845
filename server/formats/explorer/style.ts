import { colours } from '../../../theme/colours.ts';

/** The explorer's stylesheet. It is inlined in each page, where the content security policy allows it by its hash. */
export const style = `
:root {${colours}  --code: 0.8125rem/1.55 ui-monospace, 'SF Mono', Menlo, Consolas, 'Liberation Mono', monospace;
}
* { box-sizing: border-box; }
body { margin: 0; background: var(--page); color: var(--text); overflow-wrap: anywhere;
  font: 0.9375rem/1.5 system-ui, -apple-system, 'Segoe UI', Roboto, 'Liberation Sans', sans-serif; }
a { color: var(--accent); text-decoration: none; }
a:hover, .prose a { text-decoration: underline; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
h1 { margin: 0; font-size: 1.5rem; line-height: 1.25; }
h2 { margin: 0 0 0.75rem; font-size: 0.9375rem; }
p, dl, dd { margin: 0; }
code, pre, textarea, .relation { font: var(--code); }
pre { margin: 0; white-space: pre-wrap; }
bdi { white-space: pre-wrap; }
time { white-space: nowrap; }
.muted, dt, th { color: var(--muted); }
.key { color: var(--code-key); }
.string { color: var(--code-string); }
.literal { color: var(--code-number); }

header { display: flex; flex-wrap: wrap; align-items: center; gap: 0.5rem 1rem; min-height: 3.25rem;
  padding: 0.5rem max(1rem, 50% - 35rem); background: var(--surface); border-bottom: 1px solid var(--line); }
header button.danger { color: inherit; border-color: var(--line-strong); }
.brand { margin-right: auto; color: inherit; font-weight: 650; }
.brand span { color: var(--muted); font-weight: 400; }
main { max-width: 72rem; margin: auto; padding: 1.25rem 1rem 4rem; }
nav ol { display: flex; flex-wrap: wrap; margin: 0 0 0.5rem; padding: 0; list-style: none; }
nav ol a { display: inline-block; padding: 0.15rem 0; color: var(--muted); font-size: 0.875rem; }
nav li:not(:last-child)::after { content: '/'; margin: 0 0.5rem; color: var(--line-strong); }
.heading { display: flex; flex-wrap: wrap; align-items: center; gap: 0.5rem 0.75rem; margin-bottom: 1.25rem; }
.heading .button { margin-left: auto; }
.badge { padding: 0.15rem 0.625rem; border-radius: 1rem; background: var(--accent-soft); font-size: 0.8125rem; }
.columns { display: grid; gap: 1.5rem 2rem; align-items: start; }
.body, .aside { display: grid; grid-template-columns: minmax(0, 1fr); gap: 1rem; }
.row { display: flex; flex-wrap: wrap; gap: 0.5rem 1rem; }
nav.row { margin-top: 0.75rem; }

.card { padding: 1rem 1.25rem; background: var(--surface); border: 1px solid var(--line); border-radius: 10px; }
.card .card { margin-top: 0.75rem; }
.card > .prose + * { margin-top: 1rem; }
.notice { padding: 0.875rem 1.25rem; background: var(--accent-soft); border-radius: 10px; }
.notice > * + * { margin: 0.5rem 0 0; }
.notice ul { padding-left: 1.25rem; }
.notice small { color: var(--muted); white-space: nowrap; }
.refused { background: var(--danger-soft); }
.prose > * { margin: 0; }
.prose > * + * { margin-top: 0.75rem; }
.prose > :is(h1, h2, h3):not(:first-child) { margin-top: 1.5rem; }
.prose :not(pre) > code { padding: 0.1em 0.3em; background: var(--sunken); border-radius: 4px; }
.prose pre { padding: 0.75rem; background: var(--sunken); border-radius: 6px; }
.facts { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: 0.375rem 1.5rem; }
.facts > dt:has(+ dd > .scroll), .facts > dd:has(> .scroll) { grid-column: 1 / -1; }
.facts > dt:has(+ dd > .scroll) { color: inherit; font-weight: 650; }
td > .scroll { margin-top: -0.45rem; }
.facts .facts { gap: 0 0.75rem; }
.links > div { padding: 0.375rem 0; border-top: 1px solid var(--line); }
.links a, summary { display: inline-block; min-height: 1.5rem; }
.links dt { float: right; margin-left: 0.75rem; }
.links form { clear: both; gap: 0.5rem; margin: 0.5rem 0; }
.relation { color: var(--muted); font-size: 0.75rem; line-height: 1.5rem; }
.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 0.875rem; overflow-wrap: break-word; }
th, td { padding: 0.45rem 1rem 0.45rem 0; text-align: left; vertical-align: top; }
th { font-weight: 500; white-space: nowrap; }
td { max-width: 32rem; border-top: 1px solid var(--line); }

summary { display: list-item; color: var(--accent); cursor: pointer; }
.card > details { padding: 0.5rem 0; border-top: 1px solid var(--line); }
.card > details:last-child { padding-bottom: 0; }
details > form { margin: 0.75rem 0 0.5rem; }
form { display: grid; grid-template-columns: minmax(0, 1fr); gap: 0.875rem; }
label { display: grid; grid-template-columns: minmax(0, 1fr); gap: 0.25rem; }
label > span:first-child, legend { padding: 0; font-size: 0.875rem; font-weight: 500; }
fieldset { display: flex; flex-wrap: wrap; gap: 0.25rem 1.25rem; margin: 0; padding: 0.25rem 0 0; border: 0; }
.check { display: flex; align-items: center; gap: 0.5rem; min-height: 1.5rem; }
.check input { flex: none; width: 1rem; height: 1rem; margin: 0; accent-color: var(--accent); }
.error { color: var(--danger); font-size: 0.875rem; }
input, select, button, ::file-selector-button { font: inherit; }
input:not([type='checkbox'], [type='file']), select, textarea, button, .button, ::file-selector-button {
  padding: 0.35rem 0.625rem; background: var(--surface); color: var(--text);
  border: 1px solid var(--line-strong); border-radius: 6px; }
input, select { max-width: 28rem; }
textarea { resize: vertical; tab-size: 2; }
:is(input, select, textarea)[aria-invalid] { border-color: var(--danger); }
button, .button, ::file-selector-button { justify-self: start; padding: 0.3rem 0.875rem; font-size: 0.875rem; cursor: pointer; }
::file-selector-button { margin-right: 0.75rem; }
button.primary { background: var(--accent); border-color: var(--accent); color: var(--on-accent); font-weight: 550; }
button.danger { border-color: var(--danger); color: var(--danger); }

@media (min-width: 56rem) { .columns { grid-template-columns: minmax(0, 1fr) 19rem; } }
@media (pointer: coarse) { input, select, textarea { font-size: 1rem; } }
`;
