package org.hilbench.suite.tlc59208f;

import static org.hilbench.check.Condition.with;

import java.util.ArrayList;
import java.util.List;
import org.hilbench.check.Checks;
import org.hilbench.check.Condition;
import org.hilbench.measure.Limit;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Reading;
import org.hilbench.measure.Unit;
import org.hilbench.port.CurrentMeter;

/** The outputs that must blink along with the one that is timed. Each is looked at once while that is lit, and once while it is dark. */
final class Followers {

    private final List<Integer> channels;
    private final List<Probe> probes;

    // Whether each conducted, in the order of the channels.
    private final List<Boolean> whileLit = new ArrayList<>();
    private final List<Boolean> whileDark = new ArrayList<>();

    Followers(CurrentMeter meter, Tlc59208fSpec spec, int timed) {
        channels = meter.metered().stream().filter(channel -> channel != timed).toList();
        probes = channels.stream()
                .map(channel -> new Probe(meter, channel, spec))
                .toList();
    }

    /**
     * Looks at the next output that has not been seen in the timed one's present phase, if there is any.
     *
     * @return keeps what was seen, and is to be run once the phase is known to have outlasted the look
     */
    Runnable lookAtNext(Probe.Look timed) {
        List<Boolean> seen = timed.active() ? whileLit : whileDark;
        if (seen.size() == probes.size()) {
            return () -> {};
        }
        boolean active = probes.get(seen.size()).lookAfter(timed).active();
        return () -> seen.add(active);
    }

    void judge(Checks checks) {
        judge(checks, whileLit, true);
        judge(checks, whileDark, false);
    }

    private void judge(Checks checks, List<Boolean> seen, boolean lit) {
        Limit limit = Limit.around(lit ? 1 : 0, 0, Unit.NONE, LimitSource.DATASHEET);
        Condition phase = with("phase", lit ? "on" : "off");
        for (int i = 0; i < seen.size(); i++) {
            checks.channel("lit", channels.get(i), Reading.exact(seen.get(i) ? 1 : 0, Unit.NONE), limit, phase);
        }
        if (seen.size() < channels.size()) {
            checks.notVerified("lit", limit, "the phase ended before this host had looked at every output", phase);
        }
    }
}
