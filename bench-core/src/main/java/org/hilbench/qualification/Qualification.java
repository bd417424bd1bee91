package org.hilbench.qualification;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.hilbench.input.InputException;
import org.hilbench.input.JsonFile;
import org.hilbench.measure.Limit;
import org.hilbench.port.RigFault;
import org.hilbench.record.Measurand;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Transport;
import org.hilbench.rig.setup.RigSetup;
import org.jspecify.annotations.Nullable;

/** A qualification file that has been read. */
public record Qualification(Path path, String sha256, QualificationFile file) {
    /** The note of each measurement whose limit waits for a qualification. */
    public static final String WAITING = "a guess, until known-good parts have confirmed it";

    /**
     * The step that measures the rig through a known-good part. Each of its unconfirmed measurements is an item of the
     * qualification, and its note is the cure.
     */
    public static final String TRIALS = "rig-trials";

    /** The observation by which a step says whether the part showed the behaviour that its one condition names. */
    public static final String CONFIRMS = "confirms";

    /** The number of known-good parts that it takes to arm a limit. */
    public static final int PARTS_TO_ARM = 30;

    /** The Cpk that those parts must reach. */
    public static final double CPK_TO_ARM = 1.33;

    /**
     * Reads the qualification that a rig file cites, if it cites one.
     *
     * @throws InputException if that file is missing, malformed or altered
     */
    public static Optional<Qualification> citedBy(RigSetup rig) {
        try {
            return Optional.ofNullable(rig.file().qualification())
                    .map(rig.path()::resolveSibling)
                    .map(Qualification::load);
        } catch (InvalidPathException e) {
            throw new InputException(
                    rig.path() + ": qualification is no valid path (" + e.getReason() + "). Correct it.");
        }
    }

    /**
     * Reads a qualification file.
     *
     * @throws InputException listing every fault
     */
    public static Qualification load(Path path) {
        JsonFile<QualificationFile> json = JsonFile.read(path, QualificationFile.class, QualificationFile.FORMAT);
        QualificationFile file = json.value();
        if (!file.sealed().checksum().equals(file.checksum())) {
            json.faults()
                    .add(
                            "checksum",
                            "the file has changed since bench qualify wrote it. Restore it, or run bench qualify again.");
        }
        if (file.arms().stream().anyMatch(armed -> file.parts() < PARTS_TO_ARM || armed.cpk() < CPK_TO_ARM)) {
            json.faults()
                    .add(
                            "arms",
                            "a limit takes " + PARTS_TO_ARM + " parts and a Cpk of " + CPK_TO_ARM
                                    + ". Run bench qualify again.");
        }
        json.faults().throwIfAny();
        return new Qualification(path, json.sha256(), file);
    }

    /** Returns the figures of a rig file that a qualification's findings depend on. */
    public static Map<String, String> settingsOf(RigSetup rig) {
        RigFile file = rig.file();
        Map<String, String> settings = new TreeMap<>(rig.summary());
        settings.put(
                "transports",
                file.transports().stream().map(Transport::id).sorted().collect(Collectors.joining(" ")));
        settings.put("loadOhms", Double.toString(file.supplies().loadOhms()));
        settings.put("settleSeconds", Double.toString(file.supplies().settleSeconds()));
        file.findMeters().ifPresent(meters -> {
            settings.put("filterSeconds", Double.toString(meters.filterSeconds()));
            settings.put("meters.i2c.hertz", Integer.toString(meters.i2c().hertz()));
            settings.put(
                    "meters.channels",
                    rig.only().metered().size() == rig.wholeChain().channels()
                            ? "all"
                            : rig.only().metered().toString());
        });
        Optional.ofNullable(file.i2c()).ifPresent(bus -> settings.put("i2c.hertz", Integer.toString(bus.hertz())));
        Optional.ofNullable(file.spi()).ifPresent(bus -> settings.put("spi.hertz", Integer.toString(bus.hertz())));
        return settings;
    }

    /** Names a check as a qualification file does. Outputs and transports are not told apart. */
    public static String check(String step, Measurand measurand) {
        return step + "/" + measurand.name() + (measurand.conditions().isEmpty() ? "" : " at " + measurand.stimulus());
    }

    /** Returns whether a run uses this. What real parts showed says nothing of the simulated ones. */
    public boolean appliesTo(boolean simulated) {
        return !simulated || file.simulated();
    }

    /** Returns the sentence by which a record cites this. */
    public String citation() {
        return "Qualification: " + path.getFileName() + " of " + file.date() + ", SHA-256 " + sha256 + ".";
    }

    /** Throws {@link RigFault} unless this holds for the rig as its file now describes it. */
    public void requireValid(RigSetup rig, boolean simulated) {
        if (file.simulated() && !simulated) {
            throw refusal("was made on the simulator, and says nothing of real parts");
        }
        if (!file.rig().equalsIgnoreCase(rig.file().name()) || !file.part().equals(rig.partName())) {
            throw refusal("is of the " + file.part() + " on the rig " + file.rig());
        }
        if (!file.sound()) {
            throw refusal("found the rig not sound");
        }
        // A key that only one side has is one that another release of the bench did not know, or an optional one.
        settingsOf(rig).forEach((key, now) -> {
            String then = file.settings().getOrDefault(key, now);
            if (!same(then, now)) {
                throw refusal("was made with " + key + " " + then + ", and the rig file now has " + now);
            }
        });
        LocalDate today = LocalDate.now(ZoneOffset.UTC);
        if (today.isBefore(file.date())) {
            throw new RigFault("The qualification " + path.getFileName() + " is dated " + file.date()
                    + ", and this computer's date is " + today + ". Set its clock.");
        }
    }

    private static boolean same(String then, String now) {
        try {
            return Double.parseDouble(then) == Double.parseDouble(now);
        } catch (NumberFormatException notNumbers) {
            return then.equalsIgnoreCase(now);
        }
    }

    private RigFault refusal(String why) {
        return new RigFault("The qualification " + path.getFileName() + " " + why
                + ". Run bench qualify, or take \"qualification\" out of the rig file.");
    }

    /** Returns whether the parts qualified this check under this very limit. */
    public boolean arms(String step, Measurand measurand, Limit limit) {
        String check = check(step, measurand);
        return file.arms().stream()
                .anyMatch(armed -> armed.check().equals(check)
                        && equal(armed.low(), limit.low())
                        && equal(armed.high(), limit.high()));
    }

    private static boolean equal(@Nullable Double stored, @Nullable Double now) {
        return (stored == null || now == null)
                ? Objects.equals(stored, now)
                : Math.abs(stored - now) <= 1e-9 * Math.abs(now);
    }
}
