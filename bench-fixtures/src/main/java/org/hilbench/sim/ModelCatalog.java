package org.hilbench.sim;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.hilbench.defect.Catalog;
import org.hilbench.defect.DefectSite;
import org.hilbench.defect.SizedDefect;
import org.hilbench.defect.TrueValue;
import org.hilbench.rig.RigFile;
import org.hilbench.sim.part.DefectKey;
import org.hilbench.sim.part.DefectKind;
import org.hilbench.sim.part.Electrics;
import org.hilbench.sim.part.PartModel;
import org.hilbench.sim.part.Surroundings;
import org.hilbench.sim.part.Truth;
import org.hilbench.sim.wire.Defect;

/** Works out every site from the keys of each kind, so that a model need only declare those. */
final class ModelCatalog implements Catalog {
    private final PartModel model;
    private final RigFile rig;
    private final List<DefectKind> kinds;
    private final int chips;
    private final Truth truth;
    private final Optional<Electrics> electrics;
    private final double chipVolts;

    ModelCatalog(PartModel model, RigFile rig, List<DefectKind> kinds) {
        this.kinds = kinds;
        this.model = model;
        this.rig = rig;
        this.chips = rig.chips();
        this.truth = model.truth(rig);
        this.electrics = model.electrics(rig);
        this.chipVolts = rig.supplies().chipVolts();
    }

    @Override
    public List<DefectSite> sites() {
        List<DefectSite> sites = new ArrayList<>();
        for (DefectKind kind : kinds) {
            boolean oncePerRig =
                    !kind.keys().contains(DefectKey.CHANNEL) && kind.role().ofRig();
            DefectSite.Sweep sweep = kind.keys().stream()
                    .filter(DefectKey::required)
                    .map(DefectKey::sweep)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
            for (int chip = 0; chip < (oncePerRig ? 1 : chips); chip++) {
                for (Map<String, Integer> place :
                        places(kind, chips > 1 && !oncePerRig ? Map.of("chip", chip) : Map.of())) {
                    // An unconnected output has no meter or contact that could fail.
                    if (kind.role().ofRig()
                            && place.containsKey("channel")
                            && !rig.metered(model.outputs()).contains(chip * model.outputs() + place.get("channel"))) {
                        continue;
                    }
                    sites.add(new DefectSite(
                            kind.name(),
                            kind.role(),
                            spelt(kind, place),
                            chip,
                            sweep,
                            kind.inertBecause()
                                    .apply(new Defect(kind.name(), numbers(place)))
                                    .orElse(null)));
                }
            }
        }
        return sites;
    }

    @Override
    public List<TrueValue> truth(long seed, int chip, List<SizedDefect> defects) {
        List<Defect> planted = new ArrayList<>();
        double leakAmps = 0;
        for (SizedDefect defect : defects) {
            Map<String, Double> values = new HashMap<>();
            defect.site().place().forEach((key, value) -> values.put(key, Double.valueOf(value)));
            values.put(defect.key(), defect.size());
            planted.add(new Defect(defect.site().kind(), values));
            leakAmps = Math.max(leakAmps, defect.site().kind().equals("leak") ? defect.size() : 0);
        }
        List<TrueValue> values = new ArrayList<>(truth.of(use -> Surroundings.random(seed, chip, use), planted));
        if (model.outputs() == 0) {
            return values;
        }
        values.add(new TrueValue("off-state/ioff", leakAmps));
        Optional<SupplyFigures> figures =
                electrics.map(typical -> new SupplyFigures(typical, model.outputs(), chipVolts, seed, chip, planted));
        values.add(new TrueValue(
                "off-state/leakage", figures.map(SupplyFigures::leakAmps).orElse(leakAmps)));
        figures.ifPresent(each -> values.addAll(each.truth(values.stream()
                .filter(value -> value.measurement().equals("full-scale/iout"))
                .mapToDouble(TrueValue::value)
                .summaryStatistics())));
        return values;
    }

    /** Each combination of the whole keys, with and without those that are optional. A pair of outputs comes once. */
    private List<Map<String, Integer>> places(DefectKind kind, Map<String, Integer> start) {
        List<Map<String, Integer>> places = List.of(start);
        for (DefectKey key : kind.keys().stream().filter(DefectKey::whole).toList()) {
            boolean other = key.name().equals("other");
            int last = other || key.name().equals("channel") ? model.outputs() - 1 : (int) key.max();
            List<Map<String, Integer>> longer = new ArrayList<>(key.required() ? List.of() : places);
            for (Map<String, Integer> place : places) {
                for (int value = other ? place.getOrDefault("channel", -1) + 1 : (int) key.min();
                        value <= last;
                        value++) {
                    Map<String, Integer> next = new LinkedHashMap<>(place);
                    next.put(key.name(), value);
                    longer.add(next);
                }
            }
            places = longer;
        }
        return places;
    }

    private static Map<String, Double> numbers(Map<String, Integer> place) {
        Map<String, Double> numbers = new HashMap<>();
        place.forEach((key, value) -> numbers.put(key, (double) value));
        return numbers;
    }

    private static Map<String, String> spelt(DefectKind kind, Map<String, Integer> place) {
        Map<String, String> words = new LinkedHashMap<>();
        place.forEach((key, value) -> words.put(key, value.toString()));
        kind.keys().stream()
                .filter(key -> !key.choices().isEmpty())
                .forEach(key -> words.computeIfPresent(
                        key.name(), (name, index) -> key.choices().get(Integer.parseInt(index))));
        return words;
    }
}
