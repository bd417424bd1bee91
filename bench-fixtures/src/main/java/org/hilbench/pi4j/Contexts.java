package org.hilbench.pi4j;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.provider.Provider;

/** Makes Pi4J contexts. Each port gets its own: within one, SPI chip select 0 and PWM channel 0 would collide. */
final class Contexts {
    private Contexts() {}

    /** With no detection, which could pick a mock, and no shutdown hook, which would race the way to the safe state. */
    static Context of(Provider<?, ?, ?> provider) {
        return Pi4J.newContextBuilder()
                .noAutoDetect()
                .disableShutdownHook()
                .add(provider)
                .build();
    }
}
