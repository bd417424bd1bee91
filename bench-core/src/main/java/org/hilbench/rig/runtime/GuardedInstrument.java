package org.hilbench.rig.runtime;

import java.lang.reflect.InvocationTargetException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import org.hilbench.instrument.Fixture;
import org.hilbench.instrument.Identity;
import org.hilbench.instrument.Instrument;
import org.hilbench.measure.Reading;
import org.hilbench.port.Board;
import org.hilbench.port.GuardedBoard;
import org.hilbench.port.RigFault;
import org.hilbench.rig.Bank;
import org.hilbench.rig.Transport;
import org.hilbench.rig.setup.InstrumentEntry;
import org.jspecify.annotations.Nullable;

/**
 * An instrument of the rig file's {@code instruments}, which is somebody else's code. This class turns whatever it throws
 * into a {@link RigFault} that names it, remembers that fault, and limits the time that it may take to become safe.
 */
final class GuardedInstrument implements Fixture {
    /** This leaves time for a network instrument to give up on one connection and make another. */
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    /** An attempt allows as long for opening the whole rig. */
    private static final Duration OPENING_PATIENCE = Duration.ofMinutes(1);

    private static final String STILL_ON = " If an earlier run left it on, it is still on.";

    private enum Opening {
        NOT_BEGUN,
        UNDER_WAY,
        OVER
    }

    private final InstrumentEntry<?> entry;
    private final Board host;

    /** The instrument keeps its state between steps, so unlike a part's driver it has ports that no step's end takes away. */
    private final GuardedBoard ports;

    private final AtomicReference<Opening> opening = new AtomicReference<>(Opening.NOT_BEGUN);
    private volatile @Nullable Instrument instrument;
    private volatile boolean retired;

    GuardedInstrument(InstrumentEntry<?> entry, Board host) {
        this.entry = entry;
        this.host = host;
        this.ports = new GuardedBoard(host);
    }

    /** Opens the instrument, or its model if the host is simulated. */
    void open() {
        call(() -> {
            if (!opening.compareAndSet(Opening.NOT_BEGUN, Opening.UNDER_WAY)) {
                throw new RigFault("The test has ended.");
            }
            try {
                Instrument opened = connect();
                if (retired) {
                    try (opened) {
                        opened.makeSafe();
                    }
                    throw new RigFault("The test ended while it was being opened.");
                }
                instrument = opened;
            } finally {
                // The end of the test takes the ports away, so an opening that it cut short gets another try.
                opening.set(retired && instrument == null ? Opening.NOT_BEGUN : Opening.OVER);
            }
            if (!entry.role().isInstance(instrument)) {
                throw new RigFault("It was opened as something that is no "
                        + entry.role().getName() + ". Correct its type or its model.");
            }
            return true;
        });
    }

    private Instrument connect() {
        try {
            return host instanceof Simulator.Models models ? models.open(entry, ports) : entry.open(ports);
        } catch (Exception | AssertionError | LinkageError e) {
            throw new RigFault(describe(e) + STILL_ON, e);
        }
    }

    /** Opens a retired instrument only to make it safe, unless the test has opened it or has failed to. */
    void makeSafeIfUnopened() {
        Opening before = opening.getAndSet(Opening.OVER);
        if (before == Opening.UNDER_WAY) {
            throw new RigFault("The instrument " + entry.label() + " had not finished opening." + STILL_ON);
        }
        if (before == Opening.NOT_BEGUN) {
            within(OPENING_PATIENCE, () -> instrument = connect(), "open");
            makeSafe();
        }
    }

    /** Returns the instrument as a step gets it. */
    Instrument forSteps() {
        return entry.role().cast(new StandIns(this::call).of(DeclaredType.of(entry.role()), opened()));
    }

    /** Throws the instrument's first fault, if it has had one. */
    void requireNoFault() {
        ports.requireNoFault();
    }

    @Override
    public Identity identity() {
        return call(() -> Objects.requireNonNull(opened().identity(), "identity() returned null"));
    }

    @Override
    public void selfTest() {
        run(() -> opened().selfTest());
    }

    @Override
    public boolean drivesTheUnit() {
        // Until it is open nobody can tell, and it is then made safe last.
        try {
            return instrument instanceof Fixture own && own.drivesTheUnit();
        } catch (RuntimeException broken) {
            return true;
        }
    }

    @Override
    public Turn prepare(Transport transport) {
        if (!(instrument instanceof Fixture own)) {
            return new Turn() {};
        }
        StandIns standIns = new StandIns(this::call);
        Turn turn = call(() -> Objects.requireNonNull(own.prepare(transport), "prepare() returned null"));
        return new Turn() {
            @Override
            public Map<Class<?>, Object> parameters(String component, Bank bank) {
                Map<Class<?>, Object> guarded = new LinkedHashMap<>(call(() -> turn.parameters(component, bank)));
                guarded.replaceAll(
                        (type, object) -> type.isInterface() ? standIns.of(DeclaredType.of(type), object) : object);
                return guarded;
            }

            @Override
            public Map<Integer, Reading> overCurrents() {
                return retired ? Map.of() : call(turn::overCurrents);
            }

            @Override
            public void end() {
                run(turn::end);
            }
        };
    }

    @Override
    public void audit() {
        if (instrument instanceof Fixture own) {
            run(own::audit);
        }
    }

    private void run(Runnable action) {
        call(() -> {
            action.run();
            return true;
        });
    }

    /** From now on the instrument serves no step, and its ports serve only the calling thread. */
    void retire() {
        retired = true;
        ports.seize();
    }

    @Override
    public void makeSafe() {
        Instrument open = instrument;
        if (open != null) {
            within(PATIENCE, open::makeSafe, "become safe");
        }
    }

    @Override
    public void close() {
        try {
            Instrument open = instrument;
            if (open != null) {
                within(PATIENCE, open::close, "close");
            }
        } finally {
            ports.seal();
        }
    }

    private void within(Duration patience, Runnable action, String verb) {
        try {
            ports.within(patience, action, "It did not " + verb);
        } catch (RigFault e) {
            throw named(e);
        }
    }

    private <T extends @Nullable Object> T call(Callable<T> action) {
        if (retired) {
            throw new RigFault("The instrument " + entry.label() + " has been made safe, and can no longer be used.");
        }
        try {
            return action.call();
        } catch (InvocationTargetException e) {
            throw ports.remember(named(Objects.requireNonNull(e.getCause())));
        } catch (Exception | AssertionError | LinkageError e) {
            throw ports.remember(named(e));
        } finally {
            if (retired) {
                undoLateCall();
            }
        }
    }

    /** A call that was under way when the rig was made safe may have switched the instrument on again. */
    private void undoLateCall() {
        Instrument open = instrument;
        if (open != null) {
            try {
                open.makeSafe();
            } catch (RuntimeException closed) {
                // The instrument has no ports or connection left, so neither had the late call.
            }
        }
    }

    private RigFault named(Throwable thrown) {
        return new RigFault("The instrument " + entry.label() + " failed. " + describe(thrown), thrown);
    }

    private static String describe(Throwable thrown) {
        String text = thrown instanceof RigFault ? String.valueOf(thrown.getMessage()) : thrown.toString();
        return text.endsWith(".") ? text : text + ".";
    }

    private Instrument opened() {
        return Objects.requireNonNull(instrument, "It has not been opened.");
    }
}
