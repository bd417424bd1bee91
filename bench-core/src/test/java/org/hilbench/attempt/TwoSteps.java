package org.hilbench.attempt;

import org.hilbench.check.Checks;
import org.hilbench.junit.BenchSuite;
import org.hilbench.junit.Step;

/** The suites of a good lamp and of a bad one, with two steps each. */
final class TwoSteps {
    private TwoSteps() {}

    @BenchSuite(part = "LAMP")
    static class Good {
        int reading() {
            return 1;
        }

        @Step(id = "first", name = "Reads once")
        void first(Checks checks) {
            checks.equal("lit", reading(), 1);
        }

        @Step(id = "second", name = "Reads again")
        void second(Checks checks) {
            first(checks);
        }
    }

    static class Bad extends Good {
        @Override
        int reading() {
            return 0;
        }
    }
}
