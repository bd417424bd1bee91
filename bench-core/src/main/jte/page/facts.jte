@import java.util.Map
@param Map<String, String> facts
@param boolean tiles = false
<%-- Name-value pairs: one below the other, or side by side as tiles. --%>
<dl class="${tiles ? "tiles" : "facts"}">
@for(Map.Entry<String, String> fact : facts.entrySet())
<div><dt>${fact.getKey()}</dt><dd>${fact.getValue()}</dd></div>
@endfor
</dl>
