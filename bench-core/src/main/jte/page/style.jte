<style>
@raw
:root { --ink: #1b2430; --soft: #55606e; --rule: #d5dae1; --wash: #f4f6f8; --pass: #17663a; --fail: #b3201a; --warn: #855000; --first: #14559c; --second: #7a3fa0; }
* { box-sizing: border-box; }
body { margin: 0; color: var(--ink); background: #fff; font: 15px/1.45 system-ui, "Segoe UI", Helvetica, Arial, sans-serif; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
main { max-width: 68rem; margin: 0 auto; padding: 1.5rem; }
h1 { margin: 0; font-size: 1.7em; line-height: 1.2; white-space: pre-wrap; }
h2 { margin: 1.7em 0 .5em; padding-bottom: .2em; border-bottom: 2px solid var(--ink); font-size: 1.2em; }
h3 { margin: 1.1em 0 .2em; font-size: 1em; }
h1, h3, p, li, dd, summary, figcaption { overflow-wrap: anywhere; }
h2, h3, h2 + p, h3 + p { break-after: avoid; }
p { margin: .4em 0; }
a { color: var(--first); }
.soft { color: var(--soft); font-size: .9em; font-weight: normal; }
.simulated { margin: 0 0 1em; padding: .5em .9em; border: 2px dashed var(--second); background: #f7f0fb; }
.simulated strong { margin-right: .6em; color: var(--second); letter-spacing: .08em; }
header { display: flex; flex-wrap: wrap; gap: 1em; align-items: center; justify-content: space-between; margin-bottom: .8em; }
header > div { flex: 1 1 16em; min-width: 0; }
.PASS { color: var(--pass); } .FAIL, .MARGINAL { color: var(--fail); } .ERROR, .ABORTED, .NOT_VERIFIED, .VOID { color: var(--warn); } .OVERTURNED { color: var(--soft); }
.PASS::before { content: "✓ "; } .FAIL::before, .MARGINAL::before { content: "✗ "; } .ERROR::before { content: "! "; } .ABORTED::before { content: "■ "; } .NOT_VERIFIED::before, .VOID::before { content: "? "; }
.verdict { margin: 0; padding: .15em .7em; border: 4px solid; border-radius: .2em; font-size: 2.2em; font-weight: 700; white-space: nowrap; }
.verdict.PASS { background: #e9f6ee; } .verdict.FAIL { border-color: var(--fail); background: var(--fail); color: #fff; } .verdict.ERROR, .verdict.ABORTED, .verdict.VOID { border-style: dashed; background: #fff6e0; }
.lead { font-size: 1.1em; }
.cause { padding: .4em .8em; border-left: 4px solid var(--soft); background: var(--wash); white-space: pre-line; }
dl { margin: .8em 0; } dt { color: var(--soft); } dd { margin: 0; }
.facts { break-inside: avoid; }
.facts > div { display: grid; grid-template-columns: 10em 1fr; gap: 1em; padding: .15em 0; font-size: .9em; }
.tiles { display: flex; flex-wrap: wrap; gap: .5em 2.5em; padding: .6em 0; border-block: 1px solid var(--rule); }
.tiles dt { font-size: .85em; } .tiles dd { font-weight: 600; }
.scroll { overflow-x: auto; }
table { width: 100%; margin: .4em 0; border-collapse: collapse; font-size: .88em; font-variant-numeric: tabular-nums; }
th, td { padding: .25em .55em; border-bottom: 1px solid var(--rule); text-align: left; vertical-align: top; }
th { background: var(--wash); } tr { break-inside: avoid; }
.n { text-align: right; white-space: nowrap; } td.v { font-weight: 600; white-space: nowrap; }
details { border-bottom: 1px solid var(--rule); } summary { padding: .3em 0; cursor: pointer; }
.plots { display: grid; grid-template-columns: 1fr 1fr; gap: 1.2em 1.6em; }
figure { margin: 0; break-inside: avoid; } figure.wide { grid-column: 1 / -1; }
figcaption { margin-bottom: .2em; font-size: .92em; font-weight: 600; }
.leds { display: block; max-width: 100%; height: auto; }
.plot { display: block; width: 100%; } .plot text { fill: var(--soft); font-size: 12px; text-anchor: middle; } .plot .end { text-anchor: end; }
path { fill: none; stroke: currentColor; stroke-width: 1.3; }
.grid { color: var(--rule); stroke-width: .7; } .frame { color: var(--soft); stroke-width: 1; }
.first { color: var(--first); } .second { color: var(--second); } .reject { color: var(--fail); } .unjudged { color: var(--warn); } .limit { color: var(--pass); } .nominal { color: var(--ink); stroke-width: 1; }
.dots.first { fill: currentColor; stroke: none; } .dots.second { stroke-width: 1; } .dots.reject { stroke-width: 2.2; }
.area { fill: currentColor; fill-opacity: .6; stroke-width: .8; } .area.limit { fill-opacity: .1; } .line.limit { stroke-dasharray: 6 4; }
.legend { display: flex; flex-wrap: wrap; justify-content: center; gap: 0 1.1em; margin: .1em 0 0; padding: 0; color: var(--soft); font-size: .8em; list-style: none; }
.legend svg { width: 18px; height: 12px; margin-right: .3em; vertical-align: -1px; }
@media screen and (max-width: 44rem) { main { padding: .8rem; } .plots { grid-template-columns: 1fr; } }
@page { margin: 16mm 14mm; @bottom-right { content: "Page " counter(page) " of " counter(pages); font: 8pt sans-serif; } }
@media print { body { font-size: 9pt; } table { font-size: .82em; } main { max-width: none; padding: 0; } .scroll { overflow: visible; } .screen, details:not([open]) { display: none; } }
@endraw
</style>
