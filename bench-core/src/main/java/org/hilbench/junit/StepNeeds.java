package org.hilbench.junit;

import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.util.Optional;
import java.util.stream.Stream;
import org.hilbench.input.InputException;
import org.hilbench.instrument.Instrument;
import org.hilbench.instrument.Named;
import org.hilbench.port.CurrentMeter;
import org.hilbench.rig.setup.Component;
import org.hilbench.rig.setup.RigSetup;
import org.jspecify.annotations.Nullable;

/** Compares what a step asks for with what a rig has, before anything is powered. */
final class StepNeeds {
    private StepNeeds() {}

    /** Returns what the rig lacks of the things that this step lets a rig lack, as words that can follow "needs". */
    static Optional<String> excused(Step step, Method method, RigSetup rig, @Nullable Component component) {
        Component any = component == null ? rig.components().get(0) : component;
        // A component of a larger unit often has no meters, and its part's other steps still apply.
        boolean lenient = rig.isAssembly() && component != null;
        Optional<String> pin = Stream.of(step.needsPins())
                .filter(signal -> (component == null ? rig.file() : component.file())
                        .findPin(signal)
                        .isEmpty())
                .map(signal -> "pins." + signal)
                .findFirst();
        return Stream.concat(
                        Stream.of(method.getParameters())
                                .filter(each -> lenient)
                                .flatMap(each -> rig.fixture().lacks(any, each.getType()).stream()),
                        Stream.concat(
                                Stream.of(step.needs()).flatMap(need -> rig.fixture().lacks(any, need).stream()),
                                Stream.of(method.getParameters())
                                        .filter(StepNeeds::isOptional)
                                        .flatMap(each -> missing(each, rig, component).stream())))
                .findFirst()
                .or(() -> pin);
    }

    /** Returns whether a parameter asks for the meters on the outputs only where there are some. */
    static boolean isOptionalMeter(Parameter parameter) {
        return parameter.getType() == Optional.class
                && parameter.getParameterizedType() instanceof ParameterizedType generic
                && generic.getActualTypeArguments()[0].equals(CurrentMeter.class);
    }

    /**
     * Refuses a rig that lacks an instrument which this step takes, since a unit must not pass without the step.
     *
     * @throws InputException naming the step and the instrument
     */
    static void require(Step step, Method method, RigSetup rig, @Nullable Component component) {
        for (Parameter parameter : method.getParameters()) {
            missing(parameter, rig, component).ifPresent(what -> {
                throw new InputException("The step " + step.id() + " needs " + what + ", which " + rig.path()
                        + " lacks. Add it there, or use a plan without that step.");
            });
        }
    }

    static boolean isOptional(Parameter parameter) {
        Named named = parameter.getAnnotation(Named.class);
        return named != null && named.optional();
    }

    /** Returns the name of the instrument or the component that a parameter gives, if it gives one. */
    static Optional<String> name(Parameter parameter) {
        return Optional.ofNullable(parameter.getAnnotation(Named.class)).map(Named::value);
    }

    private static Optional<String> missing(Parameter parameter, RigSetup rig, @Nullable Component component) {
        Class<?> type = parameter.getType();
        String name = name(parameter).orElse(null);
        if (!Instrument.class.isAssignableFrom(type)) {
            Component meant = name == null || !rig.isAssembly()
                    ? component
                    : rig.component(name).orElse(null);
            return meant != null
                    ? rig.fixture().lacks(meant, type)
                    : Optional.ofNullable(name).map(unknown -> "a component called " + unknown);
        }
        return rig.instrument(type, name).isEmpty()
                ? Optional.of("an instrument" + (name == null ? "" : " called " + name) + " of the kind "
                        + type.getSimpleName())
                : Optional.empty();
    }
}
