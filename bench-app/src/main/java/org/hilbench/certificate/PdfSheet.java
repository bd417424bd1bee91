package org.hilbench.certificate;

import com.lowagie.text.Element;
import com.lowagie.text.PageSize;
import com.lowagie.text.pdf.BaseFont;
import com.lowagie.text.pdf.PdfContentByte;
import java.awt.Color;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hilbench.history.Standing;
import org.hilbench.report.page.Table;
import org.hilbench.report.page.Text;

/** Fills one A4 page from the top. Text that has no room is cut with an ellipsis, so there is never a second page. */
final class PdfSheet {
    private static final float MARGIN = 42;
    private static final float WIDTH = PageSize.A4.getWidth() - 2 * MARGIN;
    private static final float LEADING = 1.35f;
    private static final float LABEL_WIDTH = 72;
    private static final float SMALL = 7.5f;
    private static final float CELL_GAP = 7;
    private static final Color INK = new Color(0x1B2430);
    private static final Color SOFT = new Color(0x55606E);
    private static final Color RULE = new Color(0xD5DAE1);
    private static final Color SIMULATED = new Color(0x7A3FA0);

    private final PdfContentByte page;
    private final BaseFont plain;
    private final BaseFont bold;
    private final CharsetEncoder font = Charset.forName("windows-1252").newEncoder();
    private float y = PageSize.A4.getHeight() - MARGIN;
    private float bottom = MARGIN;

    PdfSheet(PdfContentByte page) throws IOException {
        this.page = page;
        plain = BaseFont.createFont(BaseFont.HELVETICA, BaseFont.WINANSI, BaseFont.NOT_EMBEDDED);
        bold = BaseFont.createFont(BaseFont.HELVETICA_BOLD, BaseFont.WINANSI, BaseFont.NOT_EMBEDDED);
    }

    /** A word across the page, which no cropping removes, and a banner at its top. */
    void mark(String word, String banner) {
        page.setColorFill(new Color(0xF1E8F7));
        page.beginText();
        page.setFontAndSize(bold, 100);
        page.showTextAligned(Element.ALIGN_CENTER, word, MARGIN + WIDTH / 2 + 25, 380, 45);
        page.endText();
        frame(MARGIN, y - 22, WIDTH, 22, SIMULATED);
        show(banner, bold, 11, SIMULATED, MARGIN + 8, y - 15);
        y -= 32;
    }

    void title(String title, Standing standing) {
        Color color = new Color(
                switch (standing.verdict()) {
                    case PASS -> 0x17663A;
                    case FAIL -> 0xB3201A;
                    case ERROR, ABORTED -> 0x855000;
                });
        float width = bold.getWidthPoint(standing.word(), 24) + 28;
        show(title, bold, 20, INK, MARGIN, y - 26);
        frame(MARGIN + WIDTH - width, y - 38, width, 38, color);
        show(standing.word(), bold, 24, color, MARGIN + WIDTH - width + 14, y - 27);
        y -= 44;
    }

    void heading(String heading) {
        y -= 22;
        show(heading, bold, 10, INK, MARGIN, y);
        y -= 4;
        rule(INK);
    }

    void paragraph(String text, int mostLines) {
        y -= 4;
        lines(wrap(text, 9, WIDTH, mostLines), 9, MARGIN);
    }

    void facts(Map<String, String> facts, float size, int mostLines) {
        facts.forEach((name, value) -> {
            show(name, plain, size, SOFT, MARGIN, y - size * LEADING);
            lines(wrap(value, size, WIDTH - LABEL_WIDTH, mostLines), size, MARGIN + LABEL_WIDTH);
        });
    }

    /** Sets facts at the foot of the page. What comes later ends above them. */
    void footer(String heading, Map<String, String> facts) {
        int lines = facts.values().stream()
                .mapToInt(value -> wrap(value, SMALL, WIDTH - LABEL_WIDTH, 2).size())
                .sum();
        float resume = y;
        bottom = MARGIN + lines * SMALL * LEADING + 26;
        y = bottom;
        heading(heading);
        facts(facts, SMALL, 2);
        y = resume;
    }

