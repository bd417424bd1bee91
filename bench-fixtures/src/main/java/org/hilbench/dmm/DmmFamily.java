package org.hilbench.dmm;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.hilbench.dmm.ScpiDmm.Function;
import org.hilbench.scpi.Question;
import org.hilbench.scpi.ScpiFamily;

/** Each supported multimeter's commands and accuracy. */
public enum DmmFamily implements ScpiFamily {
    KEYSIGHT_34461A("Keysight", "34461A", 5025),
    RIGOL_DM3058("Rigol", "DM3058", 5555);

    private final String maker;
    private final String model;
    private final int port;

    /** A range, and the bound on its error for a year after calibration, in percent of the reading and of the range. */
    record Span(double fullScale, double percentOfReading, double percentOfRange) {}

    DmmFamily(String maker, String model, int port) {
        this.maker = maker;
        this.model = model;
        this.port = port;
    }

    @Override
    public String title() {
        return maker + " " + model + " multimeter";
    }

    @Override
    public int usualPort() {
        return port;
    }

    @Override
    public Optional<String> objection(String identity) {
        if (answersAs(identity)) {
            return Optional.empty();
        }
        return Optional.of(Arrays.stream(values())
                .filter(other -> other.answersAs(identity))
                .findFirst()
                .map(other -> "Set its model to "
                        + other.name().toLowerCase(Locale.ROOT).replace('_', '-') + ", or correct the host.")
                .orElse("Correct the host: that is no supported multimeter."));
    }

    /** A 34461A with early firmware calls itself Agilent's. */
    private boolean answersAs(String identity) {
        return ScpiFamily.names(identity, maker, model)
                || (this == KEYSIGHT_34461A && ScpiFamily.names(identity, "Agilent", model));
    }

    /**
     * Smallest first. The 34461A's are from data sheet 5991-1983EN, less the 10 A range, which has a jack of its own. Of
     * the DM3058's figures only the 0.015% is the maker's: the others are assumed, and meant to be on the safe side.
     */
    List<Span> spans(Function function) {
        if (this == KEYSIGHT_34461A) {
            return function == Function.VOLTS
                    ? List.of(
                            new Span(0.1, 0.0050, 0.0035),
                            new Span(1, 0.0040, 0.0007),
                            new Span(10, 0.0035, 0.0005),
                            new Span(100, 0.0045, 0.0006),
                            new Span(1000, 0.0045, 0.0010))
                    : List.of(
                            new Span(1e-4, 0.05, 0.025),
                            new Span(1e-3, 0.05, 0.006),
                            new Span(0.01, 0.05, 0.02),
                            new Span(0.1, 0.05, 0.005),
                            new Span(1, 0.1, 0.01),
                            new Span(3, 0.2, 0.02));
        }
        return function == Function.VOLTS
                ? Arrays.stream(new double[] {0.2, 2, 20, 200, 1000})
                        .mapToObj(volts -> new Span(volts, 0.015, 0.005))
                        .toList()
                : Arrays.stream(new double[] {2e-4, 2e-3, 0.02, 0.2, 2, 10})
                        .mapToObj(amps -> new Span(amps, amps < 1 ? 0.1 : 0.25, 0.02))
                        .toList();
    }

    double largestRange(Function function) {
        return spans(function).stream().mapToDouble(Span::fullScale).max().orElseThrow();
    }

    /**
     * The lines that undo any null or scaling, and set the range and the slow rate for which the accuracy holds. The
     * DM3058 is driven in its own command set, which numbers its ranges.
     */
    List<String> setUp(Function function, Span span) {
        String dc = function.keyword + ":DC";
        return this == KEYSIGHT_34461A
                ? List.of("*RST", "CONF:" + dc + " " + BigDecimal.valueOf(span.fullScale()), dc + ":NPLC 10")
                : List.of(
                        "CMDSET RIGOL",
                        "*RST",
                        ":FUNC:" + dc,
                        ":MEAS:" + dc + " " + spans(function).indexOf(span),
                        ":RATE:" + dc + " S");
    }

    /** The questions whose answers are all true while the function and the range are still as they were set. */
    List<Question<Boolean>> stillSet(Function function, Span span) {
        if (this == KEYSIGHT_34461A) {
            return List.of(new Question<>("CONF?", reply -> {
                String[] words = reply.replace("\"", "").split("[ ,]+", -1);
                return words.length > 1
                        && words[0].matches(function.keyword + "(:DC)?")
                        && Double.parseDouble(words[1]) == span.fullScale();
            }));
        }
        return List.of(
                new Question<>(":FUNC?", reply -> reply.equals(function == Function.VOLTS ? "DCV" : "DCI")),
                new Question<>(
                        ":MEAS:" + function.keyword + ":DC:RANG?",
                        reply -> Integer.parseInt(reply) == spans(function).indexOf(span)));
    }

    /**
     * How long to wait before asking for a reading. The DM3058 runs free at 2.5 readings a second and may answer with
     * its last, so the one under way and a whole one more must end first.
     */
    Duration staleness() {
        return Duration.ofMillis(this == RIGOL_DM3058 ? 900 : 0);
    }

    /** Returns a question that is true while the Front/Rear button is at these terminals, if the model has that button. */
    Optional<Question<Boolean>> usesTerminals(ScpiDmm.Terminals terminals) {
        return this == KEYSIGHT_34461A
                ? Optional.of(new Question<>("ROUT:TERM?", reply -> switch (reply) {
                    case "FRON" -> terminals == ScpiDmm.Terminals.FRONT;
                    case "REAR" -> terminals == ScpiDmm.Terminals.REAR;
                    default -> throw new IllegalArgumentException(reply);
                }))
                : Optional.empty();
    }

    Question<Double> reading(Function function) {
        return new Question<>(
                this == KEYSIGHT_34461A ? "READ?" : ":MEAS:" + function.keyword + ":DC?",
                reply -> new BigDecimal(withoutBlockHeader(reply)).doubleValue());
    }

    /**
     * A DM3058 may send a reading as an IEEE 488.2 block: {@code #}, one digit n, and n digits that give the length. That
     * length may be one too large, as it may count the line's end or a sign that is not sent.
     */
    private static String withoutBlockHeader(String reply) {
        int start = reply.matches("#[1-9].*") ? 2 + Character.digit(reply.charAt(1), 10) : 0;
        if (start == 0 || start > reply.length()) {
            return reply;
        }
        int missing = Integer.parseInt(reply.substring(2, start)) - (reply.length() - start);
        return missing == 0 || missing == 1 ? reply.substring(start).strip() : reply;
    }
}
