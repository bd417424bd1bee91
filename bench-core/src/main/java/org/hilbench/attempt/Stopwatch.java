package org.hilbench.attempt;

/** The clock of the test code's time limits. It stands still while the operator is being asked, or a program runs. */
final class Stopwatch {
    private int holds;
    private long heldAt;
    private long lost;

    synchronized long nanos() {
        return (holds > 0 ? heldAt : System.nanoTime()) - lost;
    }

    synchronized void hold() {
        if (holds++ == 0) {
            heldAt = System.nanoTime();
        }
    }

    synchronized void release() {
        if (--holds == 0) {
            lost += System.nanoTime() - heldAt;
        }
    }
}
