package org.hilbench.station;

import java.io.IOException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.hilbench.attempt.Insertion;
import org.hilbench.history.UnitFolder;
import org.hilbench.history.UnitHistory;
import org.hilbench.input.InputException;
import org.hilbench.input.IoErrors;
import org.hilbench.record.ResultsFolder;
import org.hilbench.rig.runtime.Simulator;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.rig.setup.Services;

/**
 * Makes units of a station's scans, on the hardware or in the simulator.
 *
 * @param template what every unit has in common
 */
record Units(RigSetup rig, ResultsFolder results, Insertion template) {
    boolean simulated() {
        return template.simulated() != null;
    }

    /** Returns what the page says of the station itself. */
    Map<String, Object> describe() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("station", template.station());
        json.put("site", template.site());
        json.put(
                "part",
                rig.partName()
                        + rig.desk().map(outputs -> ", " + outputs.describe()).orElse(""));
        json.put("simulated", simulated());
        return json;
    }

    /** Holds what the rig's lock goes by, so that no two stations that run at once share a shift. */
    String shiftKey() {
        return rig.file().name() + " " + template.station()
                + (simulated() ? " simulated " + rig.path().toAbsolutePath().normalize() : "");
    }

    /**
     * Returns what the results folder holds on a serial, from whichever station.
     *
     * @throws InputException if a record cannot be read, since it may be a FAIL; or, unless case counts, if the serial
     *     is new and a known one differs from it only in letter case
     */
    UnitHistory history(String serial, boolean caseCounts) {
        UnitFolder folder = new UnitFolder(results, serial);
        try {
            UnitHistory history = folder.read(rig.partName(), simulated());
            Optional<String> twin = caseCounts || !history.entries().isEmpty()
                    ? Optional.empty()
                    : folder.twin(rig.partName(), simulated());
            if (twin.isPresent()) {
                throw new InputException("This serial differs from " + twin.get() + " only in letter case. Turn Caps"
                        + " Lock off and scan again. If they are two units, the station needs --case-counts.");
            }
            return history;
        } catch (IOException e) {
            throw new InputException(
                    "An earlier record of this unit cannot be read: " + IoErrors.describe(e) + ". Call a technician.");
        }
    }

    String unmarkedSerial() {
        // A line tests enough unmarked units for a shorter number to come up twice.
        return "UNMARKED-" + HexFormat.of().withUpperCase().toHexDigits(new SplittableRandom().nextLong());
    }

    /** Those of the command line, and this one unless it is empty. */
    List<String> defects(String extra) {
        Insertion.Simulated sim = template.simulated();
        if (extra.isEmpty()) {
            return sim == null ? List.of() : sim.defects();
        }
        if (sim == null) {
            throw new InputException("This station tests real parts, so no defect can be planted.");
        }
        List<String> all =
                Stream.concat(sim.defects().stream(), Stream.of(extra)).toList();
        Services.the(Simulator.class).validate(rig.file(), all);
        return all;
    }

    /** Returns whether this defect can be planted on this rig, so that the page offers only those that can. */
    boolean canPlant(String defect) {
        try {
            defects(defect);
            return true;
        } catch (InputException unknownHere) {
            return false;
        }
    }

    /** In the simulator the serial picks the unit, so a retest meets the same one. */
    Insertion insertion(String serial, List<String> defects, Shift shift) {
        Insertion.Simulated sim = template.simulated();
        return new Insertion(
                serial,
                template.station(),
                shift.operator(),
                shift.lot(),
                sim == null
                        ? null
                        : new Insertion.Simulated(
                                sim.seed() + Integer.toUnsignedLong(serial.hashCode()),
                                sim.noiseSeed(),
                                defects,
                                sim.realtime(),
                                null,
                                sim.defectShare()),
                template.site(),
                null);
    }
}