    /** As many rows as fit, and then the count of the others followed by {@code more}. */
    void table(Table table, String more) {
        float rowHeight = 11.5f;
        int room = Math.max(1, (int) ((y - bottom) / rowHeight) - 1);
        List<Table.Row> rows =
                table.rows().size() <= room ? table.rows() : table.rows().subList(0, room - 1);
        List<List<String>> cells = new ArrayList<>();
        cells.add(table.columns().stream().map(Table.Column::title).toList());
        rows.forEach(row -> cells.add(row.cells()));
        float[] widths = widths(table.columns(), cells);
        for (int row = 0; row < cells.size(); row++) {
            y -= rowHeight;
            float x = MARGIN;
            for (int column = 0; column < widths.length; column++) {
                Table.Kind kind = table.columns().get(column).kind();
                BaseFont face = row == 0 || kind == Table.Kind.VERDICT ? bold : plain;
                String cell = wrap(cells.get(row).get(column), SMALL, widths[column] - CELL_GAP + 1, 1)
                        .get(0);
                float indent =
                        kind == Table.Kind.NUMBER ? widths[column] - CELL_GAP - face.getWidthPoint(cell, SMALL) : 0;
                show(cell, face, SMALL, INK, x + indent, y + 3);
                x += widths[column];
            }
            rule(RULE);
        }
        if (rows.size() < table.rows().size()) {
            y -= rowHeight;
            show("and " + (table.rows().size() - rows.size()) + " " + more, plain, SMALL, SOFT, MARGIN, y + 3);
        }
    }

    /** Numbers and verdicts get the room that they need, and the text columns share the rest. */
    private float[] widths(List<Table.Column> columns, List<List<String>> cells) {
        float[] widths = new float[columns.size()];
        float fixed = 0;
        float text = 0;
        for (int column = 0; column < widths.length; column++) {
            for (List<String> row : cells) {
                float needed = bold.getWidthPoint(printable(row.get(column)), SMALL) + CELL_GAP;
                widths[column] = Math.min(WIDTH / 4, Math.max(widths[column], needed));
            }
            if (stretches(columns.get(column), widths[column])) {
                text += widths[column];
            } else {
                fixed += widths[column];
            }
        }
        for (int column = 0; column < widths.length; column++) {
            if (stretches(columns.get(column), widths[column])) {
                widths[column] *= Math.max(0.3f, (WIDTH - fixed) / text);
            }
        }
        return widths;
    }

    private static boolean stretches(Table.Column column, float width) {
        return column.kind() == Table.Kind.TEXT && width > WIDTH / 10;
    }

    /** At least one line, broken at spaces where there are any. */
    private List<String> wrap(String text, float size, float width, int mostLines) {
        List<String> lines = new ArrayList<>();
        String rest = printable(text);
        do {
            int end = 0;
            for (float used = 0; end < rest.length(); end++) {
                used += plain.getWidthPoint(rest.charAt(end), size);
                if (used > width && end > 1) {
                    break;
                }
            }
            if (end < rest.length() && lines.size() == mostLines - 1) {
                lines.add(rest.substring(0, end - 2) + "…");
                break;
            }
            int space = end < rest.length() ? rest.lastIndexOf(' ', end) : -1;
            lines.add(rest.substring(0, space > 0 ? space : end));
            rest = rest.substring(space > 0 ? space + 1 : end);
        } while (!rest.isEmpty());
        return lines;
    }

    /** The standard fonts would silently drop a character that they lack, and so misname a serial. */
    private String printable(String text) {
        StringBuilder shown = new StringBuilder();
        String line = Text.line(text).replaceAll("( [nµmkM]?)Ω", "$1Ohm");
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            shown.append(font.canEncode(c) ? String.valueOf(c) : Text.escape(c));
        }
        return shown.toString();
    }

    private void lines(List<String> lines, float size, float x) {
        for (String line : lines) {
            y -= size * LEADING;
            show(line, plain, size, INK, x, y);
        }
    }

    private void show(String text, BaseFont face, float size, Color color, float x, float baseline) {
        page.setColorFill(color);
        page.beginText();
        page.setFontAndSize(face, size);
        page.setTextMatrix(x, baseline);
        page.showText(text);
        page.endText();
    }

    private void frame(float x, float low, float width, float height, Color color) {
        page.setColorStroke(color);
        page.setLineWidth(2);
        page.rectangle(x, low, width, height);
        page.stroke();
    }

    private void rule(Color color) {
        page.setColorStroke(color);
        page.setLineWidth(0.5f);
        page.moveTo(MARGIN, y);
        page.lineTo(MARGIN + WIDTH, y);
        page.stroke();
    }
}
