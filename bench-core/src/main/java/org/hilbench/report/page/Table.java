package org.hilbench.report.page;

import java.util.List;

/**
 * A table of plain text.
 *
 * @param footnote such as how many rows were left out; may be empty
 */
public record Table(List<Column> columns, List<Row> rows, String footnote) {

    /** How a column's cells are set. */
    public enum Kind {
        TEXT,
        /** Right-aligned and never wrapped. */
        NUMBER,
        /** A verdict or an outcome, by its name: shown with its sign and colour. */
        VERDICT
    }

    /** A column's heading and kind. */
    public record Column(String title, Kind kind) {}

    /** One cell per column. */
    public record Row(List<String> cells) {}

    /**
     * A table whose first cells are links.
     *
     * @param targets one for each row, or none at all
     */
    public record Links(Table table, List<String> targets) {}

    public static Column text(String title) {
        return new Column(title, Kind.TEXT);
    }

    public static Column number(String title) {
        return new Column(title, Kind.NUMBER);
    }

    public static Column verdict(String title) {
        return new Column(title, Kind.VERDICT);
    }

    public static Row row(String... cells) {
        return new Row(List.of(cells));
    }
}
