package org.hilbench.suite.board;

import static org.hilbench.measure.Quantities.format;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hilbench.measure.Limit;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Reading;
import org.hilbench.measure.Unit;
import org.hilbench.report.page.Text;
import org.hilbench.rig.setup.Component;
import org.hilbench.rig.setup.RigSetup;

/** Says what the test of a board finds on a rig, and what it leaves unchecked. */
final class BoardFacts {
    private static final int MOST_NAMED = 8;

    private BoardFacts() {}

    /** Returns a sentence for each thing that these steps leave unchecked. */
    static List<String> untested(RigSetup rig, Set<String> steps) {
        if (rig.file().railMeter() == null) {
            return rig.components().stream().allMatch(each -> each.leds().isEmpty())
                    ? List.of()
                    : List.of("Not checked: the LEDs' currents, which need a railMeter.");
        }
        LedBoard board = LedBoard.of(rig);
        List<Led> unseen = board.leds().stream()
                .filter(led -> !steps.contains(led.component.idOf("look")))
                .toList();
        List<Led> shorts = unseen.stream()
                .filter(led -> !led.showsShort())
                // The rest of a string still gives light.
                .filter(led -> led.file.leftByShort() > 0 || !steps.contains(led.component.idOf("light")))
                .toList();
        List<Led> bridges = unseen.stream()
                .filter(led -> neighbours(board, led).anyMatch(other -> !led.showsBridge(other)))
                .toList();
        List<String> notes = new ArrayList<>();
        if (!shorts.isEmpty()) {
            notes.add("Not checked: whether " + name(board, shorts)
                    + " is shorted. It would draw about the same current, so that takes "
                    + (shorts.stream().anyMatch(led -> led.file.leftByShort() > 0)
                            ? "a look, as does one shorted LED of a string."
                            : "a light sensor or a look."));
        }
        if (!bridges.isEmpty()) {
            notes.add("Not checked: whether " + name(board, bridges)
                    + " is bridged to a neighbour. It would draw about the same current, so that takes a look.");
        }
        LedBoard.byChip(board.leds()).stream()
                .filter(chip -> chip.get(0) instanceof SinkLed)
                .map(SinkLed::mean)
                .max(Comparator.comparingDouble(BoardFacts::span))
                .ifPresent(
                        widest -> notes.add("Not checked: a small error of R_IREF. It is found for certain only from "
                                + onAnyGoodChip(widest) + "."));
        List<String> unused = rig.components().stream()
                .filter(each -> each.leds().size() < each.wholeChain().channels())
                .map(each -> each.wholeChain().channels() - each.leds().size() + " of " + each.name())
                .toList();
        if (!unused.isEmpty()) {
            notes.add("Not checked: the outputs for which the rig file lists no LED (" + String.join(", ", unused)
                    + ").");
        }
        board.rail().doubtOfShort().ifPresent(notes::add);
        return notes;
    }

    private static Stream<Led> neighbours(LedBoard board, Led led) {
        return board.leds().stream()
                .filter(other -> Math.abs(other.output() - led.output()) == 1 && other.sharesChipWith(led));
    }

    /** Names some LEDs as the subject of a sentence, by their component if they are all that it has. */
    private static String name(LedBoard board, List<Led> some) {
        List<String> names = new ArrayList<>();
        for (Component component : board.components()) {
            List<Led> own = board.of(component).stream().filter(some::contains).toList();
            if (own.size() > 1 && own.size() == component.leds().size()) {
                names.add("any LED of " + component.name());
            } else {
                own.forEach(led -> names.add(led.name()));
            }
        }
        int last = names.size() - 1;
        return last == 0 ? names.get(0) : String.join(", ", names.subList(0, last)) + " or " + names.get(last);
    }

    static List<String> facts(LedBoard board) {
        List<String> facts = new ArrayList<>();
        for (List<Led> chip : LedBoard.byChip(board.leds())) {
            double least = chip.stream().mapToDouble(Led::leastAmps).min().orElseThrow();
            double most = chip.stream().mapToDouble(Led::mostAmps).max().orElseThrow();
            boolean assumed = chip.stream().anyMatch(led -> led.current().source() == LimitSource.ASSUMED);
            facts.add(chip.get(0).chipName() + ": the limits of its " + Text.count(chip.size(), "LED") + " lie between "
                    + format(least, Unit.AMPERE) + " and " + format(most, Unit.AMPERE) + "."
                    + (assumed ? " Where an output may be outside 1 to 3 V, they are assumed." : "")
                    + (chip.get(0) instanceof SinkLed ? " " + wrongResistor(chip) : ""));
        }
        facts.add("A test draws at most " + format(board.rail().usableAmps(), Unit.AMPERE) + ", so the LEDs are lit in "
                + Text.count(board.groups(board.leds(), 0, any -> true).size(), "group") + ". A dark board may draw "
                + format(Objects.requireNonNull(board.dark().high()), Unit.AMPERE) + ".");
        return facts;
    }

    /** The current goes as 1 / R_IREF. A good chip's mean may lie anywhere within the limit, and a typical one's is nominal. */
    private static String wrongResistor(List<Led> chip) {
        Limit mean = SinkLed.mean(chip);
        double nominal = Objects.requireNonNull(mean.nominal());
        double low = Objects.requireNonNull(mean.low());
        double high = Objects.requireNonNull(mean.high());
        return String.format(
                Locale.ROOT,
                "A wrong R_IREF is found from %.0f%% too low or %.0f%% too high on a typical chip, and from %s on any good one.",
                Math.ceil(100 * (1 - nominal / high)),
                Math.ceil(100 * (nominal / low - 1)),
                onAnyGoodChip(mean));
    }

    private static String onAnyGoodChip(Limit mean) {
        double span = span(mean);
        return String.format(
                Locale.ROOT,
                "%.0f%% too low or %.0f%% too high",
                Math.ceil(100 * (1 - 1 / span)),
                Math.ceil(100 * (span - 1)));
    }

    private static double span(Limit mean) {
        return Objects.requireNonNull(mean.high()) / Objects.requireNonNull(mean.low());
    }

    /** A good LED must pass the guard band, even if its chip's own current is at either end of its share. */
    static Optional<String> shortfall(LedBoard board) {
        Reading floor = board.rail().floor(board.noiseAmps());
        List<Led> missed = board.leds().stream()
                .filter(led -> {
                    Reading amps = RailProbe.added(floor.plus(led.nominalAmps()), floor, List.of(led));
                    return amps.uncertainty() + led.chipShareAmps() / 2 > led.roomAmps();
                })
                .toList();
        if (missed.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of("The rail meter is too coarse for "
                + missed.stream().limit(MOST_NAMED).map(Led::name).collect(Collectors.joining(", "))
                + (missed.size() > MOST_NAMED ? " and " + (missed.size() - MOST_NAMED) + " more" : "")
                + ", so a good board may not pass. Use a larger or closer shunt or a finer meter"
                + (board.rail().feedsChips() ? ", or give the chips a supply that does not go through it." : "."));
    }
}
