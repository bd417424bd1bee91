package org.hilbench.sim.analog;

/** The current through one shunt: a steady part and a gated one, and a second gated one where two outputs are shorted. */
record Wave(double steadyAmps, double firstAmps, Gate first, double secondAmps, Gate second) {
    static final Wave NONE = new Wave(0, 0, Gate.OFF, 0, Gate.OFF);

    double meanAmps() {
        return steadyAmps + firstAmps * first.duty() + secondAmps * second.duty();
    }

    /** In ampere-nanoseconds. */
    double charge(long from, long to) {
        return steadyAmps * (to - from) + firstAmps * first.onNanos(from, to) + secondAmps * second.onNanos(from, to);
    }

    double filteredAmps(long nanos, double tauNanos) {
        return steadyAmps + firstAmps * first.filtered(nanos, tauNanos) + secondAmps * second.filtered(nanos, tauNanos);
    }
}
