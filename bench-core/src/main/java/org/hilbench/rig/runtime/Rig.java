package org.hilbench.rig.runtime;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import org.hilbench.input.InputException;
import org.hilbench.instrument.Fixture;
import org.hilbench.instrument.Identity;
import org.hilbench.instrument.Instrument;
import org.hilbench.measure.Reading;
import org.hilbench.port.Board;
import org.hilbench.port.GuardedBoard;
import org.hilbench.port.RigFault;
import org.hilbench.port.SafeState;
import org.hilbench.record.Setup;
import org.hilbench.record.Simulation;
import org.hilbench.rig.Bank;
import org.hilbench.rig.Socket;
import org.hilbench.rig.Transport;
import org.hilbench.rig.setup.Component;
import org.hilbench.rig.setup.FixtureSetup;
import org.hilbench.rig.setup.InstrumentEntry;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.rig.setup.Services;
import org.jspecify.annotations.Nullable;

/**
 * An open rig: one unit, the fixture that powers it, and the instruments around it. Its pins start at their safe levels. {@link
 * #close()} makes every instrument safe that it can reach, whether or not the rig was powered up, since a killed process
 * may have left one on.
 */
public final class Rig implements AutoCloseable {
    private final RigSetup setup;
    private final GuardedBoard board;

    private final Board host;
    private final Map<String, Socket> sockets = new LinkedHashMap<>();
    private final FixtureSetup.Opened fixture;

    /** The rig file's {@code instruments}, by name. */
    private final Map<String, GuardedInstrument> declared;

    /** Every instrument, in the order of the self-test. The fixture comes last. */
    private final List<Fixture> instruments = new ArrayList<>();

    private final List<Setup.Instrument> identities = new CopyOnWriteArrayList<>();
    private final long openedNanos;
    private long notedStallNanos;
    private boolean closed;
    private @Nullable RigFault closingFault;

    private Rig(RigSetup setup, Board host, Map<String, GuardedInstrument> declared) {
        this.setup = setup;
        this.host = host;
        this.board = new GuardedBoard(host);
        this.openedNanos = board.nanos();
        setup.components()
                .forEach(each ->
                        sockets.put(each.name(), new GuardedSocket(each.driver().attach(each.file(), board), board)));
        this.fixture = setup.fixture().open(board, sockets);
        this.declared = declared;
        instruments.addAll(declared.values());
        instruments.add(fixture);
    }

    /**
     * Opens the hardware, or else a simulated rig with this unit in it. It uses only the calibration that applies there.
     *
     * @param unit null for the hardware
     * @param realtime whether a simulation keeps to the wall clock
     * @param trace where a simulation writes the unit's pins
     */
    public static Rig open(RigSetup setup, @Nullable Simulation unit, boolean realtime, @Nullable Path trace) {
        RigSetup used = setup.forRun(unit != null);
        return open(used, board(used, unit, realtime, trace));
    }

    /** Opens only the host's ports, on the hardware or in the simulator. */
    public static Board board(RigSetup setup, @Nullable Simulation unit, boolean realtime, @Nullable Path trace) {
        return unit == null
                ? Services.the(Hardware.class).open(setup.file())
                : Services.the(Simulator.class).open(setup.file(), unit, realtime, trace);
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
                        () -> setup.fixture().switchOff(board),
                        () -> shutDown(List.copyOf(declared.values()), declared.values())));
            } catch (RuntimeException also) {
                String why = e instanceof RigFault ? String.valueOf(e.getMessage()) : e.toString();
                throw new RigFault(
                        (why + " " + String.valueOf(also.getMessage()).replace(" " + why, "")), e);
            }
            throw e;
        }
    }

    /**
     * Makes the open instruments safe in reverse order, after those that drive the unit. Then it does so for those that were not
     * opened, and closes them all.
     */
    private static void shutDown(List<Fixture> all, Collection<GuardedInstrument> declared) {
        declared.forEach(GuardedInstrument::retire);
        List<Fixture> reversed = new ArrayList<>(all);
        Collections.reverse(reversed);
        reversed.sort(Comparator.comparing(each -> !each.drivesTheUnit()));
        List<Runnable> order = new ArrayList<>();
        reversed.forEach(each -> order.add(each::makeSafe));
        declared.forEach(each -> order.add(each::makeSafeIfUnopened));
        reversed.forEach(each -> order.add(each::close));
        SafeState.tryAll(order);
    }

    /**
     * Opens the instruments, powers the part and tests the rig.
     *
     * @return the channels that draw too much even while forced off, by the name of their component
     * @throws RigFault if the rig is not sound
     */
    public Map<String, Map<Integer, Reading>> powerUp() {
        fixture.admit();
        for (InstrumentEntry<?> entry : setup.instruments()) {
            GuardedInstrument instrument = guarded(entry);
            instrument.open();
            list(entry.name(), entry.type().name(), instrument);
        }
        fixture.start(name -> instrument(Instrument.class, name), this::list);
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
    public Map<String, Map<Integer, Reading>> selfTest() {
        requireNoFault();
        board.forRig(() -> {
            quiet();
            instruments.forEach(Instrument::selfTest);
        });
        Map<String, Map<Integer, Reading>> overCurrents = new LinkedHashMap<>();
        sockets.keySet().forEach(name -> overCurrents.put(name, fixture.overCurrents(name)));
        overCurrents.values().removeIf(Map::isEmpty);
        return overCurrents;
    }

    /** Has the instruments prepare a step on a rig for one part, or a step that belongs to no one component. */
    public Lease lease(Transport transport, Bank bank) {
        return lease("", transport, bank);
    }

    /** Has the instruments prepare a step on the component of this name, with the outputs forced off. */
    public Lease lease(String component, Transport transport, Bank bank) {
        List<Fixture.Turn> turns = new ArrayList<>();
        board.forRig(() -> {
            quiet();
            instruments.forEach(each -> turns.add(each.prepare(transport)));
        });
        return new Lease(this, setup.component(component).orElse(null), transport, bank, turns);
    }

    void quiet() {
        sockets.values().forEach(Socket::quiet);
    }

    Socket socket(Component component) {
        return Objects.requireNonNull(sockets.get(component.name()));
    }

    GuardedBoard ports() {
        return board;
    }

    RigSetup setup() {
        return setup;
    }

    /** Returns the fixture, for a command that works on the fixture itself. */
    public FixtureSetup.Opened fixture() {
        return fixture;
    }

    /** Returns the host's own ports, for such a command. */
    public Board host() {
        return host;
    }

    /** Returns how long the host has stalled since the last call, so that a stall between two steps is told as well. */
    long takeStalledNanos() {
        long stalled = board.stalledNanos() - notedStallNanos;
        notedStallNanos += stalled;
        return stalled;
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
        board.forRig(() -> instruments.forEach(Fixture::audit));
    }

    void requireNoFault() {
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
}
