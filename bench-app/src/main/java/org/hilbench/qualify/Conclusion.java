package org.hilbench.qualify;

import jakarta.json.bind.JsonbBuilder;
import jakarta.json.bind.JsonbConfig;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.hilbench.qualification.Qualification;
import org.hilbench.qualification.QualificationFile;
import org.hilbench.qualification.QualificationFile.Item;
import org.hilbench.qualification.QualificationFile.State;
import org.hilbench.report.page.Pages;
import org.hilbench.report.page.Table;
import org.hilbench.report.page.Text;
import org.hilbench.rig.setup.RigSetup;

/**
 * A finished qualification, as a file, as text and as a page.
 *
 * @param mostRigSeconds the rig time of the part that took longest
 */
public record Conclusion(QualificationFile file, double mostRigSeconds) {
    /** What no measurement of the bench can settle. */
    public static final List<String> BY_HAND = List.of(
            "Trigger an oscilloscope on the load rail's enable and on BLANK or RESET, through a boot and a run. Neither may glitch.",
            "Look at the clock and the data at the socket. There must be one clean edge for each bit.",
            "If the rig has PWMs, check their frequency during a run, and that they rest low after it.",
            "Watch the rail and the outputs while a run gets kill -9. They must go off.");

    public static Conclusion of(RigSetup rig, boolean simulated, int parts, Findings findings, double mostRigSeconds) {
        boolean sound = findings.sound();
        return new Conclusion(
                new QualificationFile(
                                QualificationFile.FORMAT,
                                rig.file().name(),
                                rig.partName(),
                                simulated,
                                LocalDate.now(ZoneOffset.UTC),
                                parts,
                                sound,
                                Qualification.settingsOf(rig),
                                sound ? List.copyOf(findings.confirms) : List.of(),
                                sound ? List.copyOf(findings.arms) : List.of(),
                                List.copyOf(findings.items),
                                "")
                        .sealed(),
                mostRigSeconds);
    }

    public String json() {
        return JsonbBuilder.create(new JsonbConfig().withFormatting(true))
                        .toJson(file)
                        .strip() + "\n";
    }

    public String html() {
        return Pages.render("qualification.jte", this);
    }

    /** Returns a line for each item, and one more for its advice. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        for (Item item : file.items()) {
            lines.add(String.format(Locale.ROOT, "  %-9s  %s: %s", word(item.state()), item.name(), item.found()));
            if (item.advice() != null) {
                lines.add("             " + item.advice());
            }
        }
        return lines;
    }

    public String verdict() {
        return word(file.sound() ? State.SOUND : State.NOT_SOUND);
    }

    public String summary() {
        return String.format(
                Locale.ROOT,
                "%s on %s: %d sound, %d not sound and %d open, in at most %.0f s of rig time a part.",
                Text.count(file.parts(), "known-good " + file.part()),
                file.rig(),
                count(State.SOUND),
                count(State.NOT_SOUND),
                count(State.OPEN),
                mostRigSeconds);
    }

    /** Returns the items in one state. */
    public Table table(State state) {
        List<Item> items =
                file.items().stream().filter(item -> item.state() == state).toList();
        int columns = items.stream().anyMatch(item -> item.advice() != null) ? 3 : 2;
        return new Table(
                List.of(Table.text("Item"), Table.text("Found"), Table.text("What to do"))
                        .subList(0, columns),
                items.stream()
                        .map(item -> new Table.Row(
                                List.of(item.name(), item.found(), Objects.requireNonNullElse(item.advice(), ""))
                                        .subList(0, columns)))
                        .toList(),
                "");
    }

    public long count(State state) {
        return file.items().stream().filter(item -> item.state() == state).count();
    }

    private static String word(State state) {
        return state.name().replace('_', ' ');
    }
}
