package org.hilbench.junit;

import java.lang.reflect.Method;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hilbench.attempt.Attempt;
import org.hilbench.attempt.Plan;
import org.hilbench.attempt.StepRun;
import org.hilbench.input.InputException;
import org.hilbench.instrument.Instrument;
import org.hilbench.instrument.Named;
import org.hilbench.port.CurrentMeter;
import org.hilbench.port.PartFault;
import org.hilbench.port.RigFault;
import org.hilbench.record.StepRecord;
import org.hilbench.record.Verdict;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.opentest4j.AssertionFailedError;

/** Runs one step on one transport and bank. JUnit sees a failure for FAIL and an error for ERROR. */
final class StepExtension
        implements ExecutionCondition, BeforeEachCallback, ParameterResolver, InvocationInterceptor, AfterEachCallback {
    private static final int MOST_LISTED = 16;

    private final Attempt attempt;
    private final Plan.Run run;
    private @Nullable StepRun step;

    /** What the step threw. JUnit hears of it only with the verdict, since an assertion on a broken rig is no failure. */
    private @Nullable Throwable thrown;

    StepExtension(Attempt attempt, Plan.Run run) {
        this.attempt = attempt;
        this.run = run;
    }

    static RuntimeException failure(Verdict verdict, String message, @Nullable Throwable cause) {
        if (verdict == Verdict.FAIL) {
            throw new AssertionFailedError(message, cause);
        }
        return cause == null ? new RigFault(message) : new RigFault(message, cause);
    }

    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        Optional<String> why = attempt.holdBack(run);
        // Tells the suite's watcher that nobody has disabled the step.
        why.ifPresent(reason -> context.getStore(BenchExtension.NAMESPACE).put(Plan.Run.class, run));
        return why.map(ConditionEvaluationResult::disabled).orElse(ConditionEvaluationResult.enabled("free to run"));
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        step = attempt.beginStep(run);
        try {
            step.prepare();
        } catch (Throwable e) {
            thrown = e;
        }
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        Class<?> type = parameter.getParameter().getType();
        // When the part failed to start there is no driver to give, and the step's body is skipped anyway.
        boolean given =
                Instrument.class.isAssignableFrom(type) || find(parameter).isPresent();
        boolean skipped = thrown != null
                && !type.isPrimitive()
                && !type.getName().startsWith("org.junit.")
                && Stream.of(parameter.getParameter().getAnnotations()).allMatch(Named.class::isInstance);
        return step != null && (given || skipped);
    }

    private Optional<Object> find(ParameterContext parameter) {
        Class<?> type = parameter.getParameter().getType();
        try {
            if (step != null && StepNeeds.isOptionalMeter(parameter.getParameter())) {
                // Without a name the step would get the meters of another component.
                return Optional.of(step.parameter(
                        CurrentMeter.class,
                        StepNeeds.name(parameter.getParameter()).orElse(run.component())));
            }
            return step == null || type.getName().startsWith("org.junit.")
                    ? Optional.empty()
                    : step.parameter(
                            type, StepNeeds.name(parameter.getParameter()).orElse(null));
        } catch (PartFault | InputException e) {
            thrown = Objects.requireNonNullElse(thrown, e);
            return Optional.empty();
        }
    }

    @Override
    public @Nullable Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        StepRun running = Objects.requireNonNull(step);
        Class<?> type = parameter.getParameter().getType();
        return Instrument.class.isAssignableFrom(type)
                ? running.instrument(
                        type, StepNeeds.name(parameter.getParameter()).orElse(null))
                : find(parameter).orElse(null);
    }

    @Override
    public void interceptBeforeEachMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> method, ExtensionContext context) {
        proceed(invocation, thrown == null);
    }

    @Override
    public void interceptTestTemplateMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> method, ExtensionContext context) {
        proceed(invocation, thrown == null);
    }

    @Override
    public void interceptAfterEachMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> method, ExtensionContext context) {
        // After a fault of the rig nothing may delay the safe state.
        proceed(
                invocation,
                step != null
                        && !(thrown instanceof RigFault)
                        && !method.getArguments().contains(null));
    }

    private void proceed(Invocation<Void> invocation, boolean wanted) {
        if (!wanted) {
            invocation.skip();
            return;
        }
        try {
            Objects.requireNonNull(step).execute(invocation::proceed);
        } catch (Throwable e) {
            thrown = thrown == null || e instanceof RigFault ? e : thrown;
        }
    }

    @Override
    public void afterEach(ExtensionContext context) {
        if (step == null) {
            return;
        }
        Throwable cause =
                context.getExecutionException().filter(outer -> thrown == null).orElse(thrown);
        StepRecord record = attempt.endStep(step, cause);
        if (record.verdict() != Verdict.PASS) {
            // Tells the suite's watcher that this failure is in the record.
            context.getStore(BenchExtension.NAMESPACE).put(Verdict.class, record.verdict());
            String others = record.rejects().stream()
                    .skip(1)
                    .limit(MOST_LISTED)
                    .map(each -> "\n" + each.describe())
                    .collect(Collectors.joining());
            throw failure(record.verdict(), record.cause() + others, cause);
        }
    }
}
