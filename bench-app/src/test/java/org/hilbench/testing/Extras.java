package org.hilbench.testing;

import static org.hilbench.check.Condition.with;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.hilbench.check.Checks;
import org.hilbench.check.Soak;
import org.hilbench.junit.AddedSuite;
import org.hilbench.junit.BenchSuite;
import org.hilbench.junit.Step;
import org.hilbench.measure.Limit;
import org.hilbench.measure.LimitSource;
import org.hilbench.measure.Reading;
import org.hilbench.measure.Unit;

/** A user's steps for the TLC5922, with texts, files and other units. Only the first is in the end-of-line test. */
@BenchSuite(part = "TLC5922")
public class Extras implements AddedSuite {
    /** The hash of "abc", from FIPS 180-2, appendix B.1. */
    public static final String SHA256 = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

    public static final String FILE = "attachments/ba7816bf8f01-boot_log.txt";

    /** Names a class in a service file below this folder, and returns what {@code --classpath} takes. */
    public static Path offer(Path folder, Class<?> service, Class<?> provider) throws IOException {
        Path services = Files.createDirectories(folder.resolve("classes/META-INF/services"));
        Files.writeString(services.resolve(service.getName()), provider.getName());
        return folder.resolve("classes");
    }

    /** Runs a plan on a simulated TLC5922 with these steps added, into the folder {@code out} below this one. */
    public static Ran run(Path folder, String plan, Object... more) throws IOException {
        List<Object> args =
                new ArrayList<>(List.of("--classpath", offer(folder, AddedSuite.class, Extras.class), "--plan", plan));
        args.addAll(List.of(more));
        return Ran.simulate(Path.of("../rigs/tlc5922.json"), folder.resolve("out"), args.toArray());
    }

    @Step(id = "module", name = "The module is the right one, and cool")
    void module(Checks checks) {
        checks.equal("firmware", "1.0", "1.0");
        checks.matches("date-code", "2614", "\\d{4}");
        checks.observe("uid", "=A1<b>\0");
        checks.value(
                "case",
                Reading.of(0.5, Unit.CELSIUS, 0.05),
                Limit.between(-0.9, 0.9, Unit.CELSIUS, LimitSource.ASSUMED));
        checks.value(
                "load",
                Reading.exact(47e-12, Unit.FARAD),
                Limit.atMost(100e-12, Unit.FARAD, LimitSource.ASSUMED),
                with("text", "x"));
        checks.attach("boot log.txt", "abc".getBytes(StandardCharsets.US_ASCII));
    }

    @Step(
            id = "old",
            name = "Reads another firmware",
            plans = {})
    void old(Checks checks) {
        checks.equal("firmware", "1.00", "1.0");
        checks.matches("date-code", "26145", "\\d{4}");
        checks.equal("babble", "x".repeat(1000) + "y", "x".repeat(1000) + "z");
    }

    @Step(
            id = "large",
            name = "Attaches too much",
            plans = {})
    void large(Checks checks) {
        checks.equal("one", 1, 1);
        checks.attach("../../first.bin", new byte[Checks.MAX_ATTACHED_BYTES]);
        checks.attach("second.bin", new byte[1]);
    }

    @Step(
            id = "absent",
            name = "Attaches a file that is not there",
            plans = {})
    void absent(Checks checks) {
        checks.equal("one", 1, 1);
        checks.attach(Path.of("no-such.png"));
    }

    @Step(
            id = "rounds",
            name = "Misses in its second round",
            plans = {})
    void rounds(Soak soak) {
        AtomicInteger rounds = new AtomicInteger();
        soak.repeat(3, (random, checks) -> {
            int round = rounds.incrementAndGet();
            checks.attach(round + ".bin", new byte[round]);
            checks.equal("reply", round == 2 ? "NAK" : "ACK", "ACK");
        });
    }
}
