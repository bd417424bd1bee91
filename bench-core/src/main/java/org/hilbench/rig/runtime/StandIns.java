package org.hilbench.rig.runtime;

import java.io.Closeable;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.hilbench.port.I2cBus;
import org.hilbench.port.I2cNack;
import org.hilbench.port.RigFault;
import org.jspecify.annotations.Nullable;

/**
 * Makes the stand-ins through which a step uses an instrument and whatever that returns, so that every call of the
 * instrument's code passes its guard. It goes by declared types, because a stand-in has only the one interface. {@link
 * org.hilbench.instrument.Instrument} says what is covered.
 */
final class StandIns {
    /** Makes a call of the instrument's code, and remembers what it throws. */
    interface Guard {
        @Nullable
        Object call(Callable<@Nullable Object> action);
    }

    /** These and the interfaces of java.util.function run somebody's code. The JDK's others are taken to hold data. */
    private static final Set<Class<?>> ACTIVE = Set.of(
            Iterable.class,
            Iterator.class,
            Future.class,
            Callable.class,
            Runnable.class,
            AutoCloseable.class,
            Closeable.class);

    private final Guard guard;

    StandIns(Guard guard) {
        this.guard = guard;
    }

    /** Returns a stand-in that has this interface. */
    Object of(DeclaredType type, Object target) {
        return Proxy.newProxyInstance(
                type.raw().getClassLoader(), new Class<?>[] {type.raw()}, new Calls(type, target));
    }

    /** Returns what a step gets for a value, which is the value itself if it holds only data. */
    private @Nullable Object guarded(DeclaredType type, @Nullable Object value) {
        Class<?> raw = type.raw();
        if (value == null || value instanceof Enum) {
            return value;
        }
        if (raw == Optional.class) {
            return ((Optional<?>) value).map(each -> guarded(type.argument(0), each));
        }
        if (raw == List.class || raw == Set.class || raw == Collection.class) {
            Collection<?> elements = (Collection<?>) value;
            // A collection of the instrument's own class may run its code at each access, so it is read now.
            return replaceAll(
                    isJdk(value.getClass()) ? elements : like(elements, elements.toArray()),
                    each -> guarded(type.argument(0), each));
        }
        if (raw == Map.class) {
            return guardedMap(type, (Map<?, ?>) value);
        }
        if (raw.isArray() && value instanceof Object[] array) {
            return replaceAll(array, raw.getComponentType(), each -> guarded(type.argument(0), each));
        }
        if (raw.isRecord()) {
            return guardedRecord(type, value);
        }
        return isActive(raw) ? of(type, value) : guardedIfStream(type, value);
    }

    private Map<?, ?> guardedMap(DeclaredType type, Map<?, ?> map) {
        Map<@Nullable Object, @Nullable Object> copy = new LinkedHashMap<>();
        boolean same = isJdk(map.getClass());
        for (Map.Entry<?, ?> entry : map.entrySet()) {
            Object[] pair = {entry.getKey(), entry.getValue()};
            @Nullable Object[] after = {guarded(type.argument(0), pair[0]), guarded(type.argument(1), pair[1])};
            copy.put(after[0], after[1]);
            same &= same(pair, after);
        }
        return same ? map : copy;
    }

