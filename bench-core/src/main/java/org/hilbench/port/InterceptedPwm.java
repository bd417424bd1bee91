package org.hilbench.port;

import java.util.function.Consumer;
import org.apiguardian.api.API;

/** A PWM whose every call goes through a function, which may time it or guard it. */
@API(status = API.Status.INTERNAL)
public record InterceptedPwm(PwmOut pwm, Consumer<Runnable> around) implements PwmOut {
    @Override
    public void start(int hertz, double duty) {
        around.accept(() -> pwm.start(hertz, duty));
    }

    @Override
    public void stop() {
        around.accept(pwm::stop);
    }
}
