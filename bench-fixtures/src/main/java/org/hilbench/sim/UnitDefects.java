package org.hilbench.sim;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hilbench.defect.Catalog;
import org.hilbench.defect.DefectSite;
import org.hilbench.defect.DefectSite.Role;
import org.hilbench.defect.SizedDefect;
import org.hilbench.defect.TrueValue;
import org.hilbench.input.InputException;
import org.hilbench.input.Names;
import org.hilbench.rig.ComponentFile;
import org.hilbench.rig.RailMeterFile;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Views;
import org.hilbench.sim.part.DefectKey;
import org.hilbench.sim.part.DefectKind;
import org.hilbench.sim.part.PartModel;
import org.hilbench.sim.wire.Defect;

/**
 * The defects of a unit, as {@code --inject} takes them and as coverage plants them. On a unit of several components the key
 * {@code component} says whose a defect is, and one without it belongs to the whole board or to the rig.
 */
final class UnitDefects implements Catalog {
    private static final Pattern COMPONENT = Pattern.compile("(?i)(?<=[:,])\\s*component\\s*=([^,]*),?");
    private static final DefectKey OUTPUT = DefectKey.whole("output", Integer.MAX_VALUE);
    private static final List<String> OF_AN_LED = List.of("led-open", "led-reversed", "led-stuck-on", "led-shorted");
    private static final String BRIDGE = "led-bridge";
    private static final String LOW_LIMIT = "low-current-limit";
    private static final String WRONG_RESISTOR = "wrong-riref";
    private static final Set<String> OF_THE_WHOLE_RIG =
            Set.of("no-led-supply", "no-chip-supply", "bus-stuck", "host-stall", InstrumentModels.FAULT);

    private final RigFile rig;
    private final Map<String, RigFile> components;

    UnitDefects(RigFile rig) {
        this.rig = rig;
        this.components = Views.ofComponents(rig);
    }

    /** Returns the defects by the name of their component. The others have no name. */
    Map<String, List<Defect>> parse(List<String> texts) {
        Map<String, DefectParser> parsers = new HashMap<>();
        components.forEach((name, file) -> {
            PartModel model = RigSimulator.model(file);
            parsers.put(
                    name,
                    new DefectParser(
                            file,
                            model.outputs(),
                            name.isEmpty() ? DefectParser.allOf(model, file) : allOf(name, file)));
        });
        parsers.computeIfAbsent(
                "",
                none -> new DefectParser(
                        rig,
                        0,
                        Stream.concat(ofTheWhole().stream(), DefectParser.OF_THE_HOST.stream())
                                .toList()));
        Map<String, List<Defect>> defects = new HashMap<>();
        for (String text : texts) {
            Matcher named = COMPONENT.matcher(text);
            String name = rig.components().isEmpty() || !named.find() ? "" : component(text, named.group(1));
            DefectParser parser = Objects.requireNonNull(parsers.get(name));
            if (name.isEmpty() && !rig.components().isEmpty() && !parser.knows(text)) {
                throw new InputException("--inject " + text + ": the " + rig.part()
                        + " as a whole has no such defect. Known:" + usages());
            }
            String own = name.isEmpty() ? text : named.replaceFirst("").replaceFirst("[:,]$", "");
            defects.computeIfAbsent(name, none -> new ArrayList<>())
                    .add(asTheModelHasIt(name, parser.parse(own, text), text));
        }
        return defects;
    }

    private String component(String text, String typed) {
        return Names.match(typed, components.keySet())
                .orElseThrow(() -> new InputException("--inject " + text + ": there is no such component. "
                        + Names.suggest(typed, components.keySet())));
    }

    private String usages() {
        return Stream.concat(
                        ofTheWhole().stream().map(DefectParser::usage),
                        components.entrySet().stream()
                                .flatMap(each -> allOf(each.getKey(), each.getValue()).stream()
                                        .map(kind -> DefectParser.usage(kind)
                                                .replaceFirst("^([\\w-]+)(\\[?):?", "$1:component=NAME$2,")
                                                .replaceFirst(",$", ""))))
                .distinct()
                .map(usage -> "\n  " + usage)
                .collect(Collectors.joining());
    }

    /** Some defects of a board are those of a chip under another name. */
    private Defect asTheModelHasIt(String name, Defect defect, String text) {
        if (defect.has("output")
                && (led(name, defect.whole("output")).isEmpty()
                        || (defect.has("other") && defect.whole("other") == defect.whole("output")))) {
            throw new InputException(
                    "--inject " + text + ": output must be that of an LED of " + name + ", and differ from any other.");
        }
        return switch (defect.kind()) {
            case "led-stuck-on" -> new Defect("stuck-on", Map.of("channel", defect.number("output"), "chip", 0.0));
            case "chip-missing" -> new Defect("dead", defect.values());
            case "chain-broken" -> new Defect("sout-stuck", Map.of("chip", defect.number("chip"), "stuck", 0.0));
            default -> defect;
        };
    }

    private List<ComponentFile.Led> leds(String name) {
        return Objects.requireNonNull(rig.components().get(name)).leds();
    }

    private Optional<ComponentFile.Led> led(String name, int output) {
        return leds(name).stream().filter(each -> each.output() == output).findFirst();
    }

