@import org.hilbench.report.page.Plot
@param Plot plot
<%-- Inside a div of class "plots", two figures stand side by side. --%>
<figure class="${plot.isWide() ? "wide" : null}">
<figcaption>${plot.caption()}</figcaption>
$unsafe{plot.html()}
</figure>
