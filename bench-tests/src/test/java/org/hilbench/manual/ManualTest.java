package org.hilbench.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual's links lead somewhere, and its code is the project's own. */
class ManualTest {
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]+))?\\)");
    private static final Pattern JAVA = Pattern.compile("^```java\\n(.*?)^```", Pattern.DOTALL | Pattern.MULTILINE);

    static Stream<Path> pages() {
        return Stream.concat(
                Stream.of(Path.of("../README.md")),
                Stream.of(new File("../docs").listFiles(File::isFile))
                        .map(File::toPath)
                        .sorted());
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadToAFileAndAHeading(Path page) throws IOException {
        for (Matcher link = LINK.matcher(Files.readString(page)); link.find(); ) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (link.group(2) != null) {
                assertThat(Files.readAllLines(target).stream()
                                .filter(line -> line.startsWith("#"))
                                .map(line -> line.toLowerCase(Locale.ROOT)
                                        .replaceAll("[^\\w -]", "")
                                        .strip()
                                        .replace(' ', '-')))
                        .contains(link.group(2));
            }
        }
        assertThat(Path.of("../README.md"))
                .content(StandardCharsets.UTF_8)
                .contains(page.endsWith("README.md") ? "./bench run" : "(docs/" + page.getFileName());
    }

    @Test
    void theQuotedStepIsTheSuitesOwn() throws IOException {
        Matcher quoted = JAVA.matcher(Files.readString(Path.of("../docs/writing-a-test.md")));
        assertThat(quoted.find()).isTrue();
        assertThat(Path.of("src/main/java/org/hilbench/suite/tlc5922/Tlc5922Suite.java"))
                .content(StandardCharsets.UTF_8)
                .containsIgnoringWhitespaces(quoted.group(1));
    }
}
