package org.hilbench.junit;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.hilbench.attempt.Plan;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Keeps a build tool's rerun from turning a build green. Such a tool repeats only the steps that failed, and takes them
 * for flaky if they then pass, although the unit has no PASS.
 */
final class Reruns {
    /** The plan of each suite, by the suite and its parameters, whose last attempt in this JVM was no PASS. */
    private static final Map<String, Plan> NOT_PASSED = new ConcurrentHashMap<>();

    private final String key;
    private final @Nullable Plan repeated;
    private final boolean underSurefire;

    /** Looks up the suite that is about to run. */
    Reruns(ExtensionContext context, BenchProperties properties) {
        key = context.getUniqueId() + properties;
        repeated = NOT_PASSED.get(key);
        underSurefire =
                context.getConfigurationParameter("surefire.test.class.path").isPresent();
    }

    /** Returns whether the same suite, with the same parameters, has run before without a PASS. */
    boolean isRepeat() {
        return repeated != null;
    }

    /**
     * Returns the plan if Surefire is repeating it. Each of its steps must then fail, with no attempt made. Failing the
     * class is not enough, since Surefire 3.5.6 takes that for flaky if any test of the class has always passed.
     */
    Optional<Plan> refused() {
        return Optional.ofNullable(repeated).filter(plan -> underSurefire);
    }

    void began(Plan plan) {
        NOT_PASSED.put(key, plan);
    }

    void passed() {
        NOT_PASSED.remove(key);
    }
}
