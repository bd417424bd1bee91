package org.hilbench.rig.runtime;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import org.hilbench.input.InputException;
import org.hilbench.instrument.Identity;
import org.hilbench.instrument.Instrument;
import org.hilbench.measure.Quantities;
import org.hilbench.measure.Reading;
import org.hilbench.measure.Unit;
import org.hilbench.port.Board;
import org.hilbench.port.Clock;
import org.hilbench.port.CurrentMeter;
import org.hilbench.port.GuardedBoard;
import org.hilbench.port.Loan;
import org.hilbench.port.RigFault;
import org.hilbench.port.SafeState;
import org.hilbench.record.Setup;
import org.hilbench.rig.Bank;
import org.hilbench.rig.Lab;
import org.hilbench.rig.RigControl;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Socket;
import org.hilbench.rig.Transport;
import org.hilbench.rig.fixture.Fixture;
import org.hilbench.rig.fixture.StepMeter;
import org.hilbench.rig.setup.InstrumentEntry;
import org.hilbench.rig.setup.LeakageZero;
import org.hilbench.rig.setup.RigSetup;
import org.jspecify.annotations.Nullable;

/**
 * An open rig: the socket with one unit in it, and the instruments around it. Its pins start at their safe levels. {@link
 * #close()} makes every instrument safe that it can reach, whether or not the rig was powered up, since a killed process
 * may have left one on.
 */
public final class Rig implements AutoCloseable {
    private final RigSetup setup;
    private final GuardedBoard board;

    private final Socket socket;
    private final Fixture fixture;

    /** The rig file's {@code instruments}, by name. */
    private final Map<String, GuardedInstrument> declared;

    /** Every instrument, in the order of the self-test. The fixture comes last, so that the part is the first to lose power. */
    private final List<Instrument> instruments = new ArrayList<>();

    private final List<Setup.Instrument> identities = new CopyOnWriteArrayList<>();
    private final long openedNanos;
    private long notedStallNanos;
    private boolean closed;
    private @Nullable RigFault closingFault;

    private Rig(RigSetup setup, Board host, Map<String, GuardedInstrument> declared) {
        RigFile file = setup.file();
        this.setup = setup;
        this.board = new GuardedBoard(host);
        this.openedNanos = board.nanos();
        this.socket = new GuardedSocket(setup.driver().attach(file, board), board);
        this.fixture = new Fixture(setup, board, socket);
        this.declared = declared;
        instruments.addAll(declared.values());
        instruments.addAll(fixture.instruments());
    }

    /**
     * Takes over the board and drives every pin to its safe level. Powers nothing. If this fails, it still makes safe all
     * that it can reach.
     */
    public static Rig open(RigSetup setup, Board board) {
        Map<String, GuardedInstrument> declared = new LinkedHashMap<>();
        setup.instruments().forEach(entry -> declared.put(entry.name(), new GuardedInstrument(entry, board)));
        try {
            return new Rig(setup, board, declared);
        } catch (RuntimeException | Error e) {
            try (board) {
                // A killed process may have left the supplies on, and a missing bus is no reason to leave them so.
                SafeState.tryAll(List.of(
                        () -> Fixture.switchOff(setup.file(), board),
                        () -> shutDown(List.copyOf(declared.values()), declared.values())));
            } catch (RuntimeException also) {
                String why = e instanceof RigFault ? String.valueOf(e.getMessage()) : e.toString();
                throw new RigFault(
                        (why + " " + String.valueOf(also.getMessage()).replace(" " + why, "")), e);
            }
            throw e;
        }
    }

    /** Makes the open instruments safe in reverse order, then those that were not opened, and closes them all. */
    private static void shutDown(List<Instrument> all, Collection<GuardedInstrument> declared) {
        declared.forEach(GuardedInstrument::retire);
        List<Instrument> reversed = new ArrayList<>(all);
        Collections.reverse(reversed);
        List<Runnable> order = new ArrayList<>();
        reversed.forEach(each -> order.add(each::makeSafe));
        declared.forEach(each -> order.add(each::makeSafeIfUnopened));
        reversed.forEach(each -> order.add(each::close));
        SafeState.tryAll(order);
    }

    /**
     * Opens the instruments, powers the part and tests the rig.
     *
     * @return the channels, counted through the chain, that draw too much even while forced off
     * @throws RigFault if the rig is not sound
     */
    public Map<Integer, Reading> powerUp() {
        fixture.requireLid();
        for (InstrumentEntry<?> entry : setup.instruments()) {
            GuardedInstrument instrument = guarded(entry);
            instrument.open();
            list(entry.name(), entry.type().name(), instrument);
        }
        fixture.start(this::list);
        return selfTest();
    }

    private void list(String name, String type, Instrument instrument) {
        Identity identity = instrument.identity();
        identities.add(new Setup.Instrument(name, type, identity.model(), identity.serial(), identity.firmware()));
    }

    /** Returns the instruments that have been opened, with what each says of itself. */
    public List<Setup.Instrument> identities() {
        return List.copyOf(identities);
    }

