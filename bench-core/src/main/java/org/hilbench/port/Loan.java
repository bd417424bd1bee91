package org.hilbench.port;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The time for which test code may use what it was handed. A later use is refused and also reported, so that catching
 * the exception does not hide it.
 */
@API(status = API.Status.INTERNAL)
public final class Loan {
    private final String borrower;
    private final Consumer<RigFault> lateUse;
    private volatile boolean ended;

    /** Begins a loan to a borrower, which is named as in "the step off-state [spi]". */
    public Loan(String borrower, Consumer<RigFault> lateUse) {
        this.borrower = borrower;
        this.lateUse = lateUse;
    }

    /** Returns a stand-in for the object that works until the loan ends, as do the variants of itself that it returns. */
    public <T> T lend(Class<T> type, T object) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, arguments) -> call(type, object, method, arguments)));
    }

    private <T> @Nullable Object call(Class<T> type, T object, Method method, Object @Nullable [] arguments)
            throws Throwable {
        if (method.getDeclaringClass() == Object.class) {
            // A debugger or a log line that shows the object does not use it.
            return method.invoke(object, arguments);
        }
        requireOpen(type.getSimpleName());
        try {
            // An instrument's interface need not be public.
            method.trySetAccessible();
            Object result = method.invoke(object, arguments);
            return result != null && method.getReturnType() == type ? lend(type, type.cast(result)) : result;
        } catch (InvocationTargetException e) {
            throw e.getCause();
        } finally {
            // A call that the end overtook may have recorded its value after the step was judged.
            requireOpen(type.getSimpleName());
        }
    }

    /** Reports and refuses a use of the thing with this name, if the loan has ended. */
    public void requireOpen(String thing) {
        if (ended) {
            RigFault fault = new RigFault("The " + thing + " of " + borrower
                    + " was used after its end. Use only what the running step was handed, and let each step wait for"
                    + " its threads.");
            lateUse.accept(fault);
            throw fault;
        }
    }

    public void end() {
        ended = true;
    }
}
