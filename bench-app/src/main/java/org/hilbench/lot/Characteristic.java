package org.hilbench.lot;

import java.util.BitSet;
import java.util.Objects;
import org.hilbench.analysis.Capability;
import org.hilbench.analysis.Variation;
import org.hilbench.record.Shared;
import org.hilbench.report.page.Text;
import org.hilbench.store.StepValues;
import org.hilbench.store.TestItem;

/** One measurement against one pair of limits, over the units of a lot. */
final class Characteristic {
    private final String step;
    private final String check;
    private final TestItem test;
    private final Variation.Running running = new Variation.Running();
    private double least = Double.POSITIVE_INFINITY;
    private double greatest = Double.NEGATIVE_INFINITY;
    private final BitSet rejectedUnits = new BitSet();

    Characteristic(StepValues step, TestItem test) {
        this.step = Shared.of(step.label());
        this.check = Shared.of(step.step() + "/" + test.name());
        this.test = test;
    }

    /** Returns the step's label, such as {@code full-scale [spi]}. */
    String step() {
        return step;
    }

    /** Returns {@code step/measurement}. */
    String check() {
        return check;
    }

    /** Returns the indexes of the units that it rejected. */
    BitSet rejectedUnits() {
        return rejectedUnits;
    }

    /** Takes the value of the next unit, which has this index. The value is NaN if the unit has none. */
    void add(int unit, double value, boolean rejected) {
        if (rejected) {
            rejectedUnits.set(unit);
        }
        if (!Double.isNaN(value)) {
            running.add(value);
            least = Math.min(least, value);
            greatest = Math.max(greatest, value);
        }
    }

    Summary summary() {
        Variation variation = running.variation();
        boolean exact = isExact(test);
        Capability capability = Capability.of(variation, exact ? null : test.low(), exact ? null : test.high());
        return new Summary(this, test, variation, capability, least, greatest, rejectedUnits.cardinality());
    }

    /** Nothing is capable of a band of no width: such a check is met or missed. */
    static boolean isExact(TestItem test) {
        return Objects.equals(test.low(), test.high());
    }

    /** The figures of a characteristic once all units are in. */
    record Summary(
            Characteristic source,
            TestItem test,
            Variation variation,
            Capability capability,
            double least,
            double greatest,
            int rejects) {
        String label() {
            return Text.line(source.step + " " + test.label());
        }

        /** Lowest for the worst. A missed exact check follows the incapable measurements: the Pareto already has it. */
        double rank() {
            if (capability.cpk() == null || capability.ppk() == null) {
                double ifRejected = isExact(test) ? Capability.CAPABLE : Double.NEGATIVE_INFINITY;
                return rejects > 0 ? ifRejected : Double.POSITIVE_INFINITY;
            }
            return Math.min(capability.cpk(), capability.ppk());
        }
    }
}
