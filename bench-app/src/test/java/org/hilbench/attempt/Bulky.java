package org.hilbench.attempt;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hilbench.check.Condition.with;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Locale;
import java.util.stream.IntStream;
import org.hilbench.check.Checks;
import org.hilbench.check.Condition;
import org.hilbench.check.Soak;
import org.hilbench.junit.AddedSuite;
import org.hilbench.junit.BenchSuite;
import org.hilbench.junit.Step;
import org.hilbench.measure.Limit;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Reading;
import org.hilbench.measure.Unit;
import org.hilbench.port.RigFault;

/** A user's steps for the TLC5922 that record as much as the limits allow, or more. None is in a built-in plan. */
@BenchSuite(part = "TLC5922")
public class Bulky implements AddedSuite {
    @Step(
            id = "most",
            name = "Records all that an attempt may",
            plans = {},
            timeoutSeconds = 600)
    void most(Checks checks) {
        // The names, the conditions' names and the texts count as about 490,000, 208,000 and 3,200,000 characters.
        for (int i = 0; i < 98_000; i++) {
            checks.value(
                    "v" + (1000 + i % 4990),
                    Reading.of(i, Unit.VOLT, 1e-3),
                    Limit.around(i, 1, Unit.VOLT, LimitSource.ASSUMED),
                    with("a", i),
                    with("b", i + 0.5));
            checks.progress(i, 98_000);
        }
        for (int i = 0; i < 2_000; i++) {
            String text = (1000 + i) + "\u0001" + "漢\"<".repeat(330);
            if (i < 1_200) {
                checks.equal("t", text, text);
            } else {
                checks.observe("o", text);
            }
        }
    }

    @Step(
            id = "values",
            name = "Records values without end",
            plans = {},
            timeoutSeconds = 600)
    void values(Checks checks) {
        while (true) {
            checks.equal("one", 1, 1);
        }
    }

    @Step(
            id = "texts",
            name = "Records 10,000 texts of 1,000 characters",
            plans = {})
    void texts(Checks checks) {
        checks.equal("one", 1, 1);
        for (int i = 0; i < 10_000; i++) {
            checks.observe("line", String.format(Locale.ROOT, "%01000d", i));
        }
    }

    @Step(
            id = "miss-first",
            name = "Misses, and then records too much",
            plans = {})
    void missFirst(Checks checks) {
        checks.equal("id", 7, 8);
        texts(checks);
    }

    @Step(
            id = "swallows",
            name = "Catches the fault at the limit, and misses afterwards",
            plans = {})
    void swallows(Checks checks) {
        assertThatThrownBy(() -> texts(checks)).isInstanceOf(RigFault.class);
        checks.equal("id", 7, 8);
    }

    @Step(
            id = "round",
            name = "Misses in a round that then records too much",
            plans = {})
    void round(Soak soak) {
        soak.repeat(3, (random, checks) -> missFirst(checks));
    }

    @Step(
            id = "notes",
            name = "Writes notes without end",
            plans = {})
    void notes(Checks checks) {
        for (int i = 0; ; i++) {
            checks.note("Note " + i);
        }
    }

    @Step(
            id = "names",
            name = "Gives each value a name of its own",
            plans = {})
    void names(Checks checks) {
        for (int i = 0; ; i++) {
            checks.equal("register-" + i, 1, 1);
        }
    }

    @Step(
            id = "conditions",
            name = "Gives each value ten conditions",
            plans = {})
    void conditions(Checks checks) {
        for (int i = 0; ; i++) {
            int point = i;
            checks.equal(
                    "one",
                    1,
                    1,
                    IntStream.range(0, 10)
                            .mapToObj(k -> with("c" + k, 10 * point + k))
                            .toArray(Condition[]::new));
        }
    }

    @Step(
            id = "columns",
            name = "Gives each condition a name of its own",
            plans = {})
    void columns(Checks checks) {
        for (int i = 0; ; i++) {
            checks.equal("one", 1, 1, with("c" + i, 1));
        }
    }

    @Step(
            id = "files",
            name = "Attaches files without end",
            plans = {})
    void files(Checks checks) {
        for (int i = 0; ; i++) {
            checks.attach(i + ".bin", new byte[0]);
        }
    }

    @Step(
            id = "long",
            name = "Passes with a long note, condition and reason",
            plans = {},
            waives = "later")
    void longTexts(Checks checks) {
        String text = "x".repeat(10_000_000);
        checks.note(text);
        checks.equal("one", 1, 1, with(text, text));
        checks.unconfirmed(text).equal("later", 1, 1);
    }

    @Step(
            id = "dump",
            name = "Fails an assertion on 10 MB",
            plans = {})
    void dump() {
        assertEquals("x".repeat(10_000_000), "y".repeat(10_000_000));
    }

    @Step(
            id = "soft-dump",
            name = "Fails a check of an assertion on 10 MB",
            plans = {})
    void softDump(Checks checks) {
        checks.passes("dump", this::dump);
    }
}
