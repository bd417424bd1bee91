package org.hilbench.history;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.Json;
import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.hilbench.record.RecordJson;
import org.hilbench.record.Simulation;
import org.hilbench.record.UnitRecord;
import org.hilbench.sim.RigSimulator;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.hilbench.testing.StandInHost;
import org.hilbench.testing.StationClient;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever lies in a results folder, other units are tested and reported, and the unit that it may fail is not certified. */
class DamagedFolderTest {
    @TempDir
    Path folder;

    private Path rig;
    private Path out;
    private Path plan;
    private Papers papers;

    /** Leaves the real unit A with one pass and its certificate. */
    @BeforeEach
    void certifyA() throws IOException {
        rig = Rigs.copy("tlc5922", folder, "tlc5922-reference", "rig-" + UUID.randomUUID());
        out = folder.resolve("out");
        plan = Files.writeString(
                folder.resolve("quick.json"), "{\"format\":1,\"steps\":[\"off-state\"],\"certifies\":true}");
        papers = new Papers(out, null);
        test("A");
        assertThat(papers.certify("A")).isEqualTo("certified");
    }

    @ParameterizedTest
    @ValueSource(strings = {"journals", "outbox", "outbox/x.Labels", "certificates", "lots", "units", "index.sqlite"})
    void aFileInThePlaceOfAFolderOrOfTheIndexIsSetAside(String name) throws IOException {
        Path place = vacate(name);
        Files.writeString(place, "Somebody's notes, long enough to be taken for the header of a database.".repeat(20));

        Ran ran = test("B");

        assertThat(ran.err()).contains(place + ".damaged");
        assertThat(Path.of(place + ".damaged")).content().startsWith("Somebody's notes");
        assertThat(papers.certify("B")).isEqualTo("certified");
        assertThat(papers.report().status()).isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "index.sqlite",
                "index.sqlite-wal",
                "origin.txt",
                "lot-report.html",
                "journals/a.jsonl",
                "outbox/x.Labels/.lock",
                "outbox/x.Labels/000000000001.B.001"
            })
    void aFolderInThePlaceOfAFileIsSetAside(String name) throws IOException {
        Path place = vacate(name);
        Files.writeString(Files.createDirectory(place).resolve("inner"), "kept");

        Ran ran = test("B");

        assertThat(ran.err()).contains(place + ".damaged");
        assertThat(Path.of(place + ".damaged", "inner")).hasContent("kept");
        assertThat(papers.report().status()).isZero();
        assertThat(papers.isCertified("A")).isTrue();
    }

    @Test
    void aLinkToADiskThatIsNotMountedStays() throws IOException {
        Path units = Files.createSymbolicLink(vacate("units"), folder.resolve("unmounted"));

        assertThat(run("B").status()).isEqualTo(3);
        assertThat(units).isSymbolicLink();
    }

    @Test
    void aStrayFolderWithAHugeNumberCostsOnlyItsOwnUnit() throws IOException {
        Files.writeString(
                Files.createDirectory(out.resolve("units/A/920261224")).resolve("notes.txt"), "");

        assertThat(papers.report().out()).contains("The certificate of A is withdrawn");
        test("A");
        assertThat(papers.certify("A")).isEqualTo("certified");
    }

    /** In each journal, HEAD is the first line of a second attempt on A, and STEP is a step that passed. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "HEAD\n{\"id\":\"off-st\0\0\0\nSTEP\n",
                "HEAD\n{}\n",
                "{\"format\":1,\0\0\0\nSTEP\n",
                "\0\0\0\0",
                "Serial;Verdict\nA;FAIL\n",
                "RECORD\n"
            })
    void aDamagedJournalIsKeptAndCostsItsUnitTheCertificateUntilARetest(String damaged) throws IOException {
        String text = journalOfA(damaged);
        Path journal = Files.writeString(out.resolve("journals/second.jsonl"), text);

        Ran other = test("B");

        assertThat(other.err()).contains(journal + ".damaged", "The certificate of A is withdrawn");
        assertThat(Path.of(journal + ".damaged")).hasContent(text);
        assertThat(papers.isCertified("A")).isFalse();
        assertThat(papers.certify("A")).isNotEqualTo("certified");
        test("A");
        assertThat(papers.certify("A")).isEqualTo("certified");
    }

    @Test
    void aJournalThatAKillCutShortCostsNoCertificate() throws IOException {
        Files.writeString(out.resolve("journals/second.jsonl"), journalOfA("HEAD\nSTEP\n{\"id\":\"off-st"));

        assertThat(test("B").err()).contains("Recovered attempt 2 on A").doesNotContain("withdrawn");
        assertThat(papers.certify("A")).isEqualTo("certified");
    }

    @Test
    void aDamagedRecordBesideItsJournalIsLeftAndDoubted() throws IOException {
        Files.writeString(out.resolve("journals/second.jsonl"), journalOfA("HEAD\nSTEP\n"));
        Path record = Files.writeString(out.resolve("units/A/002/record.json"), "{\"format\":1,");

        assertThat(test("B").err()).contains(record.toString(), "The certificate of A is withdrawn");
        assertThat(record).hasContent("{\"format\":1,");
        // The doubt is a record of its own, so that a central database learns of it too.
        UnitRecord doubt = RecordJson.read(out.resolve("units/A/003/record.json"));
        assertThat(UnitHistory.of(List.of(doubt)).latest().doubtful()).isTrue();
    }

    @Test
    void aReportWithdrawsTheCertificateOfAUnitWhoseOnlyRecordIsDamaged() throws IOException {
        test("B");
        assertThat(papers.certify("B")).isEqualTo("certified");
        Files.writeString(out.resolve("units/A/001/record.json"), "");

        assertThat(papers.report().err()).contains("The certificate of A is withdrawn");
        assertThat(papers.isCertified("A")).isFalse();
        assertThat(papers.isCertified("B")).isTrue();
    }

    /** Spoils each kind of key in a record in turn: it is given no value, or one of another type. */
    @ParameterizedTest
    @ValueSource(strings = {"null", "[null]", "-1"})
    void noSpoiltValueInARecordStopsTheReport(String spoilt) throws IOException {
        test("B");
        JsonObject whole = StationClient.parse(Files.readString(out.resolve("units/A/001/record.json")));
        List<String> pointers = new ArrayList<>();
        collect("", whole, pointers);
        assertThat(pointers).contains("/setup/rig/name", "/steps/0/measurements/0/unit");
        JsonValue value = StationClient.parse("{\"a\":" + spoilt + "}").get("a");
        Path record = out.resolve("units/A/001/record.json");
        Path overview = out.resolve("lot-report.html");
        List<String> stopped = new ArrayList<>();
        for (String pointer : pointers) {
            Files.writeString(
                    record, Json.createPointer(pointer).replace(whole, value).toString());
            Files.setLastModifiedTime(record, FileTime.fromMillis(pointers.indexOf(pointer) * 1000L));
            Files.deleteIfExists(overview);
            Ran ran = papers.report();
            if (!Files.exists(overview) || !ran.out().contains("Lot report")) {
                stopped.add(pointer + ": " + ran.err());
            }
        }
        assertThat(stopped).isEmpty();
    }

    private static void collect(String pointer, JsonValue value, List<String> pointers) {
        if (!pointer.isEmpty()) {
            pointers.add(pointer);
        }
        if (value instanceof JsonObject object) {
            object.forEach((key, member) -> collect(pointer + "/" + key, member, pointers));
        } else if (value instanceof JsonArray array && !array.isEmpty()) {
            collect(pointer + "/0", array.get(0), pointers);
        }
    }

    /** Claims a second attempt on A, as a run does, and fills in the parts of its journal. */
    private String journalOfA(String template) throws IOException {
        Files.createDirectory(out.resolve("units/A/002"));
        String record = Files.readString(out.resolve("units/A/001/record.json")).strip();
        JsonObject first = StationClient.parse(record);
        JsonObject head = Json.createObjectBuilder(first)
                .add("id", "second")
                .add("attempt", 2)
                .add("verdict", "ABORTED")
                .add("steps", JsonValue.EMPTY_JSON_ARRAY)
                .build();
        return template.replace("STEP", first.getJsonArray("steps").get(0).toString())
                .replace("HEAD", head.toString())
                .replace("RECORD", record);
    }

    /** Moves away whatever has this name in the results folder. */
    private Path vacate(String name) throws IOException {
        Path place = out.resolve(name);
        Files.createDirectories(place.getParent());
        if (Files.exists(place)) {
            Files.move(place, folder.resolve("vacated"));
        }
        return place;
    }

    private Ran test(String serial) throws IOException {
        Ran ran = run(serial);
        assertThat(ran.status()).as(ran.out() + ran.err()).isZero();
        return ran;
    }

    private Ran run(String serial) throws IOException {
        return StandInHost.with(
                file -> new RigSimulator().open(file, new Simulation(1, 1, List.of()), false, null),
                () -> Ran.bench("run", "--rig", rig, "--out", out, "--plan", plan, "--serial", serial));
    }
}
