@import gg.jte.Content
@import org.hilbench.report.page.Text
@param String title
@param boolean simulated = false
@param String scriptHash = null
@param Content content
<%-- The frame of every report: one file that loads nothing and runs no script but the one with this hash. --%>
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:${scriptHash == null ? "" : "; script-src '" + scriptHash + "'"}">
<meta name="generator" content="HIL Bench, page format 1">
<link rel="icon" href="data:,">
<title>${simulated ? "SIMULATED · " : ""}${title}</title>
@template.page.style()
<%-- So that a loose printed sheet still says what it is about. --%>
<style>@page { @bottom-left { content: $unsafe{Text.css(title)}; font: 8pt sans-serif; } }</style>
@if(simulated)
<style>@raw@page { @top-center { content: "SIMULATED: no real part was tested"; font: bold 9pt sans-serif; } }@endraw</style>
@endif
</head>
<body>
<main>
@if(simulated)
<p class="simulated"><strong>SIMULATED</strong> These results come from a model. No real part was tested.</p>
@endif
${content}
</main>
</body>
</html>
