package org.hilbench.rig;

import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.Function;
import org.hilbench.port.RigFault;

/** Finds what the other modules, and users' own, offer. */
public final class Services {
    private Services() {}

    /** Every provider, by its name. */
    public static <T> Map<String, T> byName(Class<T> service, Function<T, String> name) {
        Map<String, T> found = new TreeMap<>();
        ServiceLoader.load(service).forEach(provider -> found.putIfAbsent(name.apply(provider), provider));
        return found;
    }

    /** The one provider. */
    public static <T> T the(Class<T> service) {
        return ServiceLoader.load(service)
                .findFirst()
                .orElseThrow(() -> new RigFault(
                        "No " + service.getSimpleName() + " is on the class path. Add bench-fixtures to it."));
    }
}
