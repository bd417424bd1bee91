package org.hilbench.junit;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hilbench.attempt.Attempt;
import org.hilbench.attempt.Plan;
import org.hilbench.port.RigFault;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.Extension;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContextProvider;
import org.junit.jupiter.api.extension.TestWatcher;
import org.junit.platform.commons.support.AnnotationSupport;

/** Gives a suite its attempt, and turns each planned step into one test per transport and bank. */
final class BenchExtension
        implements BeforeAllCallback,
                BeforeEachCallback,
                AfterAllCallback,
                ExecutionCondition,
                TestTemplateInvocationContextProvider,
                TestWatcher {
    static final ExtensionContext.Namespace NAMESPACE = ExtensionContext.Namespace.create(BenchExtension.class);

    @Override
    public void beforeAll(ExtensionContext context) {
        // A launcher's attempt is found through the store's parents.
        if (attempt(context).isEmpty() && refusedPlan(context).isEmpty()) {
            BenchProperties given = new BenchProperties(context, System.err::println);
            Reruns reruns = new Reruns(context, given);
            if (reruns.refused().isPresent()) {
                context.getStore(NAMESPACE).put(Plan.class, reruns.refused().get());
                return;
            }
            String part = AnnotationSupport.findAnnotation(context.getRequiredTestClass(), BenchSuite.class)
                    .orElseThrow()
                    .part();
            StandaloneAttempt own = StandaloneAttempt.begin(context, part, given, reruns);
            context.getStore(NAMESPACE).put(StandaloneAttempt.class, own);
            context.getStore(NAMESPACE).put(Attempt.class, own.attempt());
        }
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        if (refusedPlan(context).isPresent()) {
            throw new RigFault(
                    "The unit did not pass, and rerunFailingTestsCount does not apply to a bench suite. Run the build again to test the whole unit.");
        }
    }

    @Override
    public void afterAll(ExtensionContext context) {
        StandaloneAttempt own = context.getStore(NAMESPACE).remove(StandaloneAttempt.class, StandaloneAttempt.class);
        context.getExecutionException().ifPresent(thrown -> fail(context, thrown));
        if (own == null) {
            return;
        }
        own.runLaterSuites();
        boolean byChoice = own.attempt().haltedBecause().isEmpty();
        UnitRecord record = own.finish(context);
        boolean toldByStep =
                record.steps().stream().anyMatch(step -> step.verdict() == record.verdict() && own.shows(step.id()));
        // One step picked in an IDE stays green, though its unit is no PASS. A disabled step has halted the attempt.
        boolean onlyIncomplete = byChoice
                && !own.isRepeat()
                && record.steps().stream().allMatch(step -> step.verdict() == Verdict.PASS || own.shows(step.id()))
                && !record.notRun().isEmpty()
                && own.attempt().error().isEmpty();
        if (record.verdict() != Verdict.PASS && !toldByStep && !onlyIncomplete) {
            throw StepExtension.failure(
                    record.verdict(),
                    String.valueOf(record.cause()),
                    own.attempt().error().orElse(null));
        }
    }

    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        attempt(context).ifPresent(running -> running.threads().madeProgress());
        if (step(context).isEmpty()) {
            return ConditionEvaluationResult.enabled("not a step");
        }
        if (runs(context).isEmpty()) {
            return ConditionEvaluationResult.disabled("not in the plan, or not on this rig");
        }
        return haltedBecause(context)
                .map(ConditionEvaluationResult::disabled)
                .orElse(ConditionEvaluationResult.enabled("planned"));
    }

    @Override
    public boolean supportsTestTemplate(ExtensionContext context) {
        return step(context).isPresent();
    }

    @Override
    public Stream<TestTemplateInvocationContext> provideTestTemplateInvocationContexts(ExtensionContext context) {
        Optional<Attempt> attempt = attempt(context);
        return runs(context).stream().map(run -> new TestTemplateInvocationContext() {
            @Override
            public String getDisplayName(int invocationIndex) {
                return run.label();
            }

            @Override
            public List<Extension> getAdditionalExtensions() {
                return attempt.stream()
                        .<Extension>map(running -> new StepExtension(running, run))
                        .toList();
            }
        });
    }

    @Override
    public void testDisabled(ExtensionContext context, Optional<String> reason) {
        if (!runs(context).isEmpty()
                && haltedBecause(context).isEmpty()
                && context.getStore(NAMESPACE).get(Plan.Run.class) == null) {
            fail(
                    context,
                    new RigFault("The planned step "
                            + step(context).orElseThrow().id() + " is disabled. Enable it, or use a plan without it."));
        }
    }

    /** A failure of a plain test, or of another extension, has no place in the record, but must not leave a PASS. */
    @Override
    public void testFailed(ExtensionContext context, Throwable cause) {
        if (step(context).isEmpty()) {
            fail(
                    context,
                    new RigFault(
                            "The test " + context.getDisplayName() + ", which is no step, failed: " + cause, cause));
        } else if (context.getStore(NAMESPACE).get(Verdict.class) == null) {
            fail(
                    context,
                    new RigFault(
                            "JUnit failed the step "
                                    + step(context).orElseThrow().id() + " outside its run on the rig: " + cause,
                            cause));
        }
    }

    private static Optional<Step> step(ExtensionContext context) {
        return AnnotationSupport.findAnnotation(context.getTestMethod(), Step.class);
    }

    private static List<Plan.Run> runs(ExtensionContext context) {
        return step(context)
                .map(step ->
                        attempt(context).map(Attempt::plan).or(() -> refusedPlan(context)).orElseThrow().runs().stream()
                                .filter(run -> run.step().equals(step.id()) && isOf(run, context))
                                .toList())
                .orElse(List.of());
    }

    /** The suites of two parts may each have a step with one id. */
    private static boolean isOf(Plan.Run run, ExtensionContext context) {
        Class<?> suite = run.suite();
        return suite != null
                && (suite.isAssignableFrom(context.getRequiredTestClass())
                        || context.getEnclosingTestClasses().contains(suite));
    }

    private static Optional<String> haltedBecause(ExtensionContext context) {
        return attempt(context).flatMap(Attempt::haltedBecause);
    }

    private static void fail(ExtensionContext context, Throwable thrown) {
        attempt(context).ifPresent(attempt -> attempt.fail(thrown));
    }

    /** There is no attempt before the suite has begun, nor in a rerun that is refused. */
    private static Optional<Attempt> attempt(ExtensionContext context) {
        return Optional.ofNullable(context.getStore(NAMESPACE).get(Attempt.class, Attempt.class));
    }

    private static Optional<Plan> refusedPlan(ExtensionContext context) {
        return Optional.ofNullable(context.getStore(NAMESPACE).get(Plan.class, Plan.class));
    }
}
