package org.hilbench.report.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hilbench.report.Records.LEAKAGE;
import static org.hilbench.report.Records.OPEN;
import static org.hilbench.report.Records.fullScale;
import static org.hilbench.report.Records.step;
import static org.hilbench.report.Records.unit;
import static org.hilbench.report.Records.withNotRun;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import javax.xml.xpath.XPathFactory;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.report.Records;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.xml.sax.InputSource;

class JunitXmlTest {
    private static final UnitRecord MIXED = withNotRun(
            unit(
                    "<a>\"&\0\n\uD800é",
                    2,
                    true,
                    Verdict.ERROR,
                    fullScale(),
                    step("off-state", Verdict.PASS, List.of(LEAKAGE)),
                    step("open", Verdict.FAIL, List.of(OPEN)),
                    step("broken", Verdict.ERROR, List.of(OPEN))),
            "latch [spi]");

    private static String xml(UnitRecord record) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        JunitXml.write(record, Records.alone(record).standing(), out);
        return out.toString(StandardCharsets.UTF_8);
    }

    private static String find(UnitRecord record, String path) throws Exception {
        return XPathFactory.newDefaultInstance()
                .newXPath()
                .evaluate(path, new InputSource(new StringReader(xml(record))));
    }

    @Test
    void isValidByTheSchemaOfJenkins() throws Exception {
        Path schema = Path.of("../../shared/reference/junit-10.xsd");
        assumeTrue(Files.exists(schema), "junit-10.xsd is not in the shared folder beside the checkout");

        byte[] noRecord = JunitXml.withoutRecord(
                new JunitXml.Subject("PART", "A", true), List.of("latch [spi]"), Verdict.ABORTED, "Stopped.");
        for (String report : List.of(
                xml(MIXED),
                xml(unit(Verdict.ABORTED)),
                xml(unit(Verdict.PASS, fullScale())),
                new String(noRecord, StandardCharsets.UTF_8))) {
            SchemaFactory.newDefaultInstance()
                    .newSchema(schema.toFile())
                    .newValidator()
                    .validate(new StreamSource(new StringReader(report)));
        }
    }

    @Test
    void eachKindOfResultHasItsElementAndItsCount() throws Exception {
        assertThat(find(MIXED, "concat(/*/@tests, /*/@failures, /*/@errors, /*/@skipped)"))
                .isEqualTo("6112");
        assertThat(find(MIXED, "//*[@name='open [spi]']/failure"))
                .contains("iout OUT3 at DC=100: 0 mA, expected 50 mA (45 to 55, derived)");
        assertThat(find(MIXED, "//*[@name='broken [spi]']/error"))
                .contains("the cause of broken", "nothing about the part");
        assertThat(find(MIXED, "//skipped[@type='NOT_VERIFIED']")).contains("waived by the plan", "needs a 15 V rail");
        assertThat(find(MIXED, "//*[skipped/@type='NOT_RUN']/@name")).isEqualTo("latch [spi]");
    }

    @ParameterizedTest
    @EnumSource(Verdict.class)
    void onlyAPassIsGreenThoughEveryStepPassed(Verdict verdict) throws Exception {
        String expected = verdict == Verdict.PASS ? "00" : verdict == Verdict.FAIL ? "10" : "01";

        assertThat(find(unit(verdict, fullScale()), "concat(count(//failure), count(//error))"))
                .isEqualTo(expected);
        assertThat(find(unit(verdict, fullScale()), "concat(/*/@failures, /*/@errors)"))
                .isEqualTo(expected);
    }

    @Test
    void everyAttemptOnAUnitHasTheSameClass() throws Exception {
        assertThat(find(unit("A", 7, false, Verdict.PASS, fullScale()), "//testcase/@classname"))
                .isEqualTo(find(unit("A", 1, false, Verdict.PASS, fullScale()), "//testcase/@classname"));
    }

    @Test
    void theSerialStaysTextAndTheSimulatedMarkShows() throws Exception {
        assertThat(find(MIXED, "//property[@name='serial']/@value")).isEqualTo("<a>\"&\\u0000\\u000A\\uD800é");
        assertThat(find(MIXED, "//testcase/@classname")).endsWith("é (SIMULATED)");
        assertThat(xml(unit(Verdict.PASS, fullScale()))).doesNotContain("SIMULATED");
    }
}
