package org.hilbench.junit;

import java.io.File;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.hilbench.attempt.Plan;
import org.hilbench.input.Faults;
import org.hilbench.input.InputException;
import org.hilbench.input.JsonFile;
import org.hilbench.input.Names;
import org.hilbench.record.Setup;
import org.hilbench.rig.Equipment;
import org.hilbench.rig.Part;
import org.hilbench.rig.Transport;
import org.hilbench.rig.setup.Component;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.rig.setup.Services;
import org.hilbench.rig.setup.UnitSuites;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.AnnotationSupport;

/** Works out from the suites' annotations what {@code --plan} asks for. */
@API(status = API.Status.INTERNAL)
public final class Plans {
    private static final Pattern ID = Pattern.compile("[a-z0-9]+(-[a-z0-9]+)*");

    /** Only a desk rig lacks any of this. */
    private static final Set<Equipment> EVERY_FIXTURE_HAS =
            Set.of(Equipment.LOAD_SWITCH, Equipment.CHIP_SWITCH, Equipment.ALL_METERS);

    private final RigSetup rig;
    private final Map<String, Declared> declared = new LinkedHashMap<>();

    private Plans(RigSetup rig, List<Class<?>> suites) {
        this.rig = rig;
        for (Class<?> suite : suites) {
            List<Component> components = Suites.componentsOf(suite, rig);
            Declared.stepMethods(suite).forEach(method -> {
                components.forEach(component -> declare(suite, method, component));
                if (components.isEmpty()) {
                    declare(suite, method, null);
                }
            });
        }
    }

    /**
     * Resolves a plan.
     *
     * @param wanted the name of a built-in plan, step ids with commas between them, or a plan file
     * @throws InputException if it is none of these, or leaves no step
     */
    public static Plan resolve(String wanted, RigSetup rig, List<Class<?>> suites) {
        Plans plans = new Plans(rig, suites);
        Optional<String> builtIn = Names.match(wanted, plans.names());
        if (builtIn.isPresent()) {
            return plans.build(
                    new Setup.Source(builtIn.get(), null), plans.stepsOf(builtIn.get()), plans.wired(), null, false);
        }
        if (wanted.toLowerCase(Locale.ROOT).endsWith(".json") || new File(wanted).isFile()) {
            return plans.fromFile(Path.of(wanted));
        }
        List<String> ids = new ArrayList<>();
        for (String id : wanted.split(",", -1)) {
            List<String> meant = plans.meantBy(id);
            if (meant.isEmpty()) {
                throw new InputException("\"" + id + "\" is no plan, step or plan file of the " + rig.partName()
                        + ". Plans: " + String.join(", ", plans.names()) + ". Steps: "
                        + String.join(", ", plans.declared.keySet()) + ".");
            }
            ids.addAll(meant);
        }
        return plans.build(new Setup.Source(String.join(",", ids), null), ids, plans.wired(), null, false);
    }

    /** Returns the step with this id or, if no component is named, that step on each component. */
    private List<String> meantBy(String typed) {
        return declared.values().stream()
                .filter(each ->
                        Names.match(typed, List.of(each.id(), each.step().id())).isPresent())
                .map(Declared::id)
                .toList();
    }

    /** Returns the transports that any component has. */
    private List<Transport> wired() {
        return rig.components().stream()
                .flatMap(each -> each.file().transports().stream())
                .distinct()
                .toList();
    }

    /** Resolves a plan over all the suites of the rig's part, the {@linkplain AddedSuite added} ones too. */
    public static Plan resolve(String wanted, RigSetup rig) {
        return resolve(wanted, rig, Suites.of(rig));
    }

    /** The ids of a suite's steps. */
    static Set<String> stepIds(Class<?> suite, RigSetup rig) {
        return new Plans(rig, List.of(suite)).declared.keySet();
    }

    /** The ids of the steps of one of the part's built-in plans, whether this rig can run them or not. */
    public static List<String> stepIds(String plan, RigSetup rig) {
        return new Plans(rig, Suites.of(rig)).stepsOf(plan);
    }

    /** The ids of the steps that a part's end-of-line test has on every full fixture; none if no part has this name. */
    public static List<String> endOfLineSteps(String part) {
        Part found = Services.providers(Part.class).isEmpty()
                ? null
                : Services.byName(Part.class, Part::name).get(part);
        return found == null
                ? List.of()
                : found.suites().stream()
                        .flatMap(Declared::stepMethods)
                        .filter(method -> Stream.of(method.getParameters()).noneMatch(StepNeeds::isOptional))
                        .filter(method -> AnnotationSupport.findAnnotation(method, OnEachTransport.class)
                                .map(each -> each.value().length == 0)
                                .orElse(true))
                        .map(method -> AnnotationSupport.findAnnotation(method, Step.class)
                                .orElseThrow())
                        .filter(step -> List.of(step.plans()).contains(Step.END_OF_LINE)
                                && EVERY_FIXTURE_HAS.containsAll(List.of(step.needs())))
                        .map(Step::id)
                        .toList();
    }

