package org.hilbench.nightly;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import org.hilbench.port.Board;
import org.hilbench.port.DigitalIn;
import org.hilbench.port.DigitalOut;
import org.hilbench.record.Simulation;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.runtime.Hardware;
import org.hilbench.sim.RigSimulator;
import org.hilbench.testing.Ran;

/** Stands in for the hardware with a simulated TLC5922 that now and then does not see a pulse of XLAT. */
public final class LossyBoard implements Hardware {
    private static volatile IntPredicate lost = pulse -> false;
    private static volatile List<String> defects = List.of();

    /** Runs {@code bench} on a part with a defect, and a rig whose chip supply fails once the part has been written to. */
    static Ran withSupplyLostAfterPowerUp(Path folder, String defect, Object... args) throws IOException {
        defects = List.of(defect);
        try {
            return bench(folder, pulse -> false, args);
        } finally {
            defects = List.of();
        }
    }

    /** Runs {@code bench} on this board. The pulses of a run are counted from 1. */
    static Ran bench(Path folder, IntPredicate lostPulses, Object... args) throws IOException {
        lost = lostPulses;
        URL services = Files.writeString(folder.resolve("services"), LossyBoard.class.getName())
                .toUri()
                .toURL();
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        Thread.currentThread().setContextClassLoader(new ClassLoader(before) {
            @Override
            public Enumeration<URL> getResources(String name) throws IOException {
                return name.endsWith(Hardware.class.getName())
                        ? Collections.enumeration(List.of(services))
                        : super.getResources(name);
            }
        });
        try {
            return Ran.bench(args);
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    @Override
    public Board open(RigFile rig) {
        Board inner = new RigSimulator().open(rig, new Simulation(1, 1, defects), false, null);
        AtomicInteger pulses = new AtomicInteger();
        return (Board) Proxy.newProxyInstance(
                Board.class.getClassLoader(), new Class<?>[] {Board.class}, (proxy, method, args) -> {
                    Object result;
                    try {
                        result = method.invoke(inner, args);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                    if (result instanceof DigitalOut xlat && args[0].equals(rig.pin("XLAT"))) {
                        return (DigitalOut) high -> xlat.set(high && !lost.test(pulses.incrementAndGet()));
                    }
                    if (result instanceof DigitalIn good
                            && args[0].equals(rig.pin("chipSupplyGood"))
                            && !defects.isEmpty()) {
                        return (DigitalIn) () -> good.isHigh() && pulses.get() == 0;
                    }
                    return result;
                });
    }
}
