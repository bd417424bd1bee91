package org.hilbench.rig;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.hilbench.port.RigFault;
import org.jspecify.annotations.Nullable;

/** Finds what the other modules, and users' own, offer. */
@API(status = API.Status.INTERNAL)
public final class Services {
    /** Every unit asks for some, and each search opens every jar. */
    private static final Map<Class<?>, Found> FOUND = new ConcurrentHashMap<>();

    private record Found(@Nullable ClassLoader loader, List<Supplier<?>> providers) {}

    private Services() {}

    /** Every provider, by its name. */
    public static <T> Map<String, T> byName(Class<T> service, Function<T, String> name) {
        Map<String, T> found = new TreeMap<>();
        load(service).forEach(provider -> found.putIfAbsent(name.apply(provider), provider));
        return found;
    }

    /** The one provider. */
    public static <T> T the(Class<T> service) {
        return load(service)
                .findFirst()
                .orElseThrow(() -> new RigFault(
                        "No " + service.getSimpleName() + " is on the class path. Add bench-fixtures to it."));
    }

    private static <T> Stream<T> load(Class<T> service) {
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        Found found = FOUND.get(service);
        if (found == null || !Objects.equals(found.loader(), loader)) {
            found = new Found(
                    loader,
                    List.copyOf(ServiceLoader.load(service, loader).stream().toList()));
            FOUND.put(service, found);
        }
        return found.providers().stream().map(provider -> service.cast(provider.get()));
    }
}
