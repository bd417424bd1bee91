package org.hilbench.rig.setup;

import java.security.CodeSource;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hilbench.input.InputException;
import org.hilbench.input.Names;
import org.hilbench.port.RigFault;
import org.hilbench.rig.Part;
import org.jspecify.annotations.Nullable;

/**
 * Finds through {@link ServiceLoader} the parts, drivers, meters and instruments that the other modules and users offer.
 */
public final class Services {
    /** Every unit asks for some, and each search opens every jar. */
    private static final Map<Class<?>, Found> FOUND = new ConcurrentHashMap<>();

    private record Found(@Nullable ClassLoader loader, List<ServiceLoader.Provider<?>> providers) {}

    private Services() {}

    /**
     * Every provider, by its name.
     *
     * @throws InputException if two have the same name, in any letter case: the class path's order would pick one
     */
    public static <T> Map<String, T> byName(Class<T> service, Function<T, String> name) {
        Map<String, T> found = anyByName(service, name);
        if (found.isEmpty()) {
            throw missing(service);
        }
        return found;
    }

    /** Does the same for a service that may well have no provider. */
    public static <T> Map<String, T> anyByName(Class<T> service, Function<T, String> name) {
        Map<String, T> found = new TreeMap<>();
        load(service).forEach(provider -> {
            String own = name.apply(provider);
            Names.match(own, found.keySet()).ifPresent(taken -> {
                throw new InputException("Two of type " + service.getSimpleName() + " have the same name: "
                        + describe(taken, Objects.requireNonNull(found.get(taken))) + ", and "
                        + describe(own, provider) + ". Rename one, or take it off the class path.");
            });
            found.put(own, provider);
        });
        return found;
    }

    /** The one provider. */
    public static <T> T the(Class<T> service) {
        return load(service).findFirst().orElseThrow(() -> missing(service));
    }

    private static RigFault missing(Class<?> service) {
        return new RigFault("No " + service.getSimpleName() + " is on the class path. Add "
                + (service == Part.class ? "bench-suites, or a part of your own," : "bench-fixtures") + " to it.");
    }

    private static String describe(String name, Object provider) {
        CodeSource source = provider.getClass().getProtectionDomain().getCodeSource();
        return "\"" + name + "\" of " + provider.getClass().getName()
                + (source == null ? "" : " in " + source.getLocation());
    }

    private static <T> Stream<T> load(Class<T> service) {
        return providers(service).stream().map(ServiceLoader.Provider::get);
    }

    /**
     * Returns every provider, and makes none of them.
     *
     * @throws InputException if a service file names a class that cannot serve
     */
    @SuppressWarnings("unchecked") // Each list is kept under the class of its service.
    public static <T> List<ServiceLoader.Provider<T>> providers(Class<T> service) {
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        Found found = FOUND.get(service);
        if (found == null || !Objects.equals(found.loader(), loader)) {
            try {
                found = new Found(
                        loader,
                        List.copyOf(ServiceLoader.load(service, loader).stream().toList()));
            } catch (ServiceConfigurationError | LinkageError e) {
                if (e instanceof NoClassDefFoundError
                        && String.valueOf(e.getMessage()).startsWith("org/hilbench/")) {
                    throw new RigFault(
                            "HIL Bench lacks its class " + e.getMessage() + ". Put all of its jars on the class path.",
                            e);
                }
                throw new InputException(
                        "Cannot load a class that META-INF/services/" + service.getName() + " names: " + e.getMessage()
                                + ". It must be public, have a public constructor with no parameters, and be on the class path with all that it needs.");
            }
            FOUND.put(service, found);
        }
        return found.providers().stream()
                .map(provider -> (ServiceLoader.Provider<T>) provider)
                .toList();
    }
}
