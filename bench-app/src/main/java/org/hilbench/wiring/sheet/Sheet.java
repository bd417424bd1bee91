package org.hilbench.wiring.sheet;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilbench.pi.Header;
import org.hilbench.pi.Pi;
import org.hilbench.report.page.Pages;
import org.hilbench.report.page.Table;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.wiring.Wired;

/**
 * All that is needed to build one rig around one model of Pi.
 *
 * @param feeds what lies between the load rail and each measured output, or a board
 * @param config the lines of {@code config.txt}, with comments
 */
public record Sheet(
        String title,
        List<Wire> wires,
        List<Feed> feeds,
        Table straps,
        List<Wired.Item> parts,
        List<String> notes,
        List<String> config) {
    /** What a wire is for, which gives it its colour in the drawing. */
    public enum Role {
        POWER,
        GROUND,
        METERS,
        PART,
        FIXTURE
    }

    /**
     * One wire from a pin of the header.
     *
     * @param end where it ends
     * @param through what it passes on the way, or nothing
     */
    public record Wire(String signal, int pin, Role role, String end, String through) {}

    /** The labels of the circuit of one output, or of a board's rail. A part that the rig lacks has an empty label. A meter with no VBUS pin comes after the load, so that its IN− is at the output. */
    public record Feed(
            String title,
            String end,
            String rail,
            String shunt,
            String meter,
            String load,
            String testLoad,
            boolean vbus) {}

    /**
     * Works out the sheet of a valid rig file.
     *
     * @throws org.hilbench.input.InputException if this model of Pi cannot give the rig its buses
     */
    public static Sheet of(RigSetup setup, Pi pi) {
        Wires wires = new Wires(setup, pi);
        Parts parts = new Parts(setup, pi);
        return new Sheet(
                "Wiring of " + setup.file().name() + " on a " + pi.label(),
                wires.all(),
                parts.feeds(),
                parts.straps(),
                parts.all(),
                Stream.concat(parts.notes().stream(), wires.notes().stream()).toList(),
                wires.config());
    }

    public List<Wire> wiresAt(int pin) {
        return wires.stream().filter(wire -> wire.pin() == pin).toList();
    }

    public Table wireTable() {
        return new Table(
                List.of(Table.text("Signal"), Table.text("Pi"), Table.number("Header pin"), Table.text("Goes to")),
                wires.stream()
                        .map(wire -> Table.row(
                                wire.signal(),
                                Header.name(wire.pin()),
                                Integer.toString(wire.pin()),
                                wire.end() + (wire.through().isEmpty() ? "" : ", through " + wire.through())))
                        .toList(),
                "");
    }

    public Table partTable() {
        return new Table(
                List.of(Table.number("Count"), Table.text("Part"), Table.text("Use")),
                parts.stream()
                        .map(item -> Table.row(Integer.toString(item.count()), item.part(), item.use()))
                        .toList(),
                "");
    }

    /** Returns the sheet for a terminal. */
    public String text() {
        List<String> lines = new ArrayList<>(List.of(title, "", "Wires"));
        lines.addAll(columns(wireTable()));
        if (!straps.rows().isEmpty()) {
            lines.addAll(List.of("", "Meters"));
            lines.addAll(columns(straps));
        }
        lines.addAll(List.of("", "Parts"));
        parts.forEach(item ->
                lines.add(String.format(Locale.ROOT, "%5d × %s%n        %s", item.count(), item.part(), item.use())));
        lines.addAll(List.of("", "Notes"));
        notes.forEach(note -> lines.add("  " + note));
        lines.addAll(List.of("", "Add to the end of " + Pi.CONFIG + ", and reboot:", ""));
        lines.addAll(config);
        return String.join("\n", lines);
    }

    /** Returns the sheet as a page to print. */
    public String html() {
        return Pages.render("wiring.jte", this);
    }

    private static List<String> columns(Table table) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(table.columns().stream().map(Table.Column::title).toList());
        table.rows().forEach(row -> rows.add(row.cells()));
        String format = IntStream.range(0, table.columns().size())
                .mapToObj(i -> "  %" + (table.columns().get(i).kind() == Table.Kind.NUMBER ? "" : "-")
                        + rows.stream()
                                .mapToInt(row -> row.get(i).length())
                                .max()
                                .orElseThrow() + "s")
                .collect(Collectors.joining());
        return rows.stream()
                .map(row -> String.format(Locale.ROOT, format, row.toArray()).stripTrailing())
                .toList();
    }
}
