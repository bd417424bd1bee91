package org.hilbench.history;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.Json;
import jakarta.json.JsonArrayBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hilbench.record.Measurement;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.testing.OnlyInCi;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Release;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that the released program wrote or read, in this one; and the other way round. */
@OnlyInCi
class ReleasedFilesIT {
    @TempDir
    Path folder;

    private Release release = Release.FIRST;

    private Path rig(String part) throws IOException {
        return Files.copy(release.folder().resolve("rigs/" + part + ".json"), folder.resolve("rig.json"));
    }

    private Path file(String name, String keys) throws IOException {
        return Files.writeString(folder.resolve(name), "{\"format\":1," + keys + "}");
    }

    private void released(int status, Path rig, Path out, Object... more) throws Exception {
        Object[] args = Stream.concat(Stream.of("run", "--sim", "--rig", rig, "--out", out), Stream.of(more))
                .toArray();
        Ran ran = release.bench(folder, Map.of(), args);
        assertThat(ran.status()).as(ran.out() + ran.err()).isEqualTo(status);
    }

    /** Only a real unit is certified. */
    private static void makeReal(Path out) throws IOException {
        for (Path record : new ResultsFolder(out).recordFiles()) {
            Files.writeString(record, Files.readString(record).replace("\"simulated\":true", "\"simulated\":false"));
        }
    }

    @Test
    void itsRecordsAreJudgedByWhatTheyHold() throws Exception {
        Path rig = rig("tlc5922");
        Path out = folder.resolve("out");
        Path wide = file(
                "wide.json",
                "\"overrides\":[{\"step\":\"full-scale\",\"measurement\":\"mismatch\",\"low\":-0.5,\"high\":0.5}]");
        Path shorter = file("short.json", "\"steps\":[\"full-scale\"]");
        Path whole = file("whole.json", "\"base\":\"end-of-line\"");
        String weak = "gain:channel=3,factor=0.93";
        released(1, rig, out, "--lot", "L1", "--serial", "WIDE", "--plan", shorter, "--inject", weak);
        released(0, rig, out, "--lot", "L1", "--serial", "WIDE", "--plan", shorter, "--inject", weak, "--limits", wide);
        released(0, rig, out, "--lot", "L1", "--serial", "SHORT", "--plan", shorter);
        released(0, rig, out, "--lot", "L1", "--serial", "WHOLE", "--plan", whole);
        makeReal(out);

        Papers papers = new Papers(out, null);
        assertThat(papers.report().status()).isZero();
        assertThat(papers.yields("L1", "short.json", false)).isEqualTo("1 of 2, 1 of 2");
        assertThat(List.of(papers.certify("WIDE"), papers.certify("SHORT"), papers.certify("WHOLE")))
                .containsExactly("not certified", "not certified", "certified");
        assertThat(papers.sheet("SHORT")).contains("Left out", "dot-correction");
    }

    @Test
    void itCertifiesTodaysWholePassAndRefusesOneThatItWouldMisjudge() throws Exception {
        Path rig = rig("tlc5922");
        Path out = folder.resolve("out");
        Ran.simulate(rig, out, "--serial", "WHOLE");
        Ran.simulate(rig, out, "--serial", "SHORT", "--plan", file("short.json", "\"steps\":[\"off-state\"]"));
        Ran.simulate(Rigs.copy("desk", folder), out, "--serial", "DESK");
        makeReal(out);
        Ran desk = Release.FIRST.bench(folder, Map.of(), "report", "--out", out, "--pdf", "DESK");
        assertThat(desk.err()).contains("No readable attempt matches serial DESK");
        Release.FIRST.bench(folder, Map.of(), "report", "--out", out, "--pdf", "WHOLE");
        Release.FIRST.bench(folder, Map.of(), "report", "--out", out, "--pdf", "SHORT");

        Papers papers = new Papers(out, null);
        assertThat(papers.isCertified("WHOLE")).isTrue();
        assertThat(papers.sheet("SHORT")).isEmpty();
        assertThat(papers.sheet("DESK")).isEmpty();
        assertThat(papers.certify("DESK")).isEqualTo("not certified");
        Ran.simulate(rig, out, "--serial", "WHOLE", "--plan", "full-scale", "--inject", "open:channel=3");
        makeReal(out);
        assertThat(papers.report().out()).contains("certificate of WHOLE is withdrawn");
    }

