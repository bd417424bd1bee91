@import org.hilbench.report.page.Table
@param Table table
@if(!table.rows().isEmpty())
<div class="scroll"><table>
<thead><tr>@for(Table.Column column : table.columns())<th scope="col" class="${column.kind() == Table.Kind.NUMBER ? "n" : null}">${column.title()}</th>@endfor</tr></thead>
<tbody>
@for(Table.Row row : table.rows())
<tr>@for(int i = 0; i < row.cells().size(); i++)!{String cell = row.cells().get(i); Table.Kind kind = table.columns().get(i).kind();}<td class="${kind == Table.Kind.NUMBER ? "n" : kind == Table.Kind.VERDICT ? "v " + cell : null}">${cell}</td>@endfor</tr>
@endfor
</tbody>
</table></div>
@endif
@if(!table.footnote().isEmpty())
<p class="soft">${table.footnote()}</p>
@endif
