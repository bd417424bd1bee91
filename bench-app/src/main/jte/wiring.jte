@import java.util.List
@import org.hilbench.pi.Header
@import org.hilbench.pi.Pi
@import org.hilbench.wiring.sheet.Sheet
@param Sheet sheet
@template.page.layout(title = sheet.title(), content = @`
<style>
@raw
svg { display: block; width: 100%; margin: .5em 0; break-inside: avoid; } svg text { fill: var(--ink); font-size: 13px; dominant-baseline: central; }
svg .left { text-anchor: end; } svg .middle { text-anchor: middle; } svg .small { fill: var(--soft); font-size: 11px; } svg .signal { fill: currentColor; font-weight: 700; }
svg rect { fill: #fff; stroke: currentColor; stroke-width: 1.3; } svg .board { fill: var(--wash); } svg .wire { stroke-width: 3; }
svg .used rect, svg circle { fill: currentColor; } svg .used .number { fill: #fff; font-weight: 700; }
.FREE { color: #9aa3ae; } .POWER { color: var(--fail); } .GROUND { color: var(--ink); } .METERS { color: var(--first); } .PART { color: var(--pass); } .FIXTURE { color: var(--second); }
pre { padding: .6em .9em; background: var(--wash); break-inside: avoid; }
@endraw
</style>
<h1>${sheet.title()}</h1>
<h2>The header</h2>
<p>Seen from above, with the USB ports at the bottom and the edge of the board on the right. Wire it with the power off.</p>
<svg viewBox="-15 0 1030 690" role="img" aria-label="The 40 pins of the header, and where each wire goes">
<rect class="board" x="462" y="4" width="76" height="682" rx="6"/>
@for(int pin = 1; pin <= Header.PINS; pin++)
!{int side = pin % 2 == 1 ? -1 : 1; int y = 22 + (pin - 1) / 2 * 34; List<Sheet.Wire> wires = sheet.wiresAt(pin); String anchor = side < 0 ? "left" : "right";}
<g class="${wires.isEmpty() ? "FREE" : "used " + wires.get(0).role()}">
@if(!wires.isEmpty())
<path class="wire" d="M${500 + 18 * side} ${y}h${92 * side}"/>
@for(int i = 0; i < wires.size(); i++)
<text class="${anchor}" x="${500 + 118 * side}" y="${y + 14 * i - 7 * (wires.size() - 1)}"><tspan class="signal">${wires.get(i).signal()}</tspan> to ${wires.get(i).end()}${wires.get(i).through().isEmpty() ? "" : " *"}</text>
@endfor
@endif
<rect x="${487 + 18 * side}" y="${y - 13}" width="26" height="26" rx="${pin == 1 ? 0 : 13}"/>
<text class="middle number" x="${500 + 18 * side}" y="${y}">${pin}</text>
<text class="small ${anchor}" x="${500 + 46 * side}" y="${wires.isEmpty() ? y : y - 9}">${Header.name(pin)}</text>
</g>
@endfor
</svg>
@if(sheet.wires().stream().anyMatch(wire -> !wire.through().isEmpty()))
<p class="soft">* The table of wires says what this one passes through.</p>
@endif
@for(Sheet.Feed feed : sheet.feeds())
<h2>${feed.title()}</h2>
<svg viewBox="0 0 1000 160" role="img" aria-label="${feed.title()}: the circuit">
<path d="M150 40H850"/>
@if(feed.vbus())
<path d="M650 40V122H400"/><circle cx="650" cy="40" r="4"/><text class="small" x="408" y="112">VBUS</text>
@endif
<text class="left" x="142" y="40">Load rail, ${feed.rail()}</text>
<g transform="translate(${feed.vbus() ? 0 : 220})">
<path d="M230 40V100M370 40V100"/><circle cx="230" cy="40" r="4"/><circle cx="370" cy="40" r="4"/>
<rect x="265" y="30" width="70" height="20"/><text class="middle" x="300" y="16">Shunt, ${feed.shunt()}</text>
<rect class="board" x="200" y="100" width="200" height="44"/><text class="middle" x="295" y="128">${feed.meter()}</text>
<text class="small" x="236" y="90">IN+</text><text class="small" x="376" y="90">IN−</text>
</g>
@if(!feed.load().isEmpty())
<g transform="translate(${feed.vbus() ? 0 : -220})"><rect x="475" y="30" width="70" height="20"/><text class="middle" x="510" y="16">Load, ${feed.load()}</text></g>
@endif
@if(!feed.testLoad().isEmpty())
<path d="M720 40V105l-10 20M720 125v17M706 142h28M711 147h18M716 152h8"/><circle cx="720" cy="40" r="4"/>
<rect x="710" y="55" width="20" height="42"/><text x="738" y="76">Test load, ${feed.testLoad()}</text><text class="small" x="738" y="116">testLoad</text>
@endif
<rect class="board" x="850" y="18" width="130" height="44"/><text class="middle" x="915" y="40">${feed.end()}</text>
</svg>
@endfor
@template.page.table(table = sheet.straps())
<h2>Wires</h2>
@template.page.table(table = sheet.wireTable())
<h2>Parts</h2>
@template.page.table(table = sheet.partTable())
<h2>Notes</h2>
<ul>@for(String note : sheet.notes())<li>${note}</li>@endfor</ul>
<h2>config.txt</h2>
<p>Add these lines to the end of ${Pi.CONFIG}, and reboot.</p>
<pre>${String.join("\n", sheet.config())}</pre>
`)