    @Test
    void aRigThatTheSecondReleaseStoppedAtOneSiteIsStoppedAndKeepsItsReference() throws Exception {
        release = Release.SECOND;
        Path rig = rig("tlc5922");
        Path out = folder.resolve("out");
        released(0, rig, out, "--golden", "G", "--site", 1, "--station", "old");
        released(0, rig, out, "--serial", "X", "--site", 1, "--station", "old");
        released(3, rig, out, "--golden", "G", "--site", 1, "--station", "old", "--inject", "dead");

        assertThat(Ran.simulate(rig, out, "--serial", "Y").err()).contains("The last golden check missed");
        Ran.bench("report", "--out", out);
        assertThat(Line.heading(out.resolve("units/X/001"))).isEqualTo("VOID");
        assertThat(VoidUnits.awaitingRetest(new ResultsFolder(out), "TLC5922", true))
                .containsExactly("X");
        assertThat(Ran.simulate(rig, out, "--golden", "G", "--inject", "wrong-riref:factor=0.966")
                        .status())
                .isEqualTo(3);
        assertThat(Ran.simulate(rig, out, "--golden", "G").status()).isZero();
        assertThat(Ran.simulate(rig, out, "--serial", "Y").status()).isZero();
        assertThat(out.resolve("golden/simulated").toFile().list()).containsExactly("tlc5922-reference.txt");
    }

    @Test
    void aReleasedPassOfTheLabPlanIsCertified() throws Exception {
        release = Release.SECOND;
        Path out = folder.resolve("out");
        released(0, rig("tlc5922"), out, "--serial", "SN", "--plan", "lab");
        makeReal(out);
        assertThat(new Papers(out, null).certify("SN")).isEqualTo("certified");
    }

    /** The plan file waives all that the release did, and the limit file names all that it measured. */
    @ParameterizedTest
    @CsvSource({
        "FIRST,tlc5922",
        "FIRST,tlc5941",
        "FIRST,tlc59208f",
        "SECOND,tlc5922",
        "SECOND,tlc5941",
        "SECOND,tlc59208f"
    })
    void itsPlanAndLimitFilesPassAGoodPartUnderTheSameTestNumbers(Release which, String part) throws Exception {
        release = which;
        Path rig = rig(part);
        Path then = folder.resolve("then");
        released(0, rig, then, "--serial", "SN");
        UnitRecord released = Ran.record(then);
        JsonArrayBuilder overrides = Json.createArrayBuilder();
        for (StepRecord step : released.steps()) {
            step.measurements().stream()
                    .filter(each -> each.value() != null)
                    .map(Measurement::name)
                    .distinct()
                    .forEach(name -> overrides.add(Json.createObjectBuilder()
                            .add("step", step.id())
                            .add("measurement", name)
                            .add("low", -1000)));
        }
        Path plan = file(
                "plan.json",
                "\"waive\":"
                        + Json.createArrayBuilder(released.setup().waived()).build());
        Path limits = file("limits.json", "\"overrides\":" + overrides.build());

        Path now = folder.resolve("now");
        Ran ran = Ran.simulate(rig, now, "--serial", "SN", "--plan", plan, "--limits", limits);

        assertThat(ran.status()).as(ran.out() + ran.err()).isZero();
        Map<String, Integer> before = testNumbers(then);
        Map<String, Integer> after = testNumbers(now);
        after.keySet().retainAll(before.keySet());
        assertThat(after).hasSizeGreaterThan(before.size() / 2);
        assertThat(before).containsAllEntriesOf(after);
    }

    private static Map<String, Integer> testNumbers(Path out) throws IOException {
        return Papers.records(out.resolve("units/SN/001/unit.stdf"), 15, 10).stream()
                .collect(Collectors.toMap(ptr -> Papers.text(ptr, 12), ptr -> ptr.getInt(0)));
    }
}
