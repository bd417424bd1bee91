package org.hilbench.wiring.sheet;

import static org.hilbench.measure.Quantities.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.hilbench.input.Names;
import org.hilbench.measure.Unit;
import org.hilbench.meter.Straps;
import org.hilbench.report.page.Table;
import org.hilbench.rig.RailMeterFile;
import org.hilbench.rig.RigFile;
import org.hilbench.wiring.Wired.Item;
import org.jspecify.annotations.Nullable;

/** Works out what a board's one current meter needs, and how the supply reaches the board through it. */
record RailParts(RigFile rig, RailMeterFile meter) {
    static Optional<RailParts> of(RigFile rig) {
        return Optional.ofNullable(rig.railMeter()).map(meter -> new RailParts(rig, meter));
    }

    boolean feedsBoard() {
        return meter.feeds() == RailMeterFile.Feeds.BOARD;
    }

    List<Item> all() {
        List<Item> items = new ArrayList<>();
        meter.chip()
                .ifPresent(
                        chip -> items.add(
                                new Item(
                                        1,
                                        name() + " with a shunt of "
                                                + Parts.ohms(chip.shuntOhms(), chip.shuntTolerancePercent()),
                                        "The rail meter, on a supply that is never switched. Read the shunt's marking on a module: R100 is 100 mΩ.")));
        if (hasTestLoad()) {
            double volts = rig.supplies().loadVolts();
            items.add(new Item(
                    1,
                    "Test load: " + format(meter.testLoadOhms(), Unit.OHM) + " 1%, and a MOSFET",
                    "From " + rail() + " to GND, behind the meter. It dissipates "
                            + format(volts * volts / meter.testLoadOhms(), Unit.WATT) + " while it is on."));
        }
        return items;
    }

    List<Table.Row> straps() {
        return meter.chip().stream()
                .map(chip -> Table.row("The rail", Parts.hex(meter.address()), Straps.meter(name(), meter.address())))
                .toList();
    }

    Sheet.@Nullable Feed feed() {
        return meter.chip().isEmpty()
                ? null
                : new Sheet.Feed(
                        "The rail",
                        feedsBoard() ? "The board's supply" : "The LEDs' anodes",
                        format(rig.supplies().loadVolts(), Unit.VOLT),
                        format(meter.shuntOhms(), Unit.OHM),
                        name(),
                        "",
                        hasTestLoad() ? format(meter.testLoadOhms(), Unit.OHM) : "",
                        Straps.hasVbus(name()));
    }

    List<String> notes() {
        boolean switched = rig.findPin(feedsBoard() ? "chipSupply" : "loadRail").isPresent();
        String path = meter.chip().isEmpty()
                ? "the current input of the instrument " + meter.instrument() + ", and its common goes to " + rail()
                        + "."
                : "the rail meter's IN+, and its IN− goes to " + rail() + "."
                        + (Straps.hasVbus(name()) ? " Its VBUS goes there too." : "");
        return List.of(
                "The load supply goes " + (switched ? "through its switch " : "") + "to " + path,
                feedsBoard()
                        ? "The board must have no other supply, since the meter has to carry all of its current."
                        : "Only the LEDs may draw from that rail. If the board joins it to a chip's VCC, part the two, or set railMeter.feeds to \"board\".");
    }

    private String rail() {
        return feedsBoard() ? "the board's supply input" : "the LEDs' rail";
    }

    private String name() {
        return Names.strip(String.valueOf(meter.type())).toUpperCase(Locale.ROOT);
    }

    private boolean hasTestLoad() {
        return meter.testLoadOhms() > 0 && rig.findPin("testLoad").isPresent();
    }
}
