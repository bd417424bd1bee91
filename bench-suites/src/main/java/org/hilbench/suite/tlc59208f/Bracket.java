package org.hilbench.suite.tlc59208f;

import org.hilbench.measure.Reading;
import org.hilbench.measure.Unit;
import org.hilbench.port.Clock;

/** A moment or a length of time that is known only to lie between two readings of the clock, in nanoseconds. */
record Bracket(long earliest, long latest) {

    /** The moment at which an action took effect. */
    static Bracket of(Clock clock, Runnable action) {
        long before = clock.nanos();
        action.run();
        return new Bracket(before, clock.nanos());
    }

    /** The time from an earlier moment to this one. */
    Bracket since(Bracket start) {
        return new Bracket(earliest - start.latest, latest - start.earliest);
    }

    long width() {
        return latest - earliest;
    }

    Reading seconds() {
        return Reading.exact((earliest + width() / 2.0) / 1e9, Unit.SECOND).withErrorUpTo(width() / 2e9);
    }

    /** The time from an earlier moment to this one. The two err independently. */
    Reading secondsSince(Bracket start) {
        return Reading.exact((earliest - start.earliest + latest - start.latest) / 2e9, Unit.SECOND)
                .withErrorUpTo(width() / 2e9)
                .withErrorUpTo(start.width() / 2e9);
    }
}