    /** The built-in plans that these suites have steps for. */
    static Set<String> names(RigSetup rig, List<Class<?>> suites) {
        return new Plans(rig, suites).names();
    }

    private void declare(Class<?> suite, Method method, @Nullable Component component) {
        Step step = AnnotationSupport.findAnnotation(method, Step.class).orElseThrow();
        Declared entry = new Declared(
                suite,
                method,
                step,
                AnnotationSupport.findAnnotation(method, OnEachTransport.class).orElse(null),
                component);
        if (!ID.matcher(step.id()).matches() || declared.putIfAbsent(entry.id(), entry) != null) {
            throw new InputException(suite.getSimpleName() + "." + method.getName() + " has the step id \"" + step.id()
                    + "\". Give it one of its own, in lower-case words with hyphens.");
        }
    }

    private Set<String> names() {
        return declared.values().stream()
                .flatMap(each -> Stream.of(each.step().plans()))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private List<String> stepsOf(String plan) {
        return declared.values().stream()
                .filter(each -> List.of(each.step().plans()).contains(plan)
                        || (plan.equals(Step.LAB)
                                && List.of(each.step().plans()).contains(Step.END_OF_LINE)))
                .map(Declared::id)
                .toList();
    }

    private Plan fromFile(Path path) {
        JsonFile<PlanFile> json = JsonFile.read(path, PlanFile.class, PlanFile.FORMAT);
        PlanFile file = json.value();
        Faults faults = json.faults();
        List<String> ids = new ArrayList<>(
                file.steps() != null
                        ? steps("steps", file.steps(), faults)
                        : known("base", List.of(file.base()), names(), faults).stream()
                                .flatMap(base -> stepsOf(base).stream())
                                .toList());
        List<String> skipped = steps("skip", file.skip(), faults);
        ids.removeAll(skipped);
        for (Declared each : order().complete(ids)) {
            if (skipped.contains(each.id())) {
                faults.add(
                        "skip",
                        "has " + each.id() + ", which must pass before " + waitingFor(each, ids)
                                + " may run. Keep it, or skip both.");
            }
        }
        List<Transport> transports = Objects.requireNonNullElse(file.transports(), wired());
        if (transports.isEmpty() || !wired().containsAll(transports)) {
            faults.add("transports", "list one or more of the rig's own.");
        }
        for (String item : Objects.requireNonNullElse(file.waive(), List.<String>of())) {
            if (item.indexOf('/') < 0) {
                faults.add("waive", "\"" + item + "\" names no measurement. Write it as step/measurement.");
            } else {
                known("waive", List.of(item.substring(0, item.indexOf('/'))), declared.keySet(), faults);
            }
        }
        faults.throwIfAny();
        Plan plan = build(
                new Setup.Source(path.getFileName().toString(), json.sha256()),
                ids,
                transports.stream().distinct().toList(),
                file.waive(),
                file.certifies());
        return file.stopOnFail() ? plan.stoppingOnFail() : plan;
    }

    private StepOrder order() {
        return new StepOrder(rig, declared.values(), this::runnable);
    }

    /** Lists those of the chosen steps that wait for this one, directly or through others. */
    private String waitingFor(Declared step, List<String> chosen) {
        return chosen.stream()
                .filter(id ->
                        !id.equals(step.id()) && order().complete(List.of(id)).contains(step))
                .collect(Collectors.joining(", "));
    }

    private List<String> steps(String key, List<String> typed, Faults faults) {
        known(key, typed.stream().filter(each -> meantBy(each).isEmpty()).toList(), declared.keySet(), faults);
        return typed.stream().flatMap(each -> meantBy(each).stream()).toList();
    }

    private static List<String> known(String key, List<String> typed, Set<String> names, Faults faults) {
        List<String> found = new ArrayList<>();
        for (String each : typed) {
            Names.match(each, names)
                    .ifPresentOrElse(
                            found::add,
                            () -> faults.add(key, "\"" + each + "\" is unknown. " + Names.suggest(each, names)));
        }
        return found;
    }

    private Plan build(
            Setup.Source source,
            List<String> ids,
            List<Transport> transports,
            @Nullable List<String> waive,
            boolean saysItCertifies) {
        StepOrder order = order();
        List<Declared> chosen = order.complete(ids);
        List<Plan.Run> runs = new ArrayList<>();
        List<String> waived = new ArrayList<>(Objects.requireNonNullElse(waive, List.of()));
        List<String> notes = new ArrayList<>(rig.fixture().untested());
        if (!rig.isAssembly()) {
            rig.driver().transports().stream()
                    .filter(transport -> !transports.contains(transport))
                    .forEach(transport -> notes.add(
                            "Not verified: the " + transport.id() + " transport, which this rig or plan leaves out."));
        }
        Map<String, List<String>> lacks = new LinkedHashMap<>();
        for (Declared each : chosen) {
            Step step = each.step();
            Optional<String> lacking = lacking(each);
            if (lacking.isPresent() && rig.isAssembly()) {
                lacks.computeIfAbsent(lacking.get(), what -> new ArrayList<>()).add(each.id());
            } else if (lacking.isPresent()) {
                notes.add("Not verified: the step " + each.id() + ", which needs " + lacking.get() + ".");
            } else {
                StepNeeds.require(step, each.method(), rig, each.component());
                List<Plan.Run> own = each.runs(rig, transports, order.before(each));
                own.forEach(run -> requireBefore(run, runs));
                if (own.isEmpty()) {
                    notes.add("Not verified: the step " + each.id() + ", which needs a transport that is left out.");
                }
                runs.addAll(own);
                Stream.concat(waive == null ? Stream.of(step.waives()) : Stream.empty(), Stream.of(step.alwaysWaives()))
                        .map(name -> each.id() + "/" + name)
                        .filter(item -> !waived.contains(item))
                        .forEach(waived::add);
            }
        }
        notes.addAll(UnitSuites.untestedBy(runs.stream().map(Plan.Run::id).toList(), rig));
        lacks.forEach((what, steps) ->
                notes.add("These steps did not run, since they need " + what + ": " + String.join(", ", steps) + "."));
        if (runs.isEmpty()) {
            throw new InputException("The plan " + source.name()
                    + " leaves no step that this rig can run. Add a step, or what one needs."
                    + notes.stream().map(note -> "\n  " + note).collect(Collectors.joining()));
        }
        List<String> elsewhere = inOtherSuites();
        List<String> leftOut = Stream.concat(elsewhere.stream(), leftOut(chosen, transports).stream())
                .distinct()
                .toList();
        Setup.Source named =
                elsewhere.isEmpty() ? source : namedAfter(chosen.get(0).suite(), source);
        if (!named.equals(source)) {
            notes.add("This is not the " + source.name() + " test: the steps of the part's other suites did not run.");
        }
        boolean whole = leftOut.isEmpty() && names().contains(Step.END_OF_LINE);
        // Lots, databases and STDF files all go by the plan's name, so another name keeps a desk rig's results apart.
        Optional<Setup.Outputs> desk = rig.desk();
        return new Plan(
                desk.map(outputs -> new Setup.Source(
                                named.name() + " (desk rig, " + outputs.describe() + ")", named.sha256()))
                        .orElse(named),
                chosen.stream().<Class<?>>map(Declared::suite).distinct().toList(),
                runs,
                waived,
                notes,
                leftOut,
                (whole || saysItCertifies) && desk.isEmpty(),
                !saysItCertifies && onlyTrims(ids) ? Step.TRIM : null,
                false);
    }

    private static void requireBefore(Plan.Run run, List<Plan.Run> earlier) {
        for (String id : run.after()) {
            if (earlier.stream().noneMatch(each -> each.id().equals(id))) {
                throw new InputException(
                        "The step " + run.id() + " must run after " + id
                                + ", which needs a transport that the plan leaves out. Add that transport, or skip both steps.");
            }
        }
    }

    /** What the end-of-line test would run on this rig, and a plan of these steps and transports does not. */
    private List<String> leftOut(List<Declared> chosen, List<Transport> transports) {
        List<Transport> all = wired();
        Stream<String> steps =
                endOfLine().filter(each -> !chosen.contains(each)).map(Declared::id);
        return Stream.concat(
                        steps,
                        all.stream()
                                .filter(each -> !transports.contains(each))
                                .map(each -> "the " + each.id() + " transport"))
                .toList();
    }

    /** Gives a part of the end-of-line test its suite's name, so that no program takes it for the whole. */
    private static Setup.Source namedAfter(Class<?> suite, Setup.Source plan) {
        return plan.sha256() == null && Setup.WHOLE_PLANS.contains(plan.name())
                ? new Setup.Source(suite.getSimpleName(), null)
                : plan;
    }

    /** Returns the part's end-of-line steps that these suites lack, as when an IDE runs one class. */
    private List<String> inOtherSuites() {
        Set<List<Object>> here = declared.values().stream()
                .map(each -> List.<Object>of(each.id(), each.method()))
                .collect(Collectors.toSet());
        return new Plans(rig, Suites.of(rig))
                .endOfLine()
                .filter(each -> !here.contains(List.<Object>of(each.id(), each.method())))
                .map(Declared::id)
                .toList();
    }

    /** Returns the steps of the end-of-line test that this rig can run. */
    private Stream<Declared> endOfLine() {
        return declared.values().stream()
                .filter(each -> List.of(each.step().plans()).contains(Step.END_OF_LINE))
                .filter(this::runnable);
    }

    private boolean runnable(Declared step) {
        return lacking(step).isEmpty() && !step.usable(rig, wired()).isEmpty();
    }

    private Optional<String> lacking(Declared each) {
        return StepNeeds.excused(each.step(), each.method(), rig, each.component());
    }

    private boolean onlyTrims(List<String> ids) {
        return stepsOf(Step.TRIM).containsAll(ids) && Collections.disjoint(stepsOf(Step.END_OF_LINE), ids);
    }
}
