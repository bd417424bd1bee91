package org.hilbench.junit;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.net.URL;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apiguardian.api.API;
import org.hilbench.input.InputException;
import org.hilbench.input.IoErrors;
import org.hilbench.input.Names;
import org.hilbench.input.Numbers;
import org.junit.jupiter.api.extension.ExtensionContext;

/** The {@code bench.*} configuration parameters, which stand for the options of {@code bench run} in an IDE or under Maven. */
@API(status = API.Status.INTERNAL)
public final class BenchProperties {
    private static final String PREFIX = "bench.";

    private static final List<String> NAMES = List.of(
            "answers",
            "calibration",
            "golden",
            "golden-tolerance",
            "inject",
            "limits",
            "lot",
            "operator",
            "out",
            "plan",
            "rig",
            "seed",
            "serial",
            "sim",
            "site",
            "soak-rounds",
            "soak-seed",
            "station",
            "stop-on-fail",
            "trace",
            "wait");

    private final Map<String, String> values = new TreeMap<>();

    /**
     * Reads the parameters, and warns of each unknown name, which may be the suite's own.
     *
     * @throws InputException for a name that is close to a known one
     */
    BenchProperties(ExtensionContext context, Consumer<String> warnings) {
        NAMES.forEach(
                name -> context.getConfigurationParameter(PREFIX + name).ifPresent(value -> values.put(name, value)));
        // JUnit does not list its parameters, so the names come from the two places where people write them.
        Set<String> keys = new TreeSet<>(System.getProperties().stringPropertyNames());
        keys.addAll(keysInFile());
        for (String key : keys) {
            if (isOption(key)
                    && !(key.startsWith(PREFIX) && NAMES.contains(nameOf(key)))
                    && context.getConfigurationParameter(key).isPresent()) {
                Names.slipFor(nameOf(key), NAMES).ifPresent(meant -> {
                    throw new InputException(key + " is unknown. Did you mean " + PREFIX + meant
                            + "? If the property is your own, rename it.");
                });
                warnings.accept("Warning: the bench ignores " + key + ". After \"" + PREFIX + "\" it knows "
                        + String.join(", ", NAMES) + ".");
            }
        }
    }

    /** Warns of each system property that looks like one of these parameters, which the {@code bench} command does not read. */
    public static void warnIfGivenToCommand(Consumer<String> warnings) {
        System.getProperties().stringPropertyNames().stream()
                .filter(BenchProperties::isOption)
                .sorted()
                .forEach(key -> Names.slipFor(nameOf(key), NAMES)
                        .ifPresent(name -> warnings.accept("Warning: this command ignores " + key
                                + ". Give it as an option, which --help lists.")));
    }

    /** The launcher script sets bench.home and bench.launcher.* for itself. */
    private static boolean isOption(String key) {
        return key.toLowerCase(Locale.ROOT).startsWith(PREFIX)
                && !key.equals("bench.home")
                && !key.startsWith("bench.launcher.");
    }

    private static String nameOf(String key) {
        return key.substring(PREFIX.length());
    }

    private static Set<String> keysInFile() {
        Properties file = new Properties();
        ClassLoader loader = Objects.requireNonNullElse(
                Thread.currentThread().getContextClassLoader(), BenchProperties.class.getClassLoader());
        try {
            for (URL url : Collections.list(loader.getResources("junit-platform.properties"))) {
                try (InputStream in = url.openStream()) {
                    file.load(in);
                }
            }
        } catch (IOException e) {
            throw new InputException("Cannot read junit-platform.properties: " + IoErrors.describe(e) + ".");
        }
        return file.stringPropertyNames();
    }

    /** Returns a value unless it is blank, as it is where a build passes on a variable that is not set. */
    Optional<String> text(String name) {
        return Optional.ofNullable(values.get(name)).filter(value -> !value.isBlank());
    }

    /** Returns a value that names something. Maven makes {@code true} of a property that is given without one. */
    Optional<String> name(String name) {
        if (text(name)
                .flatMap(value -> Names.match(value, List.of("true", "false")))
                .isPresent()) {
            throw unclear(name, "Give a name, as for the option --" + name + ".");
        }
        return text(name);
    }

    /** Returns false if the parameter is absent. A blank one is refused, since it could mean either. */
    boolean flag(String name) {
        return Names.match(values.getOrDefault(name, "false"), List.of("true", "false"))
                .map(Boolean::parseBoolean)
                .orElseThrow(() -> unclear(name, "Give true or false."));
    }

    Optional<BigDecimal> number(String name) {
        try {
            return text(name).map(Numbers::parse);
        } catch (InputException e) {
            throw new InputException(PREFIX + name + ": " + e.getMessage());
        }
    }

    /** Returns a whole number, by a conversion such as {@link BigDecimal#intValueExact}. */
    <T> Optional<T> whole(String name, Function<BigDecimal, T> exact) {
        try {
            return number(name).map(exact);
        } catch (ArithmeticException e) {
            throw unclear(name, "Give a whole number, such as 2.");
        }
    }

    private InputException unclear(String name, String cure) {
        return new InputException(PREFIX + name + " is \"" + values.get(name) + "\". " + cure);
    }

    @Override
    public String toString() {
        return values.toString();
    }
}
