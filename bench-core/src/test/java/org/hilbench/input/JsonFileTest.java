package org.hilbench.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonFileTest {
    private static final String CLEAN =
            "{\n\"format\": 1,\n\"name\": \"Prüfstand\",\n\"address\": 64,\n\"ohms\": 1.5,\n\"via\": [\"gpio-i2c\"]\n}";
    private static final Sample EXPECTED = new Sample(1, "Prüfstand", 64, 1.5, List.of(Way.GPIO_I2C), 7, null);

    @TempDir
    Path folder;

    /** A choice. */
    public enum Way {
        SPI,
        GPIO_I2C
    }

    /** A file's schema. */
    public record Sample(
            int format,
            String name,
            @Range(min = 0, max = 127) int address,
            double ohms,
            List<Way> via,
            @Default("7") int count,
            @Nullable String note) {}

    private Sample read(byte[] content) throws IOException {
        JsonFile<Sample> json = JsonFile.read(Files.write(folder.resolve("f.json"), content), Sample.class, 1);
        json.faults().throwIfAny();
        return json.value();
    }

    private Sample read(String text) throws IOException {
        return read(text.getBytes(StandardCharsets.UTF_8));
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "windows-1252,false"})
    void readsEachEncoding(String charset, boolean mark) throws IOException {
        assertThat(read(((mark ? "\uFEFF" : "") + CLEAN.replace("\n", "\r\n")).getBytes(charset)))
                .isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "64|\"0x40\"",
                "64|\" 64 \"",
                "64|64.0",
                "1.5|\"1,5\"",
                "1.5|15e-1",
                "\"ohms\"|\" OHMS \"",
                "gpio-i2c|GPIO_I2C",
                "[\"gpio-i2c\"]|\"gpio-i2c\""
            })
    void forgivesWhatHasOneMeaning(String clean, String typed) throws IOException {
        assertThat(read(CLEAN.replace(clean, typed))).isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"ohms\"|\"ohm\"|ohm (line 5): unknown key. Did you mean \"ohms\"?",
                "64,|64, \"Address\": 65,|Address (line 4): duplicate key",
                "64|128|address (line 4): 128 is too large. Use 127 or less.",
                "64|6.4|has a fraction",
                "1.5|\"1,500\"|is ambiguous. Write 1500 or 1.500.",
                "1.5|\"1.5 k\"|is not a number",
                "1.5|1e999|too large",
                "gpio-i2c|uart|via[0] (line 6): \"uart\" is not a choice. Use one of: spi, gpio-i2c.",
                "64,|64|line 5: broken JSON",
                "\"format\": 1|\"format\": 2, \"new\": 0|has format 2, and this program reads up to 1"
            })
    void namesPlaceAndCause(String clean, String typed, String message) {
        assertThatThrownBy(() -> read(CLEAN.replace(clean, typed)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("f.json")
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({"windows-1251,Стенд", "GBK,测试台", "Shift_JIS,試験台"})
    void refusesACodePageThatItWouldMisread(String charset, String name) {
        assertThatThrownBy(() -> read(CLEAN.replace("Prüfstand", name).getBytes(charset)))
                .hasMessageContaining("line 3: the text is neither UTF-8 nor Windows-1252");
    }

    @Test
    void showsTheCharacterThatBreaksTheJson() {
        assertThatThrownBy(() -> read("// a rig\n" + CLEAN)).hasMessageContaining("Unexpected '/'");
    }

    @Test
    void refusesPastItsLimits() {
        assertThatThrownBy(() -> read("[".repeat(100_000))).hasMessageContaining("nested more than 16 deep");
        assertThatThrownBy(() -> read(CLEAN + " ".repeat(1 << 20))).hasMessageContaining("larger than 1 MiB");
        assertThatThrownBy(() -> read("[" + "0,".repeat(500_000) + "0]"))
                .hasMessageContaining("more than 20000 values");
        assertThatThrownBy(() -> read("{\"" + "a".repeat(101) + "\": 0}"))
                .hasMessageContaining("more than 100 characters");
        assertThatThrownBy(() -> read("")).hasMessageContaining("is empty");
        assertThatThrownBy(() -> read(new byte[] {1, 2, 0, 0, 3})).hasMessageContaining("not a text file");
    }

    @Test
    void refusesADateWhoseOrderIsUnknown() {
        assertThat(Dates.parse("2026/3/4")).hasToString("2026-03-04");
        assertThatThrownBy(() -> Dates.parse("03/04/2026")).hasMessageContaining("ambiguous");
    }
}
