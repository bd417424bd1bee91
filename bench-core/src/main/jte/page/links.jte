@import org.hilbench.report.page.Table
@param Table.Links links
<%-- A table whose first cells lead to other reports. --%>
!{Table table = links.table();}
<div class="scroll"><table>
<thead><tr>@for(Table.Column column : table.columns())<th scope="col" class="${column.kind() == Table.Kind.NUMBER ? "n" : null}">${column.title()}</th>@endfor</tr></thead>
<tbody>
@for(int row = 0; row < table.rows().size(); row++)
!{var cells = table.rows().get(row).cells();}
<tr><td>@if(links.targets().isEmpty())${cells.get(0)}@else<a href="${links.targets().get(row)}">${cells.get(0)}</a>@endif</td>@for(int i = 1; i < cells.size(); i++)!{Table.Kind kind = table.columns().get(i).kind();}<td class="${kind == Table.Kind.NUMBER ? "n" : kind == Table.Kind.VERDICT ? "v " + cells.get(i) : null}">${cells.get(i)}</td>@endfor</tr>
@endfor
</tbody>
</table></div>
@if(!table.footnote().isEmpty())
<p class="soft">${table.footnote()}</p>
@endif
