package org.hilbench.rig.setup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hilbench.rig.Part;
import org.hilbench.rig.PartDriver;
import org.hilbench.sim.part.PartModel;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.hilbench.testing.UsersPart;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The order of the class path never picks between two services of one name. */
public class ServicesTest {
    /** Has a shipped part's name, but for the letter case. */
    public static class Twin extends UsersPart {
        @Override
        public String name() {
            return "tlc5922";
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {Part.class, PartDriver.class, PartModel.class})
    void aSecondOfTheSameNameIsRefusedAndBothAreNamed(Class<?> service, @TempDir Path folder) throws IOException {
        Path services = Files.createDirectories(folder.resolve("META-INF/services"));
        Files.writeString(services.resolve(service.getName()), Twin.class.getName());
        Ran ran = Ran.simulate(Rigs.copy("tlc5922", folder), folder.resolve("out"), "--classpath", folder);
        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.out() + ran.err())
                .contains("Two of type " + service.getSimpleName(), "\"tlc5922\" of " + Twin.class.getName())
                .containsPattern("\"TLC5922\" of org.hilbench.*Tlc5922");
    }
}
