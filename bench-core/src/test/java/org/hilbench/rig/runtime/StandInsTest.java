package org.hilbench.rig.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Proxy;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hilbench.port.I2cBus;
import org.hilbench.port.I2cNack;
import org.hilbench.port.PartFault;
import org.hilbench.port.RigFault;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.ThrowingConsumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StandInsTest {
    interface Channel {
        double volts();
    }

    interface Bank<T> {
        T first();

        List<? extends T> all();
    }

    enum Off implements Channel {
        OFF;

        @Override
        public double volts() {
            return 0;
        }
    }

    record Pair<T>(String name, T channel) {}

    /** Its one channel has broken down. */
    interface Smu extends Bank<Channel> {
        Channel BROKEN = new Broken();
        List<Double> DATA = new ArrayList<>(List.of(1.5));

        default Smu range(int volts) {
            return this;
        }

        @Override
        default Channel first() {
            return BROKEN;
        }

        @Override
        default List<Channel> all() {
            return List.of(BROKEN);
        }

        default Bank<Channel> bank() {
            return this;
        }

        default Optional<Set<Channel>> optional() {
            return Optional.of(Set.of(BROKEN));
        }

        default Map<String, Channel[]> byName() {
            return Map.of("a", new Broken[] {new Broken()});
        }

        default Pair<Channel> pair() {
            return new Pair<>("a", BROKEN);
        }

        default Iterable<Channel> iterable() {
            return all();
        }

        default Stream<Channel> stream() {
            return all().stream();
        }

        default DoubleStream samples() {
            return DoubleStream.generate(BROKEN::volts);
        }

        default DoubleSupplier probe() {
            return BROKEN::volts;
        }

        default Future<Double> later() {
            return CompletableFuture.failedFuture(new RigFault("It broke."));
        }

        default List<Double> lazy() {
            return new AbstractList<>() {
                @Override
                public Double get(int index) {
                    return BROKEN.volts();
                }

                @Override
                public int size() {
                    return 1;
                }
            };
        }

        default List<Double> data() {
            return DATA;
        }

        default Channel off() {
            return Off.OFF;
        }

        default boolean owns(Channel one, List<Channel> some, Channel... more) {
            return one == BROKEN && some.get(0) == BROKEN && more[0] == BROKEN;
        }

        default I2cBus bus() {
            return (I2cBus) Proxy.newProxyInstance(
                    getClass().getClassLoader(), new Class<?>[] {I2cBus.class}, (proxy, method, arguments) -> {
                        throw method.getName().equals("write") ? new I2cNack(0x60) : new RigFault("It broke.");
                    });
        }
    }

    private static final class Broken implements Channel {
        @Override
        public double volts() {
            throw new RigFault("It broke.");
        }
    }

    private final List<Exception> remembered = new ArrayList<>();

    private final Smu smu = (Smu) new StandIns(action -> {
                try {
                    return action.call();
                } catch (Exception e) {
                    remembered.add(e);
                    throw new RigFault("Guarded.", e);
                }
            })
            .of(DeclaredType.of(Smu.class), new Smu() {});

    private static Named<ThrowingConsumer<Smu>> use(String name, ThrowingConsumer<Smu> use) {
        return Named.of(name, use);
    }

    static Stream<Named<ThrowingConsumer<Smu>>> uses() {
        return Stream.of(
                use("itself", smu -> smu.range(10).first().volts()),
                use("a generic interface", smu -> smu.bank().first().volts()),
                use("a list with a wildcard", smu -> smu.bank().all().forEach(Channel::volts)),
                use("a set in an optional", smu -> smu.optional().orElseThrow().forEach(Channel::volts)),
                use(
                        "an array in a map",
                        smu -> Objects.requireNonNull(smu.byName().get("a"))[0].volts()),
                use("a record", smu -> smu.pair().channel().volts()),
                use("an iterable", smu -> smu.iterable().forEach(Channel::volts)),
                use("a stream", smu -> smu.stream().forEach(Channel::volts)),
                use("a stream that reads", smu -> smu.samples().limit(1).forEach(volts -> {})),
                use("a function", smu -> smu.probe().getAsDouble()),
                use("a future", smu -> smu.later().get()),
                use("a list that reads", smu -> smu.lazy().forEach(volts -> {})),
                use("a bus", smu -> smu.bus().read(0x60, 1)));
    }

    @ParameterizedTest
    @MethodSource("uses")
    void aFaultOfWhatIsReturnedPassesTheGuard(ThrowingConsumer<Smu> use) {
        assertThatThrownBy(() -> use.accept(smu)).hasMessage("Guarded.");
        assertThat(remembered).hasSize(1);
    }

    @Test
    void theStepsOwnFailuresAndThePartsAreNotTheInstruments() {
        Consumer<Channel> failing = channel -> {
            throw new PartFault("Too low.");
        };
        assertThatThrownBy(() -> smu.iterable().forEach(failing)).isInstanceOf(PartFault.class);
        assertThatThrownBy(() -> smu.stream().forEach(failing)).isInstanceOf(PartFault.class);
        assertThatThrownBy(() -> smu.all().get(1)).isInstanceOf(IndexOutOfBoundsException.class);
        assertThatThrownBy(() -> smu.bus().write(0x60)).isInstanceOf(I2cNack.class);
        assertThat(remembered).isEmpty();
    }

    @Test
    void dataIsLeftAsItIsAndTheInstrumentGetsItsOwnObjectsBack() {
        assertThat(smu.data()).isSameAs(Smu.DATA);
        assertThat(smu.off()).isSameAs(Off.OFF);
        assertThat(smu.first()).isEqualTo(smu.all().get(0));
        assertThat(smu.owns(smu.first(), smu.all(), smu.first())).isTrue();
    }
}
