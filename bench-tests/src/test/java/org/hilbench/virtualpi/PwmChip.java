package org.hilbench.virtualpi;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hilbench.port.Board;
import org.hilbench.port.PwmOut;

/** Takes the writes to {@code /sys/class/pwm}, and refuses what Linux refuses. Reads go straight to the files. */
final class PwmChip {
    private static final Pattern PATH = Pattern.compile("(/sys/class/pwm/pwmchip(\\d+))(?:/pwm(\\d+))?/(\\w+)");

    private record State(long period, long duty, boolean enabled) {}

    private final Board board;
    private final PiFiles files;
    private final Map<String, State> channels = new HashMap<>();

    PwmChip(Board board, PiFiles files) {
        this.board = board;
        this.files = files;
    }

    void store(String path, String value) {
        Matcher parts = PATH.matcher(path);
        if (!parts.matches()) {
            throw new Errno(Errno.EINVAL);
        }
        if (parts.group(4).equals("export")) {
            export(parts.group(1) + "/pwm" + value, Integer.parseInt(value));
            return;
        }
        String channel = parts.group(1) + "/pwm" + parts.group(3);
        State old = channels.get(channel);
        State next = changed(old, parts.group(4), value);
        if (next.period() == 0 || next.duty() > next.period()) {
            throw new Errno(Errno.EINVAL);
        }
        PwmOut out = board.pwm(Integer.parseInt(parts.group(2)), Integer.parseInt(parts.group(3)));
        if (next.enabled()) {
            out.start((int) Math.round(1e9 / next.period()), (double) next.duty() / next.period());
        } else if (old.enabled()) {
            out.stop();
        }
        channels.put(channel, next);
        files.write(path, value + "\n");
    }

    private static State changed(State old, String attribute, String value) {
        return switch (attribute) {
            case "period" -> new State(Long.parseLong(value), old.duty(), old.enabled());
            case "duty_cycle" -> new State(old.period(), Long.parseLong(value), old.enabled());
            case "enable" -> new State(old.period(), old.duty(), value.equals("1"));
            default -> {
                if (!(attribute + "=" + value).equals("polarity=normal")) {
                    throw new IllegalStateException("The stand-in has no PWM " + attribute + " of " + value);
                }
                yield old;
            }
        };
    }

    private void export(String channel, int number) {
        if (number >= PiFiles.PWM_CHANNELS) {
            throw new Errno(Errno.ENODEV);
        }
        if (channels.putIfAbsent(channel, new State(0, 0, false)) != null) {
            throw new Errno(Errno.EBUSY);
        }
        List.of("period", "duty_cycle", "enable").forEach(name -> files.write(channel + "/" + name, "0\n"));
        files.write(channel + "/polarity", "normal\n");
    }

    boolean anyRuns() {
        return channels.values().stream().anyMatch(State::enabled);
    }
}