    /** Returns the kinds that belong to no one component. */
    private List<DefectKind> ofTheWhole() {
        RailMeterFile meter = rig.railMeter();
        RigFile first = components.values().iterator().next();
        List<DefectKind> kinds = new ArrayList<>(DefectParser.kindsOf(RigSimulator.model(first), first));
        kinds.removeIf(kind -> !OF_THE_WHOLE_RIG.contains(kind.name())
                || (meter != null && kind.name().equals("no-led-supply")));
        if (meter != null) {
            kinds.add(new DefectKind(
                    "rail-short", DefectKey.number("ohms", 0.001, 1e9).swept(0.05, 1e6, 1e6)));
            Stream.of("no-led-supply", "rail-unplugged", LOW_LIMIT)
                    .forEach(name -> kinds.add(new DefectKind(name).as(Role.RIG_FAULT)));
            DefectParser.OF_THE_RIG.stream()
                    .filter(kind ->
                            kind.name().startsWith("adc-") && meter.chip().isPresent())
                    .forEach(kind -> kinds.add(new DefectKind(
                            kind.name(),
                            kind.keys().subList(1, kind.keys().size()),
                            kind.role(),
                            kind.inertBecause())));
        }
        return kinds;
    }

    private List<DefectKind> allOf(String name, RigFile file) {
        PartModel model = RigSimulator.model(file);
        List<DefectKind> kinds = new ArrayList<>(ofAssembling(model));
        if (!leds(name).isEmpty()) {
            OF_AN_LED.forEach(kind -> kinds.add(new DefectKind(kind, OUTPUT)));
            kinds.add(new DefectKind(BRIDGE, OUTPUT, DefectKey.OTHER));
        }
        kinds.addAll(ofTheChip(model, file));
        kinds.addAll(model.wiringFaults());
        return kinds;
    }

    private static List<DefectKind> ofTheChip(PartModel model, RigFile file) {
        return DefectParser.kindsOf(model, file).stream()
                .filter(kind -> !OF_THE_WHOLE_RIG.contains(kind.name()))
                .toList();
    }

    /** Returns what can go wrong with a chip when a board is assembled. */
    private static List<DefectKind> ofAssembling(PartModel model) {
        List<DefectKind> kinds = new ArrayList<>(List.of(new DefectKind("chip-missing")));
        for (DefectKind own : model.defects()) {
            if (own.name().equals("sout-stuck")) {
                kinds.add(new DefectKind("chain-broken"));
            } else if (own.name().equals(WRONG_RESISTOR)) {
                kinds.add(new DefectKind(
                        WRONG_RESISTOR, DefectKey.number("factor", 0.1, 1000).swept(0.5, 1, 2)));
            }
        }
        return kinds;
    }

    /** A chip with meters on its outputs has all its own defects planted. A board's chip has those of assembling. */
    @Override
    public List<DefectSite> sites() {
        List<DefectSite> sites = new ArrayList<>();
        components.forEach((name, file) -> {
            PartModel model = RigSimulator.model(file);
            List<DefectSite> own = new ArrayList<>(ofLeds(name, model.outputs()));
            own.addAll(new ModelCatalog(
                            model, file, file.findMeters().isPresent() ? ofTheChip(model, file) : ofAssembling(model))
                    .sites());
            for (DefectSite site : own) {
                Map<String, String> place = new LinkedHashMap<>(Map.of("component", name));
                place.putAll(site.place());
                sites.add(new DefectSite(
                        site.kind(), site.role(), place, site.chip(), site.sweep(), site.inertBecause()));
            }
        });
        for (DefectKind kind : ofTheWhole()) {
            DefectSite.Sweep sweep = kind.keys().stream()
                    .filter(DefectKey::required)
                    .map(DefectKey::sweep)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
            // A low current limit is no fault of a rig whose board never reaches it.
            if (!kind.name().equals(LOW_LIMIT)) {
                sites.add(new DefectSite(kind.name(), kind.role(), Map.of(), 0, sweep, null));
            }
        }
        return sites;
    }

    /** A bridge joins two LEDs on neighbouring pins of one chip. */
    private List<DefectSite> ofLeds(String name, int outputs) {
        List<DefectSite> sites = new ArrayList<>();
        for (ComponentFile.Led led : leds(name)) {
            int chip = led.output() / outputs;
            Map<String, String> place = new LinkedHashMap<>(Map.of("output", Integer.toString(led.output())));
            OF_AN_LED.forEach(
                    kind -> sites.add(new DefectSite(kind, Role.PART_DEFECT, Map.copyOf(place), chip, null, null)));
            if ((led.output() + 1) % outputs != 0 && led(name, led.output() + 1).isPresent()) {
                place.put("other", Integer.toString(led.output() + 1));
                sites.add(new DefectSite(BRIDGE, Role.PART_DEFECT, place, chip, null, null));
            }
        }
        return sites;
    }

    @Override
    public Optional<String> hiddenBecause(DefectSite site) {
        if (site.kind().equals("led-shorted")
                && led(
                                String.valueOf(site.place().get("component")),
                                Integer.parseInt(site.place().get("output")))
                        .filter(each -> each.leftByShort() > 0)
                        .isPresent()) {
            return Optional.of("a string with one LED shorted can stay within its limits");
        }
        boolean seesLight = InstrumentModels.entries(rig).stream()
                .anyMatch(each -> each.type().name().equalsIgnoreCase("opt3001"));
        boolean byCurrentAlone = site.kind().equals(BRIDGE) || (site.kind().equals("led-shorted") && !seesLight);
        return Optional.ofNullable(site.place().get("component"))
                .map(components::get)
                .filter(file -> byCurrentAlone
                        && RigSimulator.model(file).defects().stream()
                                .anyMatch(kind -> kind.name().equals(WRONG_RESISTOR)))
                .map(file -> "a constant-current output draws the same when its LED is shorted or bridged");
    }

    /** The chips' true values say nothing of how a board was assembled. */
    @Override
    public List<TrueValue> truth(long seed, int chip, List<SizedDefect> defects) {
        return List.of();
    }
}
