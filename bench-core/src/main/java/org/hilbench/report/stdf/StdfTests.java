package org.hilbench.report.stdf;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.hilbench.measure.Quantities;
import org.hilbench.record.Attachment;
import org.hilbench.record.Measurand;
import org.hilbench.record.Measurement;
import org.hilbench.record.Observation;
import org.hilbench.record.StepRecord;
import org.hilbench.record.TextValue;
import org.hilbench.record.Verdict;
import org.hilbench.report.Wording;
import org.jspecify.annotations.Nullable;

/** Writes the results of tests as PTRs and FTRs, and keeps what their TSRs need: a few numbers per test. */
final class StdfTests {
    // TEST_FLG
    private static final int NO_RESULT = 0x02;
    private static final int UNRELIABLE = 0x04;
    private static final int NOT_EXECUTED = 0x10;
    private static final int ABORTED = 0x20;
    private static final int NO_VERDICT = 0x40;
    private static final int FAILED = 0x80;

    private final StdfRecord stdf;
    private final Map<Integer, Tally> tests = new LinkedHashMap<>();

    /** Each step's tests as the last unit ran them. Spelling every name anew would take most of a lot's time. */
    private final Map<String, Known[]> lastRun = new HashMap<>();

    private int site;

    private record Known(Measurand measurand, Tally tally) {
        boolean is(Measurand other) {
            return measurand.getClass() == other.getClass()
                    && measurand.name().equals(other.name())
                    && Objects.equals(measurand.channel(), other.channel())
                    && Objects.equals(measurand.chip(), other.chip())
                    && measurand.conditions().equals(other.conditions());
        }
    }

    private static final class Tally {
        final byte[] name;
        final int number;
        final char type;
        final int exponent;
        long executed;
        long failed;
        long values;
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        double sum;
        double squares;

        Tally(byte[] name, int number, char type, int exponent) {
            this.name = name;
            this.number = number;
            this.type = type;
            this.exponent = exponent;
        }

        void count(int flags, double value) {
            executed += (flags & NOT_EXECUTED) == 0 ? 1 : 0;
            failed += (flags & FAILED) == 0 ? 0 : 1;
            if ((flags & (NO_RESULT | UNRELIABLE)) == 0 && type == 'P') {
                values++;
                least = Math.min(least, value);
                greatest = Math.max(greatest, value);
                sum += value;
                squares += value * value;
            }
        }
    }

    StdfTests(StdfRecord stdf) {
        this.stdf = stdf;
    }

    /** Sets the site of the results to come. */
    void moveTo(int newSite) {
        site = newSite;
    }

    /** Writes a step's values and then its verdict, which also covers its plain assertions. A suspect one counts as ERROR. */
    void write(StepRecord step, boolean suspect) throws IOException {
        String label = step.label();
        Verdict verdict = suspect ? step.verdict().and(Verdict.ERROR) : step.verdict();
        boolean sound = verdict == Verdict.PASS || verdict == Verdict.FAIL;
        int unsound = NO_VERDICT | UNRELIABLE;
        int size = step.measurements().size() + step.observations().size();
        Known[] known =
                lastRun.compute(label, (same, last) -> last != null && last.length == size ? last : new Known[size]);
        int place = 0;
        for (Measurement each : step.measurements()) {
            int flags = switch (each.verdict()) {
                case PASS -> 0;
                case FAIL, MARGINAL -> FAILED;
                case NOT_VERIFIED -> NO_VERDICT;
            };
            Tally test = tally(label, known, place++, each);
            if (each.text() == null) {
                ptr(test, sound ? flags : unsound, each.value(), each.unit(), each.low(), each.high());
            } else {
                ftr(test, sound ? flags : unsound, each.text());
            }
        }
        for (Observation each : step.observations()) {
            Tally test = tally(label, known, place++, each);
            if (each.text() == null) {
                ptr(test, sound ? NO_VERDICT : unsound, each.value(), each.unit(), null, null);
            } else {
                ftr(test, sound ? NO_VERDICT : unsound, each.text());
            }
        }
        for (Attachment each : step.attachments()) {
            stdf.dtr(label + " " + Wording.attached(each));
        }
        ftr(
                label,
                switch (verdict) {
                    case PASS -> 0;
                    case FAIL -> FAILED;
                    case ERROR -> unsound;
                    case ABORTED -> NO_VERDICT | ABORTED;
                });
    }

    void writeNotRun(String label) throws IOException {
        ftr(label, NO_VERDICT | NOT_EXECUTED);
    }

