package org.hilbench.sim;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hilbench.defect.Catalog;
import org.hilbench.input.InputException;
import org.hilbench.input.Names;
import org.hilbench.record.Simulation;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.runtime.Simulator;
import org.hilbench.rig.setup.Services;
import org.hilbench.sim.part.PartModel;
import org.hilbench.sim.wire.Defect;
import org.hilbench.sim.wire.VirtualClock;
import org.jspecify.annotations.Nullable;

/** Builds simulated rigs for the framework. */
public final class RigSimulator implements Simulator {
    @Override
    public void validate(RigFile rig, List<String> defects) {
        new UnitDefects(rig).parse(defects);
        InstrumentModels.entries(rig).forEach(InstrumentModels::of);
    }

    @Override
    public SimulatedBoard open(RigFile rig, Simulation unit, boolean realtime, @Nullable Path trace) {
        Map<String, List<Defect>> defects = unit.defects().contains(EMPTY_SOCKET)
                ? Map.of("", emptySocket(rig))
                : new UnitDefects(rig).parse(unit.defects());
        return new SimulatedBoard(rig, unit, defects, new VirtualClock(realtime), trace);
    }

    /** To the signals and the outputs, no chip is the same as a dead one. */
    private static List<Defect> emptySocket(RigFile rig) {
        return IntStream.range(0, rig.chips())
                .boxed()
                .flatMap(chip ->
                        Stream.of("dead", EMPTY_SOCKET).map(kind -> new Defect(kind, Map.of("chip", (double) chip))))
                .toList();
    }

    @Override
    public Catalog catalog(RigFile rig) {
        return rig.components().isEmpty()
                ? new ModelCatalog(model(rig), rig, DefectParser.kindsOf(model(rig), rig))
                : new UnitDefects(rig);
    }

    static PartModel model(RigFile rig) {
        Map<String, PartModel> models = Services.byName(PartModel.class, PartModel::part);
        return Names.match(rig.part(), models.keySet())
                .map(models::get)
                .orElseThrow(() -> new InputException(
                        "The simulator has no model of the " + rig.part() + ". Add one, or test it on hardware."));
    }
}
