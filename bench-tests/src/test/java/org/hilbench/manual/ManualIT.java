package org.hilbench.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hilbench.testing.Checkout;
import org.hilbench.testing.OnlyInCi;
import org.hilbench.testing.Ran;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Follows pages of the manual as a new user would. In each {@code sh} block it runs the lines that start with
 * {@code ./bench}, and loops over it, with {@code --sim} added to those for hardware.
 * A line must exit with 0, or as its comment says: {@code # exit 1}. Afterwards each
 * file that the page names in code type, with a folder and without a placeholder, must exist.
 */
@OnlyInCi
class ManualIT {
    private static final Pattern BLOCK = Pattern.compile("^```sh\\n(.*?)^```", Pattern.DOTALL | Pattern.MULTILINE);
    private static final Pattern COMMAND = Pattern.compile("(for .*; do )?\\./bench\\b.*");
    private static final Pattern ON_HARDWARE =
            Pattern.compile("\\./bench (run|check|qualify) (?=--rig\\b)(?!.*--sim\\b)");
    private static final Pattern STATUS = Pattern.compile("#.*\\bexit (\\d+)");
    private static final Pattern FILE = Pattern.compile("`([a-z][\\w-]*(?:/[\\w.-]+)+\\.[a-z]+)`");
    private static final Pattern PLACEHOLDER = Pattern.compile("/[A-Z]+[/.]");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "README.md",
                "docs/getting-started.md",
                "docs/first-chip.md",
                "docs/guides/board.md",
                "docs/guides/ci.md",
                "docs/guides/lab.md"
            })
    void thePageLeadsFromAFreshCloneToItsReports(String page, @TempDir Path folder) throws Exception {
        String text = Files.readString(Path.of("..", page));
        Checkout checkout = Checkout.in(folder);
        List<String> commands = BLOCK.matcher(text)
                .results()
                .flatMap(block -> block.group(1).replace("\\\n", " ").lines())
                .filter(line -> COMMAND.matcher(line).matches())
                .map(line -> ON_HARDWARE.matcher(line).replaceFirst("$0--sim "))
                .toList();
        assertThat(commands).isNotEmpty();
        for (String command : commands) {
            Matcher status = STATUS.matcher(command);
            Ran ran = checkout.shell(command, Map.of());
            assertThat(ran.status())
                    .as("%s%n%s", command, ran.out())
                    .isEqualTo(status.find() ? Integer.parseInt(status.group(1)) : 0);
        }
        List<String> files = FILE.matcher(text)
                .results()
                .map(match -> match.group(1))
                .filter(file -> !PLACEHOLDER.matcher(file).find())
                .toList();
        assertThat(files).anyMatch(file -> file.endsWith(".html"));
        // Sources are not copied. What lies in the real reports folder is no proof of anything.
        assertThat(files)
                .allSatisfy(file -> assertThat((file.startsWith("bench-") ? Path.of("..") : folder).resolve(file))
                        .isNotEmptyFile());
    }
}
