package org.hilbench.port;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apiguardian.api.API;

/** Runs the actions that make a rig safe, none of which may keep the next from being tried. */
@API(status = API.Status.INTERNAL)
public final class SafeState {
    private static final String NOT_SAFE = "The rig could not be made safe. Switch it off before touching the part. ";

    private SafeState() {}

    /**
     * Takes each action in order, whatever the ones before it did.
     *
     * @throws RigFault with each different failure, and a warning that the rig may be live
     */
    public static void tryAll(List<Runnable> order) {
        List<RuntimeException> failures = new ArrayList<>();
        for (Runnable action : order) {
            try {
                action.run();
            } catch (RuntimeException e) {
                failures.add(e);
            }
        }
        if (!failures.isEmpty()) {
            throw new RigFault(
                    failures.stream()
                            .map(each -> String.valueOf(each.getMessage()).replace(NOT_SAFE, ""))
                            .distinct()
                            .collect(Collectors.joining(" ", NOT_SAFE, "")),
                    failures.get(0));
        }
    }
}
