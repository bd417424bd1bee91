package org.hilbench.pi4j;

import com.pi4j.library.gpiod.internal.GpioDContext;
import com.pi4j.library.gpiod.internal.GpioLine;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.hilbench.pi.Header;
import org.hilbench.port.DigitalIn;
import org.hilbench.port.DigitalOut;
import org.hilbench.port.RigFault;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Views;

/**
 * The GPIO lines, through Pi4J's libgpiod binding. Its digital providers are left out: they share one chip for the whole
 * process, and each input overrides the pin's pull, takes an interrupt per edge, and starts a thread that can outlive
 * the line it polls. Every call holds the lock, because a closed line is freed native memory.
 */
final class Pins {
    private static final String CONSUMER = "hil-bench";

    private final RigFile rig;
    private final GpioDContext chip = new GpioDContext();
    private final Map<Integer, GpioLine> lines = new HashMap<>();
    private final Set<Integer> outputs = new HashSet<>();
    private boolean closed;

    Pins(RigFile rig, Host host) {
        this.rig = rig;
        // libgpiod opens every chip to find the header's, and gives up at the first that it may not open.
        List<String> chips = host.list("/dev", "gpiochip");
        for (String name : chips.isEmpty() ? List.of("gpiochip0") : chips) {
            host.require("/dev/" + name, "gpio", "In a container, pass it in with --device.");
        }
        try {
            chip.initialize();
        } catch (RuntimeException | LinkageError e) {
            throw Failures.of("Cannot open the header's GPIO chip", e, "gpiodetect must list one labelled pinctrl.");
        }
    }

    synchronized DigitalOut output(int gpio, boolean initiallyHigh) {
        if (outputs.contains(gpio)) {
            set(gpio, initiallyHigh);
        } else {
            // The level is part of the request, so the kernel sets it before it turns the driver on.
            claim(gpio, line -> line.requestOutput(CONSUMER, initiallyHigh ? 1 : 0));
            outputs.add(gpio);
        }
        return high -> set(gpio, high);
    }

    synchronized DigitalIn input(int gpio) {
        if (!lines.containsKey(gpio)) {
            claim(gpio, line -> line.requestInput(CONSUMER));
        }
        return () -> get(gpio);
    }

    private void claim(int gpio, Consumer<GpioLine> request) {
        if (closed) {
            throw Failures.closed();
        }
        try {
            GpioLine held = lines.remove(gpio);
            if (held != null) {
                chip.closeLine(held);
            }
            GpioLine line = chip.getOrOpenLine(gpio);
            line.update();
            if (line.isUsed()) {
                throw new RigFault(name(gpio) + " is in use by "
                        + Objects.requireNonNullElse(line.getConsumer(), "a driver")
                        + ". Stop that program, remove the overlay that takes the pin, or use another pin.");
            }
            request.accept(line);
            lines.put(gpio, line);
        } catch (RuntimeException e) {
            throw Failures.of("Cannot claim " + name(gpio), e, "gpioinfo shows what holds each pin.");
        }
    }

    private synchronized void set(int gpio, boolean high) {
        try {
            line(gpio).setValue(high ? 1 : 0);
        } catch (RuntimeException e) {
            throw Failures.of("Cannot set " + name(gpio), e, Failures.SEE_KERNEL_LOG);
        }
    }

    private synchronized boolean get(int gpio) {
        try {
            return line(gpio).getValue() != 0;
        } catch (RuntimeException e) {
            throw Failures.of("Cannot read " + name(gpio), e, Failures.SEE_KERNEL_LOG);
        }
    }

    private GpioLine line(int gpio) {
        GpioLine line = lines.get(gpio);
        if (line == null) {
            throw Failures.closed();
        }
        return line;
    }

    private String name(int gpio) {
        return Views.ofComponents(rig).values().stream()
                        .flatMap(file -> file.pins().entrySet().stream())
                        .filter(pin -> pin.getValue() == gpio)
                        .map(pin -> pin.getKey() + " on ")
                        .findFirst()
                        .orElse("")
                + Header.describe(gpio);
    }

    synchronized void close() {
        closed = true;
        lines.clear();
        outputs.clear();
        chip.close();
    }
}