    private Object guardedRecord(DeclaredType type, Object value) {
        RecordComponent[] components = type.raw().getRecordComponents();
        @Nullable Object[] before = new Object[components.length];
        @Nullable Object[] after = new Object[components.length];
        try {
            for (int i = 0; i < components.length; i++) {
                Method accessor = components[i].getAccessor();
                if (!accessor.trySetAccessible()) {
                    return value;
                }
                before[i] = accessor.invoke(value);
                after[i] = guarded(type.resultOf(accessor), before[i]);
            }
            if (same(before, after)) {
                return value;
            }
            Constructor<?> canonical = type.raw()
                    .getDeclaredConstructor(
                            Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
            canonical.setAccessible(true);
            return canonical.newInstance(after);
        } catch (ReflectiveOperationException e) {
            throw new RigFault(
                    "Its " + type.raw().getSimpleName() + " cannot be read: "
                            + Objects.requireNonNullElse(e.getCause(), e),
                    e);
        }
    }

    private Object guardedIfStream(DeclaredType type, Object value) {
        if (type.raw() == Stream.class) {
            return guardedStream(type, (Stream<?>) value);
        }
        if (type.raw() == DoubleStream.class) {
            return guardedStream(type, ((DoubleStream) value).boxed()).mapToDouble(Double.class::cast);
        }
        if (type.raw() == IntStream.class) {
            return guardedStream(type, ((IntStream) value).boxed()).mapToInt(Integer.class::cast);
        }
        return type.raw() == LongStream.class
                ? guardedStream(type, ((LongStream) value).boxed()).mapToLong(Long.class::cast)
                : value;
    }

    /** Only the making of the elements is guarded. What the step does with them further down the stream is its own. */
    private Stream<?> guardedStream(DeclaredType type, Stream<?> stream) {
        Iterator<?> elements = (Iterator<?>) of(new DeclaredType(Iterator.class, type.arguments()), stream.iterator());
        return StreamSupport.stream(Spliterators.spliteratorUnknownSize(elements, Spliterator.ORDERED), false)
                .onClose((Runnable) of(DeclaredType.of(Runnable.class), (Runnable) stream::close));
    }

    /** Returns an argument with each stand-in replaced by the instrument's own object, which its code may cast. */
    private static @Nullable Object unwrapped(@Nullable Object argument) {
        if (argument == null) {
            return null;
        }
        if (Proxy.isProxyClass(argument.getClass())) {
            return Proxy.getInvocationHandler(argument) instanceof Calls calls ? calls.target : argument;
        }
        return argument instanceof Object[] array
                ? replaceAll(array, array.getClass().getComponentType(), StandIns::unwrapped)
                : argument;
    }

    /** Returns a copy with each element replaced, or the same collection if none changes. */
    private static Collection<?> replaceAll(Collection<?> elements, UnaryOperator<@Nullable Object> replace) {
        Object[] before = elements.toArray();
        Object[] after = replaceAll(before, Object.class, replace);
        return same(before, after) ? elements : like(elements, after);
    }

    private static Object[] replaceAll(Object[] before, Class<?> component, UnaryOperator<@Nullable Object> replace) {
        Object[] after = Stream.of(before).map(replace).toArray(size -> (Object[]) Array.newInstance(component, size));
        return same(before, after) ? before : after;
    }

    private static Collection<?> like(Collection<?> original, Object[] elements) {
        return original instanceof Set
                ? new LinkedHashSet<>(Arrays.asList(elements))
                : new ArrayList<>(Arrays.asList(elements));
    }

    private static boolean same(@Nullable Object[] before, @Nullable Object[] after) {
        return IntStream.range(0, before.length).allMatch(i -> before[i] == after[i]);
    }

    private static boolean isActive(Class<?> type) {
        return type.isInterface()
                && !type.isSealed()
                && (!isJdk(type)
                        || ACTIVE.contains(type)
                        || type.getPackageName().equals("java.util.function"));
    }

    private static boolean isJdk(Class<?> type) {
        return type.getName().startsWith("java.");
    }

    /** Takes the calls of one stand-in. */
    private final class Calls implements InvocationHandler {
        private final DeclaredType type;
        private final Object target;

        Calls(DeclaredType type, Object target) {
            this.type = type;
            this.target = target;
        }

        @Override
        public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] given) throws Throwable {
            if (method.isDefault()
                    && isJdk(method.getDeclaringClass())
                    && !method.getName().equals("remove")) {
                // A method such as forEach then hands out stand-ins, and what the step's lambda throws stays the
                // step's.
                return InvocationHandler.invokeDefault(proxy, method, given);
            }
            @Nullable Object[] arguments = new Object[method.getParameterCount()];
            for (int i = 0; given != null && i < given.length; i++) {
                arguments[i] = given[i] instanceof Collection<?> elements
                                && method.getParameterTypes()[i].isInstance(like(elements, new Object[0]))
                        ? replaceAll(elements, StandIns::unwrapped)
                        : unwrapped(given[i]);
            }
            if (method.getDeclaringClass() == Object.class) {
                return method.invoke(target, arguments);
            }
            // The interface need not be public.
            method.trySetAccessible();
            Object result = guard.call(() -> resultOf(method, arguments));
            if (type.raw() == I2cBus.class && result instanceof I2cNack nack) {
                throw nack;
            }
            return result;
        }

        /** On a bus that the instrument hands out, a missing ACK may be the part's fault. It is returned, to pass the guard. */
        private @Nullable Object resultOf(Method method, @Nullable Object[] arguments)
                throws ReflectiveOperationException {
            try {
                return guarded(type.resultOf(method), method.invoke(target, arguments));
            } catch (InvocationTargetException e) {
                if (type.raw() == I2cBus.class && e.getCause() instanceof I2cNack nack) {
                    return nack;
                }
                throw e;
            }
        }
    }
}
