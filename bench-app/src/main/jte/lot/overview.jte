@import org.hilbench.lot.LotPage
@param LotPage.Overview page
@template.page.layout(title = "Lots", simulated = page.simulated(), content = @`
<header>
<div>
<p class="soft">Lot report</p>
<h1>Lots</h1>
</div>
</header>
<p>${page.selection()} Each lot's own page has its Pareto of failures, test time, Cpk, histograms and control charts.</p>
@template.lot.warnings(warnings = page.warnings())
@template.page.links(links = page.lots())
`)