    /** Tests the powered rig again, as {@link #powerUp()} does. */
    public Map<Integer, Reading> selfTest() {
        requireNoFault();
        board.forRig(() -> {
            socket.quiet();
            instruments.forEach(Instrument::selfTest);
        });
        return fixture.overCurrents();
    }

    /** Routes a transport to the part and powers the load, with the outputs forced off. */
    public Lease lease(Transport transport, Bank bank) {
        board.forRig(() -> {
            socket.quiet();
            fixture.prepareStep(transport);
        });
        return new Lease(transport, bank);
    }

    /**
     * Returns the powered rig's instrument of this role, and of this name if one is given.
     *
     * @throws InputException unless the rig has exactly one such instrument
     */
    public <T> T instrument(Class<T> role, @Nullable String name) {
        InstrumentEntry<?> entry = setup.instrument(role, name)
                .orElseThrow(
                        () -> new InputException("The rig " + setup.file().name() + " has no " + role.getSimpleName()
                                + (name == null ? "" : " called " + name) + ". Add one under instruments."));
        return role.cast(guarded(entry).forSteps());
    }

    private GuardedInstrument guarded(InstrumentEntry<?> entry) {
        return Objects.requireNonNull(declared.get(entry.name()));
    }

    /** Proves that no instrument has failed and no meter was reset during the test, which could have hidden a current. */
    public void audit() {
        requireNoFault();
        board.forRig(fixture::audit);
    }

    private void requireNoFault() {
        board.requireNoFault();
        declared.values().forEach(GuardedInstrument::requireNoFault);
    }

    /** Rig time since it was opened. */
    public double seconds() {
        return (board.nanos() - openedNanos) / 1e9;
    }

    public List<String> advice() {
        return board.advice();
    }

    /**
     * Makes the rig safe and lets go of it. Any thread may call this, whatever a step is doing, and more than once.
     *
     * @throws RigFault if the rig may not be safe
     */
    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            boolean interrupted = Thread.interrupted();
            try (board) {
                board.seize();
                shutDown(instruments, declared.values());
            } catch (RuntimeException e) {
                closingFault =
                        e instanceof RigFault fault ? fault : new RigFault("The rig could not be closed: " + e, e);
            } finally {
                board.seal();
                if (interrupted) {
                    Thread.currentThread().interrupt();
                }
            }
        }
        if (closingFault != null) {
            throw closingFault;
        }
    }

    /** Measures what the rig itself leaks. It must have been powered up with its socket empty. */
    public LeakageZero zeroLeakage(boolean simulated) {
        double volts = setup.part()
                .leakageVolts()
                .orElseThrow(() -> new InputException(
                        "The " + setup.part().name() + " has no leakage test, so there is nothing to zero."));
        return LeakageZero.of(setup, simulated, volts, fixture.emptySocketLeakage(volts));
    }

    RigControl control() {
        return fixture.control();
    }

    void testLoad(boolean on) {
        fixture.testLoad(on);
    }

    /** The rig as one step has it. */
    public final class Lease {
        private final Transport transport;
        private final Bank bank;
        private final @Nullable StepMeter meter;

        private Lease(Transport transport, Bank bank) {
            this.transport = transport;
            this.bank = bank;
            this.meter = fixture.meter(bank).orElse(null);
        }

        /** Brings the part to its known state, and returns all that a step may ask for as a parameter, but the instruments. */
        public List<Object> start() {
            return start(new Loan("the lease", late -> {}));
        }

        /** The same, on loan: all but the plain values end with it. The driver is a class, so its ports do that for it. */
        public List<Object> start(Loan loan) {
            board.lend(loan);
            List<Object> parameters = new ArrayList<>(List.of(
                    socket.start(transport, bank),
                    setup.spec(),
                    transport,
                    bank,
                    loan.lend(RigControl.class, fixture.control()),
                    setup.lab().sweeps(),
                    setup.file(),
                    loan.lend(Clock.class, board.clock())));
            if (meter != null) {
                parameters.add(loan.lend(CurrentMeter.class, meter));
            }
            fixture.lab(bank).ifPresent(lab -> parameters.add(loan.lend(Lab.class, lab)));
            return parameters;
        }

        StepMeter meter() {
            return Objects.requireNonNull(meter);
        }

        /** The readings that cut the load rail, by channel within the bank. */
        public Map<Integer, Reading> overCurrents() {
            return meter == null ? Map.of() : meter.overCurrents();
        }

        /** What the record should say of the rig's behaviour during the step, and since the one before. */
        public List<String> notes() {
            // Counted from the last note, so that a stall between two steps is told as well.
            long stalled = board.stalledNanos() - notedStallNanos;
            notedStallNanos += stalled;
            return stalled == 0
                    ? List.of()
                    : List.of("The host stalled for " + Quantities.format(stalled / 1e9, Unit.SECOND)
                            + (meter != null && meter.repeated()
                                    ? ", and the reading was repeated."
                                    : " between readings."));
        }

        /** Forces the outputs off, and checks that no port or instrument has failed and that the lid is still closed. */
        public void end() {
            board.forRig(() -> {
                socket.quiet();
                requireNoFault();
                fixture.requireLid();
            });
        }
    }
}