    void writeSummaries() throws IOException {
        for (Tally test : tests.values()) {
            stdf.start(10, 30).u1(LotStdf.ALL_HEADS).u1(0).u1(test.type).u4(test.number);
            stdf.u4(test.executed).u4(test.failed).u4(0).cn(test.name).zeros(2);
            if (test.values == 0) {
                stdf.u1(0xFF).zeros(20).end();
            } else {
                stdf.u1(0xCC)
                        .r4(0)
                        .r4(test.least)
                        .r4(test.greatest)
                        .r4(test.sum)
                        .r4(test.squares)
                        .end();
            }
        }
    }

    private Tally tally(String step, Known[] known, int place, Measurand measurand) throws IOException {
        if (known[place] == null || !known[place].is(measurand)) {
            String name = step + " " + measurand.label() + (measurand instanceof Observation ? " (observed)" : "");
            known[place] = new Known(
                    measurand,
                    find(
                            name,
                            TestNumbers.of(step, measurand),
                            measurand.text() == null ? 'P' : 'F',
                            exponent(measurand)));
        }
        return known[place].tally;
    }

    /** Of the prefix that suits the limits or, without any, the first value. */
    private static int exponent(Measurand measurand) {
        Quantities.Scale scale;
        if (measurand instanceof Measurement judged) {
            double size = Math.max(
                    Math.abs(Objects.requireNonNullElse(judged.low(), 0.0)),
                    Math.abs(Objects.requireNonNullElse(judged.high(), 0.0)));
            scale = Quantities.scale(size == 0 ? result(judged.value()) : size, judged.unit());
        } else {
            Observation observed = (Observation) measurand;
            scale = Quantities.scale(result(observed.value()), observed.unit());
        }
        return (int) Math.round(Math.log10(scale.factor()));
    }

    /** A filler of zero would read as a perfect leakage current to a reader that ignores the flag. */
    private static double result(@Nullable Double value) {
        return value == null || !Float.isFinite(value.floatValue()) ? Double.NaN : value;
    }

    private void ptr(
            Tally test, int verdict, @Nullable Double value, String unit, @Nullable Double low, @Nullable Double high)
            throws IOException {
        double result = result(value);
        double lowLimit = Objects.requireNonNullElse(low, 0.0);
        double highLimit = Objects.requireNonNullElse(high, 0.0);
        int flags = verdict | (Double.isNaN(result) ? NO_RESULT : 0);
        test.count(flags, result);
        int side = (high != null && result > high ? 0x08 : 0) | (low != null && result < low ? 0x10 : 0);
        stdf.start(15, 10)
                .u4(test.number)
                .u1(1)
                .u1(site)
                .u1(flags)
                .u1(0xC0 | side)
                .r4(result)
                .cn(test.name)
                .zeros(1);
        stdf.u1(0x0E | (low == null ? 0x40 : 0) | (high == null ? 0x80 : 0));
        stdf.u1(test.exponent).u1(test.exponent).u1(test.exponent).r4(lowLimit).r4(highLimit);
        stdf.cn(units(unit)).zeros(11).end();
    }

    /** A reader puts the prefix of the exponent before this, and the prefix of exponent 2 is the percent sign. */
    private static String units(String unit) {
        return unit.equals("1") || unit.startsWith("1/") ? unit.substring(1) : unit;
    }

    private void ftr(String label, int flags) throws IOException {
        ftr(find(label, TestNumbers.of(label), 'F', 0), flags, null);
    }

    /** Writes a functional test. A text is its RSLT_TXT, and what was expected of the text is its PROG_TXT. */
    private void ftr(Tally test, int flags, @Nullable TextValue text) throws IOException {
        test.count(flags, Double.NaN);
        // No vector data: 26 bytes of counts and addresses, two empty pin lists, no FAIL_PIN and three empty names.
        stdf.start(15, 20).u4(test.number).u1(1).u1(site).u1(flags).u1(0xFF).zeros(26 + 4 + 2 + 3);
        stdf.cn(test.name).zeros(1).cn(text == null || !text.judged() ? null : text.expectation());
        stdf.cn(text == null ? null : text.found()).u1(255).u2(0).end();
    }

    /** Returns the test of this name. A new one gets the first of its numbers that is free. */
    private Tally find(String name, int wanted, char type, int exponent) throws IOException {
        byte[] spelt = StdfRecord.spell(name);
        int number = wanted;
        for (int attempt = 1; tests.containsKey(number); attempt++) {
            Tally holder = tests.get(number);
            if (Arrays.equals(holder.name, spelt)) {
                return holder;
            }
            number = TestNumbers.of(attempt + name);
        }
        if (number != wanted) {
            stdf.dtr("Test number " + wanted + " is taken, so this file has " + number + " for " + name);
        }
        Tally test = new Tally(spelt, number, type, exponent);
        tests.put(number, test);
        return test;
    }
}
