package org.hilbench.publish;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Asks systemd whether the kernel's clock is synchronized, by whichever NTP client the system runs. */
final class Ntp {
    private static final Duration VALID = Duration.ofMinutes(1);
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private static @Nullable Instant asked;
    private static boolean answer;

    private Ntp() {}

    /** Returns false where the system cannot tell. An answer serves for a minute, unless the clock is set in between. */
    static synchronized boolean isSynchronized() {
        Instant now = Instant.now();
        if (asked == null || now.isBefore(asked) || now.isAfter(asked.plus(VALID))) {
            answer = saysYes(List.of("timedatectl", "show", "--property=NTPSynchronized", "--value"));
            asked = now;
        }
        return answer;
    }

    private static boolean saysYes(List<String> command) {
        Process process = null;
        try {
            process = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            return process.waitFor(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                    && new String(process.getInputStream().readNBytes(4), StandardCharsets.US_ASCII).equals("yes\n");
        } catch (IOException noSystemd) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        } finally {
            if (process != null) {
                process.destroyForcibly();
            }
        }
    }
}
