package org.hilbench;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hilbench.rig.Spec;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("/generated/") && !location.contains("-tests.jar"))
            .importPackages("org.hilbench");

    private static final String[] DRIVERS = {
        "org.hilbench.tlc*",
        "org.hilbench.serial",
        "org.hilbench.bitbang",
        "org.hilbench.meter",
        "org.hilbench.supply",
        "org.hilbench.scpi",
        "org.hilbench.dmm"
    };
    private static final String SIMULATOR = "org.hilbench.sim..";
    private static final String SUITES = "org.hilbench.suite..";
    private static final String FIXTURE = "org.hilbench.fixture";
    private static final String PI4J = "org.hilbench.pi4j";

    private static String[] packages(String[] some, String... more) {
        return Stream.concat(Stream.of(some), Stream.of(more)).toArray(String[]::new);
    }

    @Test
    void theFrameworkKnowsNoChipNoMeterAndNoHost() {
        String[] outer = packages(DRIVERS, SIMULATOR, SUITES, PI4J);
        noClasses()
                .that()
                .resideOutsideOfPackages(packages(outer, "org.hilbench.wiring.sheet", FIXTURE))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(outer)
                .check(CODE);
    }

    /** It may know the meters, which are pieces of it. */
    @Test
    void theFixtureKnowsNoChipAndNoHost() {
        noClasses()
                .that()
                .resideInAPackage(FIXTURE)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.hilbench.tlc*", "org.hilbench.serial", SUITES, PI4J)
                .check(CODE);
    }

    /** A pin or a meter is named by a text, which no dependency would show. */
    @Test
    void theCoreNamesNoMeterChipAndNoneOfTheFixturesSwitches() throws IOException {
        Pattern names = Pattern.compile(
                "\"[^\"\\n]*\\b(INA\\d{3}|TCA9548A?|chipSupply(Good)?|loadRail|testLoad|buffers|selector|leakageRange|lid)\\b[^\"\\n]*\"");
        try (Stream<Path> files = Files.walk(Path.of("../bench-core/src/main/java"))) {
            assertThat(files.filter(Files::isRegularFile))
                    .hasSizeGreaterThan(100)
                    .allSatisfy(file -> assertThat(Files.readString(file).replaceAll("(?s)/\\*.*?\\*/", ""))
                            .as("%s", file)
                            .doesNotContainPattern(names));
        }
    }

    @Test
    void anAttemptKnowsNoReport() {
        noClasses()
                .that()
                .resideInAnyPackage("org.hilbench.attempt", "org.hilbench.record")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.hilbench.report..", "org.hilbench.publish")
                .check(CODE);
    }

    @Test
    void noPackageSpansTwoModules() {
        Map<String, Set<String>> modules = CODE.stream()
                .collect(Collectors.groupingBy(
                        JavaClass::getPackageName,
                        Collectors.mapping(
                                type -> type.getSource()
                                        .orElseThrow()
                                        .getUri()
                                        .toString()
                                        .replaceFirst("/org/hilbench/(?!.*/org/hilbench/).*", ""),
                                Collectors.toSet())));
        assertThat(modules)
                .allSatisfy((name, places) -> assertThat(places).as(name).hasSize(1));
    }

    @Test
    void pi4jStaysInItsPackage() {
        noClasses()
                .that()
                .resideOutsideOfPackage(PI4J)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.pi4j..", PI4J)
                .check(CODE);
    }

    @Test
    void nothingLooksIntoTheSimulator() {
        noClasses()
                .that()
                .resideOutsideOfPackage(SIMULATOR)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(SIMULATOR)
                .check(CODE);
    }

    @Test
    void modelsKnowNeitherDriversNorSpecs() {
        // DmmModel only plugs the real driver into a simulated instrument, which knows nothing of it.
        noClasses()
                .that()
                .resideInAPackage(SIMULATOR)
                .and()
                .haveNameNotMatching(".*\\.DmmModel(\\$.*)?")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages(DRIVERS, SUITES))
                .check(CODE);
    }

    @Test
    void driversAndSpecsDoNotKnowEachOther() {
        noClasses()
                .that()
                .resideInAnyPackage(DRIVERS)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(SUITES)
                .check(CODE);
        noClasses()
                .that()
                .implement(Spec.class)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(DRIVERS)
                .check(CODE);
    }

    @Test
    void driversAndSuitesWaitOnlyOnTheRigsClock() {
        // The time-out of a socket is wall time by nature.
        noClasses()
                .that()
                .doNotHaveSimpleName("TcpLines")
                .and()
                .resideInAnyPackage(packages(DRIVERS, SUITES))
                .should()
                .callMethod(Thread.class, "sleep", long.class)
                .orShould()
                .callMethod(System.class, "nanoTime")
                .check(CODE);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.hilbench.(**)").should().beFreeOfCycles().check(CODE);
    }

    @Test
    void everyPackageIsNullMarked() {
        classes()
                .that()
                .haveSimpleName("package-info")
                .should()
                .beAnnotatedWith(NullMarked.class)
                .check(CODE);
        assertThat(CODE).allMatch(type -> type.getPackage().tryGetPackageInfo().isPresent());
    }
}
