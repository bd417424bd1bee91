package org.hilbench.rig.runtime;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.hilbench.input.InputException;
import org.hilbench.instrument.Fixture;
import org.hilbench.measure.Quantities;
import org.hilbench.measure.Reading;
import org.hilbench.measure.Unit;
import org.hilbench.port.Clock;
import org.hilbench.port.Loan;
import org.hilbench.port.PartFault;
import org.hilbench.rig.Bank;
import org.hilbench.rig.Transport;
import org.hilbench.rig.setup.Component;
import org.hilbench.rig.setup.Drivers;
import org.jspecify.annotations.Nullable;

/** The rig as one step has it. */
public final class Lease {
    private final Rig rig;
    private final @Nullable Component component;
    private final Transport transport;
    private final Bank bank;
    private final List<Fixture.Turn> turns;

    /** What a step may ask for of each component, by the component's name. */
    private final Map<String, List<Object>> offers = new LinkedHashMap<>();

    private final Map<String, PartFault> failedStarts = new LinkedHashMap<>();

    /** Starts the components that have not been started yet. */
    private Runnable startRest = () -> {};

    Lease(Rig rig, @Nullable Component component, Transport transport, Bank bank, List<Fixture.Turn> turns) {
        this.rig = rig;
        this.component = component;
        this.transport = transport;
        this.bank = bank;
        this.turns = turns;
    }

    /** Does what {@link #start(Loan)} does, for code that is no step. */
    public List<Object> start() {
        return start(new Loan("the lease", late -> {}));
    }

    /**
     * Brings every component to its known state, and returns what the step gets without naming a component. All but the
     * plain values end with the loan. A driver is a class, so its ports do that for it.
     */
    public List<Object> start(Loan loan) {
        rig.ports().lend(loan);
        startOthers(loan);
        return startAlone(loan);
    }

    private void startOthers(Loan loan) {
        for (Component other : rig.setup().components()) {
            if (!other.equals(component) && !offers.containsKey(other.name())) {
                // A selector that components share has just been set for the step's own transport.
                Transport alike = other.file().transports().stream()
                        .filter(each -> each.bitBanged() == transport.bitBanged())
                        .findFirst()
                        .orElse(other.file().transports().get(0));
                try {
                    offers.put(other.name(), start(other, alike, other.wholeChain(), loan));
                } catch (PartFault dead) {
                    // That component's own steps report it.
                    failedStarts.put(other.name(), dead);
                    offers.put(other.name(), offered(other, other.wholeChain(), loan));
                }
            }
        }
    }

    /**
     * Does what {@link #start(Loan)} does, but leaves the other components forced off until the step asks for one.
     * Starting every chip for each step of every other would take a time that grows with the square of their number.
     */
    public List<Object> startAlone(Loan loan) {
        rig.ports().lend(loan);
        startRest = () -> startOthers(loan);
        List<Object> parameters = new ArrayList<>();
        if (component != null) {
            parameters.addAll(start(component, transport, bank, loan));
            offers.put(component.name(), List.copyOf(parameters));
        } else {
            parameters.addAll(List.of(transport, bank, rig.setup().file()));
            parameters.addAll(fromInstruments("", bank, loan));
        }
        parameters.add(loan.lend(Clock.class, rig.ports().clock()));
        parameters.add(rig.setup());
        parameters.add(loan.lend(Drivers.class, this::driverOf));
        return parameters;
    }

    private List<Object> start(Component each, Transport by, Bank chips, Loan loan) {
        List<Object> parameters = new ArrayList<>(List.of(rig.socket(each).start(by, chips), by));
        parameters.addAll(offered(each, chips, loan));
        return parameters;
    }

    private Object driverOf(Component each) {
        startRest.run();
        PartFault dead = failedStarts.get(each.name());
        if (dead != null) {
            throw new PartFault(each.name() + ": " + dead.getMessage());
        }
        return Objects.requireNonNull(offers.get(each.name())).get(0);
    }

    private List<Object> offered(Component each, Bank chips, Loan loan) {
        List<Object> parameters =
                new ArrayList<>(List.of(each.specs().get(chips.firstChip()), chips, each.file(), each));
        parameters.addAll(fromInstruments(each.name(), chips, loan));
        return parameters;
    }

    private List<Object> fromInstruments(String name, Bank chips, Loan loan) {
        List<Object> parameters = new ArrayList<>();
        turns.forEach(turn ->
                turn.parameters(name, chips).forEach((type, object) -> parameters.add(lend(loan, type, object))));
        return parameters;
    }

    private static <T> Object lend(Loan loan, Class<T> type, Object object) {
        return type.isInterface() ? loan.lend(type, type.cast(object)) : object;
    }

    /**
     * Returns the object of this type that the named component has, or else that exactly one component has.
     *
     * @throws InputException if several have one, and only a name could tell them apart
     * @throws PartFault if it may be the driver of a component that did not start
     */
    public Optional<Object> ofComponent(Class<?> type, @Nullable String name) {
        if (component == null || !component.name().equalsIgnoreCase(name)) {
            startRest.run();
        }
        Map<String, Object> found = new LinkedHashMap<>();
        Predicate<String> meant = each -> name == null || each.equalsIgnoreCase(name);
        offers.forEach((each, objects) -> objects.stream()
                .filter(object -> meant.test(each) && type.isInstance(object))
                .findFirst()
                .ifPresent(object -> found.put(each, object)));
        if (found.size() > 1) {
            String first = found.keySet().iterator().next();
            throw new InputException(
                    "More than one component has a " + type.getSimpleName() + ": " + String.join(", ", found.keySet())
                            + ". Pick one by its name, as @Named(\"" + first + "\") does for a step's parameter.");
        }
        for (Map.Entry<String, PartFault> dead : failedStarts.entrySet()) {
            if (found.isEmpty() && meant.test(dead.getKey())) {
                throw new PartFault(dead.getKey() + ": " + dead.getValue().getMessage());
            }
        }
        return found.values().stream().findFirst();
    }

    /** Returns the readings that cut the load, by channel within the bank. */
    public Map<Integer, Reading> overCurrents() {
        Map<Integer, Reading> all = new TreeMap<>();
        turns.forEach(turn -> all.putAll(turn.overCurrents()));
        return all;
    }

    /** Returns what the record should say of the rig's behaviour during the step, and since the one before. */
    public List<String> notes() {
        long stalled = rig.takeStalledNanos();
        return stalled == 0
                ? List.of()
                : List.of("The host stalled for " + Quantities.format(stalled / 1e9, Unit.SECOND)
                        + (turns.stream().anyMatch(Fixture.Turn::repeated)
                                ? ", and the reading was repeated."
                                : " between readings."));
    }

    /** Forces the outputs off, and checks that no port or instrument has failed. */
    public void end() {
        rig.ports().forRig(() -> {
            rig.quiet();
            rig.requireNoFault();
            turns.forEach(Fixture.Turn::end);
        });
    }
}
