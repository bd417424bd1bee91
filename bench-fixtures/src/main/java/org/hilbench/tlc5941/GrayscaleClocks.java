package org.hilbench.tlc5941;

import java.time.Duration;
import java.util.Objects;
import org.hilbench.input.InputException;
import org.hilbench.port.Board;
import org.hilbench.port.Clock;
import org.hilbench.port.DigitalIn;
import org.hilbench.port.DigitalOut;
import org.hilbench.port.PwmOut;
import org.hilbench.port.RigFault;
import org.hilbench.rig.RigFile;
import org.jspecify.annotations.Nullable;

/**
 * The rig's ways to GSCLK and BLANK. With {@code gsSelector} low two GPIOs drive them, and with it high the two hardware
 * PWMs. The BLANK GPIO forces BLANK high either way. A component of a board may have the GPIOs alone.
 */
final class GrayscaleClocks {
    static final String SELECTOR = "gsSelector";

    /** The application note's frame: 4096 clocks to count, and two with BLANK high. */
    private static final double BLANK_CLOCKS = 2;

    /** The flags are valid 1.51 µs after the first GSCLK, and XERR rises only as fast as a 100 kΩ pull-up lets it. */
    private static final Duration FLAGS_SETTLE = Duration.ofNanos(50_000);

    private static final int TEST_HERTZ = 10_000;
    private static final Duration SENSE_TIMEOUT = Duration.ofMillis(50);
    private static final Duration SENSE_POLL = Duration.ofNanos(100_000);

    private final Clock clock;
    private final DigitalOut blank;
    private final DigitalOut gsclk;
    private final @Nullable Pwms pwms;
    private volatile boolean running;

    /** The two PWMs, and the pin that hands GSCLK and BLANK to them. */
    record Pwms(DigitalOut selector, PwmOut blank, PwmOut gsclk) {}

    GrayscaleClocks(Clock clock, DigitalOut blank, DigitalOut gsclk, @Nullable Pwms pwms) {
        this.clock = clock;
        this.blank = blank;
        this.gsclk = gsclk;
        this.pwms = pwms;
    }

    /** Claims BLANK first, and high. */
    static GrayscaleClocks claim(RigFile rig, Board board) {
        return new GrayscaleClocks(
                board.clock(),
                board.output(rig.pin("BLANK"), true),
                board.output(rig.pin("GSCLK"), false),
                rig.findPin(SELECTOR)
                        .map(pin ->
                                new Pwms(board.output(pin, false), pwm(rig, board, "BLANK"), pwm(rig, board, "GSCLK")))
                        .orElse(null));
    }

    private static PwmOut pwm(RigFile rig, Board board, String signal) {
        return board.pwm(
                Objects.requireNonNull(rig.pwm()).chip(),
                rig.findPwm(signal).orElseThrow().channel());
    }

    void blank(boolean high) {
        blank.set(high);
    }

    /** Waits until the open-LED flags and XERR show the outputs as they now are. */
    void settleFlags() {
        clock.sleep(FLAGS_SETTLE);
    }

    /** Forces BLANK high, and hands both pins back to the GPIOs. */
    void stop() {
        blank.set(true);
        if (running && pwms != null) {
            pwms.selector().set(false);
            try {
                pwms.gsclk().stop();
            } finally {
                pwms.blank().stop();
            }
            running = false;
        }
    }

    void step(int clocks) {
        if (running) {
            throw new IllegalStateException("The PWMs drive GSCLK. Call restart() before stepping it.");
        }
        for (int i = 0; i < clocks; i++) {
            gsclk.pulse();
        }
    }

    /** A PWM glitches as it starts, so BLANK is held high until both run. */
    void run(int gsclkHertz, int frameHertz) {
        if (frameHertz <= 0 || gsclkHertz <= BLANK_CLOCKS * frameHertz) {
            throw new IllegalArgumentException(
                    "A frame of " + frameHertz + " Hz has no room for a GSCLK of " + gsclkHertz + " Hz.");
        }
        if (pwms == null) {
            throw new InputException(
                    "This TLC5941 has no PWMs. Add pwm and pins." + SELECTOR + " to its component, or use holdOn().");
        }
        blank.set(true);
        running = true;
        pwms.gsclk().start(gsclkHertz, 0.5);
        pwms.blank().start(frameHertz, BLANK_CLOCKS * frameHertz / gsclkHertz);
        pwms.selector().set(true);
        blank.set(false);
    }

    /**
     * While the buffers isolate the part, the XERR input shows GSCLK xor BLANK. That proves each of the four sources,
     * the selector and the input itself. A PWM at full duty is a steady level, so the host's timing plays no part.
     */
    void checkLoopback(DigitalIn xerr) {
        String gpios = "Check the wires of GSCLK, BLANK, XERR and " + SELECTOR + ".";
        String cure = "Check the pwm-2chan overlay against pwm.outputs, the PWM's wire and " + SELECTOR + ".";
        stop();
        expect(xerr, true, "the BLANK GPIO high", gpios);
        blank.set(false);
        expect(xerr, false, "the BLANK GPIO low", gpios);
        gsclk.set(true);
        expect(xerr, true, "the GSCLK GPIO high", gpios);
        gsclk.set(false);
        if (pwms != null) {
            running = true;
            pwms.selector().set(true);
            expect(xerr, false, "both PWMs stopped", cure);
            pwms.gsclk().start(TEST_HERTZ, 1);
            expect(xerr, true, "the GSCLK PWM high", cure);
            pwms.blank().start(TEST_HERTZ, 1);
            expect(xerr, false, "the BLANK PWM high", cure);
        }
        stop();
    }

    private void expect(DigitalIn xerr, boolean high, String what, String cure) {
        if (!clock.await(SENSE_TIMEOUT, SENSE_POLL, () -> xerr.isHigh() == high)) {
            throw new RigFault("The loopback on XERR does not show " + what + ". " + cure);
        }
    }
}
