package org.hilbench.serial;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.hilbench.measure.Quantities;
import org.hilbench.measure.Unit;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Views;
import org.hilbench.wiring.Wired.Item;

/** What a constant-current sink with an IREF and a BLANK pin needs around it. */
@API(status = API.Status.INTERNAL)
public final class SinkWiring {
    private SinkWiring() {}

    /** The key of the rig file's {@code chip} that the wiring depends on. */
    public record Reference(double rIrefOhms) {}

    /** Returns the reference resistor and the pull-up of BLANK. */
    public static List<Item> parts(RigFile rig) {
        Map<Double, List<Integer>> chips = IntStream.range(0, rig.chips())
                .boxed()
                .collect(Collectors.groupingBy(
                        place -> Views.ofChip(rig, Reference.class, place)
                                .chip(Reference.class)
                                .rIrefOhms(),
                        LinkedHashMap::new,
                        Collectors.toList()));
        List<Item> parts = new ArrayList<>();
        chips.forEach((ohms, places) -> parts.add(new Item(
                places.size(),
                "Resistor, " + Quantities.format(ohms, Unit.OHM) + " 0.1%",
                "From IREF to the GND pin"
                        + (chips.size() == 1
                                ? ""
                                : " of chip "
                                        + places.stream().map(String::valueOf).collect(Collectors.joining(", ")))
                        + ", on a wire of its own. Its error goes straight into every current.")));
        parts.add(new Item(
                1,
                "Resistor, 10 kΩ",
                "From BLANK to the part's VCC, so that the outputs are off while nothing drives it."));
        return parts;
    }

    /** Returns how the chips of a chain are joined, if there are several. */
    public static List<String> notes(RigFile rig) {
        return rig.chips() == 1
                ? List.of()
                : List.of(
                        "Chip 0 takes SIN from the Pi, each SOUT feeds the next SIN, and the last SOUT returns. The chips share every other signal.");
    }
}
