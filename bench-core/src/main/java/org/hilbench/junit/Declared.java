package org.hilbench.junit;

import java.lang.reflect.Method;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.hilbench.attempt.Plan;
import org.hilbench.rig.Bank;
import org.hilbench.rig.Spec;
import org.hilbench.rig.Transport;
import org.hilbench.rig.setup.Component;
import org.hilbench.rig.setup.RigSetup;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Order;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;

/** A suite's step as it runs on one component, or on none if it tests a unit of several as a whole. */
record Declared(
        Class<?> suite,
        Method method,
        Step step,
        @Nullable OnEachTransport each,
        @Nullable Component component) {
    /** A class's steps, then those of its nested classes, which JUnit runs as part of it. */
    static Stream<Method> stepMethods(Class<?> type) {
        Stream<Method> own =
                AnnotationSupport.findAnnotatedMethods(type, Step.class, HierarchyTraversalMode.TOP_DOWN).stream()
                        .sorted(Comparator.comparingInt(method -> AnnotationSupport.findAnnotation(method, Order.class)
                                .map(Order::value)
                                .orElse(Order.DEFAULT)));
        return Stream.concat(
                own,
                ReflectionSupport.streamNestedClasses(type, inner -> AnnotationSupport.isAnnotated(inner, Nested.class))
                        .flatMap(Declared::stepMethods));
    }

    String id() {
        return component == null ? step.id() : component.idOf(step.id());
    }

    List<Plan.Run> runs(RigSetup rig, List<Transport> transports, List<String> after) {

        // A chain's frames grow with its length, and so does the time that a step may take.
        int chips = (component == null ? rig.components() : List.of(component))
                .stream().mapToInt(one -> one.file().chips()).sum();
        Duration timeout = Duration.ofSeconds(step.timeoutSeconds()).multipliedBy(chips);
        List<Bank> banks = component == null
                ? List.of(rig.wholeChain())
                : step.wholeChain() || needsNoBanks(component) ? List.of(component.wholeChain()) : rig.banks(component);
        return usable(rig, transports).stream()
                .flatMap(transport -> banks.stream()
                        .map(bank -> new Plan.Run(
                                id(),
                                step.name(),
                                transport,
                                bank,
                                timeout,
                                component == null ? "" : component.name(),
                                suite,
                                after,
                                step.endsTestOnFailure())))
                .toList();
    }

    /** Banks keep currents within the supply and give each resistor its spec. A step that has no use for either takes the chain at once. */
    private boolean needsNoBanks(Component own) {
        return own.metered().isEmpty()
                && Stream.of(method.getParameters()).anyMatch(StepNeeds::isOptionalMeter)
                && Stream.of(method.getParameterTypes()).noneMatch(Spec.class::isAssignableFrom);
    }

    /** Returns those of the chosen transports that it runs on. */
    List<Transport> usable(RigSetup rig, List<Transport> chosen) {

        if (component == null) {
            return List.of(rig.usualTransport());
        }
        List<Transport> own = component.file().transports();
        // A plan file gives the order on a rig for one part. Otherwise each component has its own.
        List<Transport> transports =
                rig.isAssembly() ? own.stream().filter(chosen::contains).toList() : chosen;

        if (each == null) {
            return transports.stream().limit(1).toList();
        }
        List<Transport> able = List.of(each.value());
        return transports.stream()
                .filter(transport -> able.isEmpty() || able.contains(transport))
                .toList();
    }
}
