package org.hilbench.rig.runtime;

import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.List;
import java.util.stream.Stream;

/**
 * A type as the source declares it, such as {@code List<Channel>}, with each type variable replaced. One that cannot be
 * known becomes Object.
 *
 * @param arguments the type arguments, or an array's component type
 */
record DeclaredType(Class<?> raw, List<DeclaredType> arguments) {
    private static final DeclaredType UNKNOWN = new DeclaredType(Object.class, List.of());

    static DeclaredType of(Class<?> type) {
        return new DeclaredType(type, type.isArray() ? List.of(of(type.getComponentType())) : List.of());
    }

    DeclaredType argument(int index) {
        return index >= 0 && index < arguments.size() ? arguments.get(index) : UNKNOWN;
    }

    /** Returns the type of the result of one of this type's methods, which it may have inherited from an interface. */
    DeclaredType resultOf(Method method) {
        if (method.getDeclaringClass() == raw) {
            return resolve(method.getGenericReturnType());
        }
        return Stream.of(raw.getGenericInterfaces())
                .map(this::resolve)
                .filter(parent -> method.getDeclaringClass().isAssignableFrom(parent.raw))
                .findFirst()
                .map(parent -> parent.resultOf(method))
                .orElse(UNKNOWN);
    }

    private DeclaredType resolve(Type type) {
        if (type instanceof Class<?> plain) {
            return of(plain);
        }
        if (type instanceof ParameterizedType generic) {
            return new DeclaredType(
                    (Class<?>) generic.getRawType(),
                    Stream.of(generic.getActualTypeArguments())
                            .map(this::resolve)
                            .toList());
        }
        if (type instanceof WildcardType wildcard) {
            return resolve(wildcard.getUpperBounds()[0]);
        }
        if (type instanceof GenericArrayType array) {
            DeclaredType component = resolve(array.getGenericComponentType());
            return new DeclaredType(component.raw.arrayType(), List.of(component));
        }
        return argument(List.<Type>of(raw.getTypeParameters()).indexOf(type));
    }
}
