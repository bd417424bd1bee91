@import org.hilbench.lot.LotPage
@import org.hilbench.report.page.Plot
@param LotPage page
@template.page.layout(title = page.title(), simulated = page.simulated(), content = @`
<header>
<div>
<p class="soft">Lot report</p>
<h1>${page.title()}</h1>
</div>
</header>
@template.lot.warnings(warnings = page.warnings())
@template.page.facts(facts = page.headline(), tiles = true)
@template.page.facts(facts = page.facts())
<h2>Plans and limits</h2>
@template.page.table(table = page.files())
@if(!page.corrections().rows().isEmpty())
<h2>Attempts that count otherwise than recorded</h2>
<p class="soft">A confirmed failure counts however its attempt ended, and stands until a pass repeats its check. A golden check that misses voids the attempts since the last good one.</p>
@template.page.table(table = page.corrections())
@endif
@if(!page.grades().rows().isEmpty())
<h2>Grades</h2>
<p class="soft">Each good unit counts once, by its last pass.</p>
@template.page.table(table = page.grades())
@endif
@template.lot.sites(yields = page.siteYields(), means = page.siteMeans())
<h2>Pareto of failures</h2>
@if(page.pareto() == null)
<p>No unit failed.</p>
@else
<p class="soft">Each unit that ever failed counts once, under the first check that failed it. A failure outside this lot counts too if it lowers a yield here, and the list of attempts shows it.</p>
@template.page.figure(plot = page.pareto())
@template.page.table(table = page.failures())
@endif
<h2>Capability, worst first</h2>
<p class="soft">Each line shows a parameter's worst case, by the lower of Cpk and Ppk, and counts the units that any of its cases rejected. The figures are from each unit's first attempt with a verdict, failed units included. The indices presume a stable, roughly normal process; 1.33 is a customary least.</p>
@template.page.table(table = page.parameters())
@if(!page.measurements().rows().isEmpty())
<details><summary>Every case of each parameter</summary>
@template.page.table(table = page.measurements())
</details>
@endif
@if(!page.noise().rows().isEmpty())
<h2>Only the rig's noise</h2>
<p class="soft">These readings should be zero, and the rig cannot tell them from zero. Their indices describe the meters, and not the part.</p>
@template.page.table(table = page.noise())
@endif
<h2>Errors and aborts</h2>
@if(page.errors().rows().isEmpty())
<p>There were none.</p>
@else
<p class="soft">These attempts say nothing about the part. They are in no yield and no statistic.</p>
@template.page.table(table = page.errors())
@endif
<h2>Test time</h2>
@template.page.table(table = page.times())
<details><summary>By step</summary>
@template.page.table(table = page.stepTimes())
</details>
@if(!page.notVerified().rows().isEmpty())
<h2>Not verified</h2>
<p class="soft">The rig could not resolve these limits. They are no passes, and have no capability.</p>
@template.page.table(table = page.notVerified())
@endif
@if(!page.texts().rows().isEmpty() || !page.attachments().rows().isEmpty())
<h2>Texts and attachments</h2>
<p class="soft">From each unit's first attempt with a verdict.</p>
@template.page.table(table = page.texts())
@template.page.table(table = page.attachments())
@endif
<h2>Histograms and control charts</h2>
<p class="soft">${page.chartsNote()}</p>
@for(int i = 0; i < page.charts().size(); i++)
<details open="${i < 3}"><summary>${page.charts().get(i).title()}</summary>
<div class="plots">
@for(Plot plot : page.charts().get(i).plots())
@template.page.figure(plot = plot)
@endfor
</div>
</details>
@endfor
<h2>Attempts</h2>
<p class="soft">By serial and then in order. Use the browser's search to find a serial.</p>
<details open="${page.attempts().table().rows().size() <= 100}"><summary>The attempts</summary>
@template.page.links(links = page.attempts())
</details>
`)
