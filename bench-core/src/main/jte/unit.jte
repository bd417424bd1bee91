@import org.hilbench.history.Standing
@import org.hilbench.record.Attachment
@import org.hilbench.record.StepRecord
@import org.hilbench.record.UnitRecord
@import org.hilbench.report.LedMap
@import org.hilbench.report.page.Plot
@import org.hilbench.report.page.Text
@import org.hilbench.report.html.UnitPage
@param UnitPage page
!{UnitRecord unit = page.record(); Standing standing = page.standing();}
@template.page.layout(title = standing.word() + " · " + unit.part() + " " + Text.line(unit.serial()), simulated = unit.simulated(), content = @`
<header>
<div>
<p class="soft">${unit.part()} test report, serial</p>
<h1>${Text.line(unit.serial())}</h1>
</div>
<p class="verdict ${standing.word()}">${standing.word()}</p>
</header>
<p class="lead">${standing.summary()}</p>
@if(standing.cause() != null)
<p class="cause">${standing.cause()}</p>
@endif
@template.page.facts(facts = page.headline(), tiles = true)
@if(page.leds() != null)
<h2>LEDs</h2>
<p>${page.leds().summary()}</p>
$unsafe{page.leds().svg()}
<p class="soft">A failed LED is dark and has a cross. One with a dashed edge was not judged.</p>
@for(String note : LedMap.notChecked(unit))
<p>${note}</p>
@endfor
@endif
@if(!page.others().table().rows().isEmpty())
<h2>Other attempts on this unit</h2>
@template.page.links(links = page.others())
@endif
@if(!page.faults().isEmpty())
<h2>Steps without a verdict</h2>
<p class="soft">These steps broke down or were stopped. What they read outside a limit is marked VOID, and does not count against the part.</p>
@for(UnitPage.Section step : page.faults())
<h3>${step.title()}</h3>
<p>${step.remark()}</p>
@endfor
@endif
@if(!page.failures().isEmpty())
<h2>Failures</h2>
@for(UnitPage.Section step : page.failures())
<h3>${step.title()}</h3>
@if(!step.remark().isEmpty())
<p>${step.remark()}</p>
@endif
@template.page.table(table = step.table())
@endfor
@endif
@if(!page.notVerified().rows().isEmpty())
<h2>Not verified</h2>
<p class="soft">This rig cannot judge these limits. They are NOT_VERIFIED, and never counted as a pass.</p>
@template.page.table(table = page.notVerified())
@endif
@if(!unit.notRun().isEmpty())
<h2>Steps not run</h2>
<p>${String.join(", ", unit.notRun())}</p>
@endif
@if(!page.plots().isEmpty())
<h2>Plots</h2>
<div class="plots">
@for(Plot plot : page.plots())
@template.page.figure(plot = plot)
@endfor
</div>
@if(page.plotsLeftOut() > 0)
<p class="soft">Not plotted: ${Text.count(page.plotsLeftOut(), "more check")}. The tables cover every check.</p>
@endif
@endif
@if(!page.steps().rows().isEmpty())
<h2>Steps</h2>
@template.page.table(table = page.steps())
@endif
@if(!page.checks().rows().isEmpty())
<h2>Checks</h2>
<p class="soft">Each row shows the reading that came nearest to a limit, or went furthest beyond it. Uncertainties are expanded (k = 2). A <em>datasheet</em> limit is the maker's own, a <em>derived</em> one is worked out from the datasheet, and an <em>assumed</em> one was chosen for this test. A MARGINAL reading is too near a limit to tell, and rejects the unit.</p>
@template.page.table(table = page.checks())
@endif
@if(!page.measurements().isEmpty())
<h2 class="screen">Measurements</h2>
<p class="soft screen">Open a step to see its readings. Only open steps are printed.</p>
@for(UnitPage.Section step : page.measurements())
<details><summary>${step.title()} <span class="soft">${step.remark()}</span></summary>
@template.page.table(table = step.table())
</details>
@endfor
@endif
@if(!page.observations().rows().isEmpty() || !page.texts().rows().isEmpty())
<h2>Observations</h2>
<p class="soft">Measured, but not judged.</p>
@template.page.table(table = page.observations())
@template.page.table(table = page.texts())
@endif
@if(unit.steps().stream().anyMatch(step -> !step.attachments().isEmpty()))
<h2>Attachments</h2>
<ul>
@for(StepRecord step : unit.steps())
@for(Attachment each : step.attachments())
<li>${step.label()}: <a href="${each.file()}">${Text.line(each.name())}</a> <span class="soft">${each.sizeAndHash()}</span></li>
@endfor
@endfor
</ul>
@endif
@if(!page.notes().isEmpty())
<h2>Notes</h2>
<ul>
@for(String note : page.notes())
<li>${note}</li>
@endfor
</ul>
@endif
<h2>Traceability</h2>
@template.page.facts(facts = page.audit())
`)
