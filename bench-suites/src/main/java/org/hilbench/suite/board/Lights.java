package org.hilbench.suite.board;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.hilbench.input.InputException;
import org.hilbench.rig.setup.Component;
import org.hilbench.rig.setup.Drivers;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.tlc59208f.Tlc59208f;
import org.hilbench.tlc59208f.Tlc59208f.Ldr;
import org.hilbench.tlc5922.Tlc5922;
import org.hilbench.tlc5941.Tlc5941;

/**
 * Lights chosen outputs of a TLC5922, a TLC5941 or a TLC59208F. In a step with {@code wholeChain = true}, a channel is
 * an LED's {@code output}.
 *
 * <pre>{@code
 * Lights lights = Lights.of(component, drivers);
 * lights.light(channel -> channel == led.output());
 * }</pre>
 */
public final class Lights {
    private static final int UNSET = -1;

    private final int fullLevel;
    private final IntConsumer setLevel;
    private final Consumer<IntPredicate> enable;
    private final Runnable blank;
    private int level = UNSET;

    private Lights(int fullLevel, IntConsumer setLevel, Consumer<IntPredicate> enable, Runnable blank) {
        this.fullLevel = fullLevel;
        this.setLevel = setLevel;
        this.enable = enable;
        this.blank = blank;
    }

    /**
     * Returns the outputs of a component. Keep the result for the whole step, since it remembers the level.
     *
     * @throws org.hilbench.port.PartFault if the component did not start
     */
    public static Lights of(Component component, Drivers drivers) {
        Object driver = drivers.of(component);
        if (driver instanceof Tlc5941 chip) {
            return new Lights(63, chip::setDotCorrection, chip::light, () -> chip.blank(true));
        }
        if (driver instanceof Tlc5922 chip) {
            Consumer<IntPredicate> enable = on -> {
                chip.enable(on);
                chip.blank(false);
            };
            return new Lights(127, chip::setDotCorrection, enable, () -> chip.blank(true));
        }
        if (driver instanceof Tlc59208f chip) {
            Switched outputs = new Switched(chip);
            return new Lights(Switched.FULL, outputs::setLevel, outputs::enable, outputs::reset);
        }
        throw new InputException("The bench cannot light the outputs of a "
                + component.part().name() + ". Take the leds of " + component.name() + " out of the rig file.");
    }

    /** Cuts the chosen outputs of a component's LEDs into groups that a sound board may light together. The rig must have a rail meter. */
    public static List<List<Integer>> groups(RigSetup rig, Component component, IntPredicate chosen) {
        LedBoard board = LedBoard.of(rig);
        List<Led> leds = board.of(component).stream()
                .filter(led -> chosen.test(led.output()))
                .toList();
        return leds.isEmpty()
                ? List.of()
                : board.groups(leds, 0, any -> true).stream()
                        .map(group -> group.stream().map(Led::output).toList())
                        .toList();
    }

    /** Returns the level of the full current. Any level gives {@code level / fullLevel()} of that, on average. */
    public int fullLevel() {
        return fullLevel;
    }

    /** Lights these channels at their full current, and switches the others off. */
    public void light(IntPredicate on) {
        light(on, fullLevel);
    }

    /** Does the same at a lower level, which is a sink's dot correction code or a TLC59208F's PWM code. */
    public void light(IntPredicate on, int newLevel) {
        if (newLevel != level) {
            setLevel.accept(newLevel);
            level = newLevel;
        }
        enable.accept(on);
    }

    /** Switches every channel off by its data. */
    public void dark() {
        enable.accept(channel -> false);
    }

    /** Forces every channel off by the chip's BLANK or RESET pin, until the next call. */
    void blank() {
        blank.run();
    }

    /** The outputs of a TLC59208F, which forgets its registers when it is reset. */
    private static final class Switched {
        static final int FULL = 256;

        private final Tlc59208f chip;
        private int level = FULL;
        private boolean inReset;

        Switched(Tlc59208f chip) {
            this.chip = chip;
        }

        void setLevel(int newLevel) {
            level = newLevel;
            if (level != FULL) {
                chip.setPwm(channel -> newLevel);
            }
        }

        void enable(IntPredicate on) {
            if (inReset) {
                inReset = false;
                chip.resetPin(true);
                chip.wake();
                setLevel(level);
            }
            Ldr lit = level == FULL ? Ldr.ON : Ldr.PWM;
            chip.setOutputs(channel -> on.test(channel) ? lit : Ldr.OFF);
        }

        void reset() {
            chip.resetPin(false);
            inReset = true;
        }
    }
}
