package org.hilbench.supply;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** How one family of supplies spells each command. A reply that makes no sense is an IllegalArgumentException. */
enum Dialect {
    DP800("Rigol", "DP8", 5555, 3),
    SPD3303X("Siglent", "SPD3303X", 5025, 2),
    E36300("Keysight", "E363", 5025, 3);

    private static final int SIGLENT_COUPLED = 1 << 3;

    final String maker;
    final int port;
    final int channels;
    private final String modelPrefix;

    /** A query, and how to read its reply. */
    record Question<T>(String query, Function<String, T> meaning) {}

    Dialect(String maker, String modelPrefix, int port, int channels) {
        this.maker = maker;
        this.modelPrefix = modelPrefix;
        this.port = port;
        this.channels = channels;
    }

    /** Whether this reply to {@code *IDN?} is from the family. */
    boolean identifies(String identity) {
        String[] fields = identity.toUpperCase(Locale.ROOT).split(",", -1);
        return fields.length >= 2
                && fields[0].strip().startsWith(maker.toUpperCase(Locale.ROOT))
                && fields[1].strip().startsWith(modelPrefix);
    }

    /** The pause between commands. The SPD3303X loses those that come sooner; the figure is from its users. */
    Duration commandGap() {
        return Duration.ofMillis(this == SPD3303X ? 100 : 0);
    }

    Duration replyDelay() {
        return Duration.ofMillis(this == SPD3303X ? 10 : 0);
    }

    String setVolts(int channel, double volts) {
        return setting("VOLT", channel, volts);
    }

    String setLimit(int channel, double amps) {
        return setting("CURR", channel, amps);
    }

    String output(int channel, boolean on) {
        String state = on ? "ON" : "OFF";
        return switch (this) {
            case DP800 -> ":OUTP CH" + channel + "," + state;
            case SPD3303X -> "OUTP CH" + channel + "," + state;
            case E36300 -> "OUTP " + state + ",(@" + channel + ")";
        };
    }

    Question<Boolean> isOn(int channel) {
        return switch (this) {
            case DP800 -> new Question<>(":OUTP? CH" + channel, reply -> either(reply, "ON", "OFF"));
            case SPD3303X -> siglentStatus(1 << (3 + channel));
            case E36300 -> new Question<>("OUTP? (@" + channel + ")", reply -> either(reply, "\\+?1", "\\+?0"));
        };
    }

    /** For an output that is on. Unregulated counts as limiting, since the voltage is not the set one either. */
    Question<Boolean> isLimiting(int channel) {
        return switch (this) {
            case DP800 -> new Question<>(":OUTP:CVCC? CH" + channel, reply -> either(reply, "CC|UR", "CV"));
            case SPD3303X -> siglentStatus(1 << (channel - 1));
            case E36300 ->
                new Question<>("STAT:QUES:INST:ISUM" + channel + ":COND?", reply -> (Integer.parseInt(reply) & 3) != 2);
        };
    }

    /** Whether the channels are in series or in parallel, where the family's status tells. */
    Optional<Question<Boolean>> isCoupled() {
        return this == SPD3303X ? Optional.of(siglentStatus(SIGLENT_COUPLED)) : Optional.empty();
    }

    /** Measures {@code VOLT} or {@code CURR}. */
    Question<Double> measure(String quantity, int channel) {
        String query = switch (this) {
            case DP800 -> ":MEAS:" + quantity + "? CH" + channel;
            case SPD3303X -> "MEAS:" + quantity + "? CH" + channel;
            case E36300 -> "MEAS:" + quantity + "? (@" + channel + ")";
        };
        return new Question<>(query, Dialect::number);
    }

    /** The oldest entry of the error queue, if there is one. */
    Question<Optional<String>> nextError() {
        return new Question<>(
                "SYST:ERR?",
                reply -> Integer.parseInt(reply.split("[,\\s]", -1)[0]) == 0 ? Optional.empty() : Optional.of(reply));
    }

    private String setting(String quantity, int channel, double value) {
        String number = String.format(Locale.ROOT, "%.3f", Math.abs(value));
        return switch (this) {
            case DP800 -> ":SOUR" + channel + ":" + quantity + " " + number;
            case SPD3303X -> "CH" + channel + ":" + quantity + " " + number;
            case E36300 -> quantity + " " + number + ",(@" + channel + ")";
        };
    }

    private static Question<Boolean> siglentStatus(int bit) {
        return new Question<>(
                "SYST:STAT?", reply -> (Integer.parseInt(reply.replaceFirst("^0[xX]", ""), 16) & bit) != 0);
    }

    private static boolean either(String reply, String yes, String no) {
        if (!reply.matches(yes) && !reply.matches(no)) {
            throw new IllegalArgumentException(reply);
        }
        return reply.matches(yes);
    }

    private static double number(String reply) {
        double value = new BigDecimal(reply).doubleValue();
        // SCPI writes infinity and NaN as 9.9E37 and 9.91E37.
        if (Math.abs(value) > 1e37) {
            throw new IllegalArgumentException(reply);
        }
        return value;
    }
}
