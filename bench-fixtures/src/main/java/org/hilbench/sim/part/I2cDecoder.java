package org.hilbench.sim.part;

import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.hilbench.port.Clock;
import org.hilbench.sim.wire.I2cTarget;

/** A device's bus interface: turns edges into a target's bytes, pulls SDA for it, and holds the master to Fast-mode Plus timing. */
@API(status = API.Status.INTERNAL)
public final class I2cDecoder {
    private static final long LOW_NANOS = 500;
    private static final long HIGH_NANOS = 260;
    private static final long PERIOD_NANOS = 1000;
    private static final long DATA_SETUP_NANOS = 50;
    private static final long LONG_AGO = Long.MIN_VALUE / 2;

    private enum Phase {
        /** Not addressed: waiting for a START. */
        IDLE,
        ADDRESS,
        WRITE,
        READ
    }

    private final I2cTarget target;
    private final Clock clock;
    private final Consumer<String> breach;
    private Phase phase = Phase.IDLE;
    private boolean scl = true;
    private boolean sda = true;
    private boolean pulls;
    private boolean acknowledged;
    private int clocks;
    private int shift;
    private long roseAt = LONG_AGO;
    private long fellAt = LONG_AGO;
    private long dataAt = LONG_AGO;
    private long startAt = LONG_AGO;
    private long stopAt = LONG_AGO;

    public I2cDecoder(I2cTarget target, Clock clock, Consumer<String> breach) {
        this.target = target;
        this.clock = clock;
        this.breach = breach;
    }

    /** Takes the level of SCL, and that which all other devices leave SDA at. */
    public void lines(boolean nextScl, boolean nextSda) {
        if (scl && !nextScl) {
            scl = false;
            fall();
        }
        if (sda != nextSda) {
            sda = nextSda;
            dataAt = clock.nanos();
            if (scl && !pulls) {
                condition();
            }
        }
        if (!scl && nextScl) {
            scl = true;
            rise();
        }
    }

    /** Takes the levels without acting on them, as a device does that is held in reset. */
    public void ignore(boolean nextScl, boolean nextSda) {
        scl = nextScl;
        sda = nextSda;
    }

    /** Lets go of SDA and waits for the next START. */
    public void abandon() {
        phase = Phase.IDLE;
        pulls = false;
    }

    public boolean pullsSda() {
        return pulls;
    }

    /** When either line last changed. */
    public long lastEdgeNanos() {
        return Math.max(dataAt, Math.max(roseAt, fellAt));
    }

    private void condition() {
        requireSince(roseAt, HIGH_NANOS, sda ? "t_SU;STO" : "t_SU;STA");
        if (sda) {
            stopAt = dataAt;
            phase = Phase.IDLE;
            target.stop();
        } else {
            requireSince(stopAt, LOW_NANOS, "t_BUF");
            startAt = dataAt;
            phase = Phase.ADDRESS;
            clocks = 0;
        }
    }

    private void rise() {
        requireSince(fellAt, LOW_NANOS, "t_LOW");
        requireSince(dataAt, DATA_SETUP_NANOS, "t_SU;DAT");
        requireSince(roseAt, PERIOD_NANOS, "The period of SCL");
        roseAt = clock.nanos();
        clocks++;
        if (clocks <= 8) {
            shift = ((shift << 1) | (sda ? 1 : 0)) & 0xFF;
        } else if (phase == Phase.READ) {
            acknowledged = !sda;
        }
    }

    private void fall() {
        requireSince(roseAt, HIGH_NANOS, "t_HIGH");
        requireSince(startAt, HIGH_NANOS, "t_HD;STA");
        fellAt = clock.nanos();
        if (phase == Phase.IDLE) {
            return;
        }
        if (clocks == 8) {
            acknowledged = phase == Phase.ADDRESS
                    ? target.start(shift >> 1, (shift & 1) == 1)
                    : phase == Phase.WRITE && target.write(shift);
            pulls = acknowledged;
            return;
        }
        if (clocks == 9) {
            nextByte();
        }
        pulls = phase == Phase.READ && (shift & 0x80) == 0;
    }

    private void nextByte() {
        clocks = 0;
        if (!acknowledged) {
            phase = Phase.IDLE;
        } else if (phase == Phase.ADDRESS) {
            phase = (shift & 1) == 1 ? Phase.READ : Phase.WRITE;
        }
        if (phase == Phase.READ) {
            shift = target.read();
        }
    }

    private void requireSince(long then, long leastNanos, String name) {
        long nanos = clock.nanos() - then;
        if (nanos < leastNanos) {
            breach.accept(name + " was " + nanos + " ns, and must be at least " + leastNanos + " ns.");
        }
    }
}
