package org.hilbench.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.hilbench.fixture.BusSpeed;
import org.hilbench.fixture.Circuit;
import org.hilbench.fixture.CircuitSetup;
import org.hilbench.fixture.Resolution;
import org.hilbench.fixture.SocketSetup;
import org.hilbench.input.Names;
import org.hilbench.junit.Bench;
import org.hilbench.junit.Plans;
import org.hilbench.junit.Step;
import org.hilbench.qualification.Qualification;
import org.hilbench.report.page.Text;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Transport;
import org.hilbench.rig.setup.Component;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.rig.setup.UnitSuites;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code bench check}. */
@Command(
        name = "check",
        sortOptions = false,
        description = "Validate a rig file, self-test the rig, and say whether it resolves every limit.")
final class CheckCommand implements Callable<Integer> {
    @Option(names = "--rig", required = true, paramLabel = "FILE", description = "The rig file.")
    @SuppressWarnings("NullAway.Init")
    Path rig;

    @Mixin
    LockOptions lock = new LockOptions();

    @Mixin
    SimOptions simulator = new SimOptions();

    @Spec
    @SuppressWarnings("NullAway.Init")
    CommandSpec command;

    @Override
    public Integer call() {
        PrintWriter out = command.commandLine().getOut();
        PrintWriter err = command.commandLine().getErr();
        RigSetup setup = RigSetup.load(rig).withCalibration(null);
        simulator.validate(setup);
        out.println(Terminal.printable(rig + " is valid: "
                + setup.components().stream().map(CheckCommand::describe).collect(Collectors.joining("; ")) + "."));
        setup.desk()
                .ifPresent(outputs ->
                        out.println("It is a desk rig: it tests " + outputs.describe() + ", and certifies no unit."));
        for (Component each : setup.components()) {
            String name = each.name().isEmpty() ? "" : each.name() + ": ";
            int lit = setup.fixture().chipsLit(each);
            if (lit < each.file().chips()) {
                out.println(name + "The load rail feeds " + lit + " chips at once, so each step runs in "
                        + setup.banks(each).size() + " banks.");
            }
            if (!setup.isAssembly() || !each.metered().isEmpty()) {
                each.spec().facts().forEach(fact -> out.println(name + fact));
            }
        }
        List<UnitSuites> ofUnit = setup.isAssembly() ? UnitSuites.all() : List.of();
        ofUnit.forEach(each -> each.facts(setup).forEach(fact -> out.println(Terminal.printable(fact))));
        setup.fixture().calibration(simulator.sim).ifPresent(used -> out.println("Calibration: " + used.name() + "."));
        Qualification.citedBy(setup)
                .filter(cited -> cited.appliesTo(simulator.sim))
                .ifPresent(cited -> {
                    cited.requireValid(setup, simulator.sim);
                    out.println(Terminal.printable(cited.citation()));
                });
        List<String> tooCoarse =
                ofUnit.stream().flatMap(each -> each.shortfall(setup).stream()).toList();
        tooCoarse.forEach(why -> err.println(Terminal.printable("ERROR: " + why)));
        Optional<String> shortfall =
                shortfall(setup, out, err).or(() -> tooCoarse.stream().findFirst());
        String simulated = simulator.sim ? "SIMULATED " : "";
        Optional<BusSpeed> speed = Bench.whilePowered(setup, simulator.unit(0), lock.patience(), err::println, open -> {
            open.identities()
                    .forEach(each -> out.println(Terminal.printable(
                            simulated + "Instrument " + each.name() + ": " + each.describe() + ".")));
            Circuit.of(open).describeRail().ifPresent(rail -> out.println(simulated + rail));
            return setup.file().findMeters().map(meters -> BusSpeed.measure(meters, open.host()));
        });
        speed.ifPresent(measured -> out.println(simulated + measured.describe()));
        speed.flatMap(BusSpeed::advice).ifPresent(advice -> err.println("Warning: " + advice));
        List<String> untested = setup.fixture().untested();
        out.println("The " + simulated + "rig passed its self-test"
                + (untested.isEmpty() && speed.isPresent()
                        ? ": supplies, links, and each meter at zero and against the test load."
                        : "."));
        untested.forEach(out::println);
        if (setup.isAssembly()) {
            UnitSuites.untestedBy(Plans.stepIds(Step.END_OF_LINE, setup), setup)
                    .forEach(note -> out.println(Terminal.printable(note)));
        }
        return shortfall.isPresent() ? ExitStatus.ERROR : ExitStatus.PASS;
    }

    private static String describe(Component component) {
        RigFile file = component.file();
        return (component.name().isEmpty() ? "" : component.name() + " is ") + file.chips() + " × "
                + component.part().name() + " on "
                + file.transports().stream().map(Transport::id).collect(Collectors.joining(" and "))
                + file.findMeters()
                        .map(meters -> ", " + component.metered().size() + " × "
                                + Names.strip(meters.type()).toUpperCase(Locale.ROOT))
                        .orElse("")
                + (component.leds().isEmpty()
                        ? ""
                        : ", " + Text.count(component.leds().size(), "LED"));
    }

    /** Says whether the meters resolve every limit, and returns why not. */
    private Optional<String> shortfall(RigSetup setup, PrintWriter out, PrintWriter err) {
        Optional<String> any = Optional.empty();
        for (SocketSetup each : CircuitSetup.of(setup.forRun(simulator.sim)).sockets()) {
            if (each.meterType() != null) {
                String name = setup.isAssembly() ? each.component().name() + ": " : "";
                Resolution resolution = new Resolution(each);
                Optional<String> shortfall = resolution.shortfall();
                shortfall.ifPresentOrElse(
                        why -> err.println("ERROR: " + name + why),
                        () -> resolution.slowness().ifPresent(slow -> out.println(name + slow)));
                any = any.or(() -> shortfall);
            }
        }
        return any;
    }
}
