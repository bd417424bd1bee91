package org.hilbench.dmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.hilbench.dmm.ScpiDmm.Function;
import org.hilbench.input.Faults;
import org.hilbench.instrument.Ammeter;
import org.hilbench.instrument.Identity;
import org.hilbench.instrument.Instrument;
import org.hilbench.instrument.Voltmeter;
import org.hilbench.measure.Reading;
import org.hilbench.port.Clock;
import org.hilbench.port.RigFault;
import org.hilbench.scpi.TcpLines;
import org.hilbench.sim.dmm.Keysight34461a;
import org.hilbench.sim.dmm.RigolDm3058;
import org.hilbench.sim.dmm.SimulatedDmm;
import org.hilbench.sim.supply.LoopbackServer;
import org.hilbench.sim.wire.DirectLines;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class MultimeterTest implements Clock {
    private final List<String> heard = new CopyOnWriteArrayList<>();
    private final Map<String, Optional<String>> scripted = new ConcurrentHashMap<>();
    private volatile double truth = 2.5;
    private ScpiDmm.Terminals terminals = ScpiDmm.Terminals.FRONT;
    private long now;
    private SimulatedDmm model = model(DmmFamily.KEYSIGHT_34461A, Function.VOLTS, 1);

    @Override
    public synchronized long nanos() {
        return now;
    }

    @Override
    public synchronized void sleep(Duration duration) {
        now += duration.toNanos();
    }

    private SimulatedDmm model(DmmFamily family, Function function, int seed) {
        SimulatedDmm.Leads leads = new SimulatedDmm.Leads(function == Function.AMPS, () -> truth);
        SplittableRandom random = new SplittableRandom(seed);
        return family == DmmFamily.KEYSIGHT_34461A
                ? new Keysight34461a(leads, this, random.split(), random.split())
                : new RigolDm3058(leads, this, random.split(), random.split());
    }

    private Optional<String> execute(String line) {
        heard.add(line);
        return scripted.containsKey(line) ? scripted.get(line) : model.execute(line);
    }

    private Instrument open(DmmFamily family, Function function, double range) {
        return ScpiDmm.open(
                new ScpiDmm.Settings(family, "dmm.example", null, function, range, null, terminals),
                (host, port) -> new DirectLines(this::execute),
                this);
    }

    private Voltmeter voltmeter(DmmFamily family) {
        model = model(family, Function.VOLTS, 1);
        return (Voltmeter) open(family, Function.VOLTS, 5);
    }

    @ParameterizedTest
    @EnumSource
    void readsOverTcpUntilTheConnectionDrops(DmmFamily family) throws IOException {
        model = model(family, Function.VOLTS, 1);
        try (LoopbackServer server = LoopbackServer.start(this::execute);
                Voltmeter meter = (Voltmeter) ScpiDmm.open(
                        new ScpiDmm.Settings(family, server.host(), server.port(), Function.VOLTS, 5, null, terminals),
                        TcpLines.dialer(Duration.ofSeconds(30)),
                        this)) {
            assertThat(meter.volts().value()).isCloseTo(2.5, within(1e-3));
            server.dropConnection();
            assertThatThrownBy(meter::volts).isInstanceOf(RigFault.class).hasMessageContaining("lost its connection");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "KEYSIGHT_34461A, VOLTS, 5, *RST|CONF:VOLT:DC 10.0|VOLT:DC:NPLC 10",
        "KEYSIGHT_34461A, AMPS, 1e-4, *RST|CONF:CURR:DC 0.00010|CURR:DC:NPLC 10",
        "RIGOL_DM3058, VOLTS, 5, CMDSET RIGOL|*RST|:FUNC:VOLT:DC|:MEAS:VOLT:DC 2|:RATE:VOLT:DC S",
        "RIGOL_DM3058, AMPS, 0.1, CMDSET RIGOL|*RST|:FUNC:CURR:DC|:MEAS:CURR:DC 3|:RATE:CURR:DC S"
    })
    void setsOneFunctionAndOffersNoOther(DmmFamily family, Function function, double range, String lines) {
        model = model(family, function, 1);
        Instrument meter = open(family, function, range);
        assertThat(heard).filteredOn(line -> !line.endsWith("?")).containsExactly(lines.split("\\|"));
        assertThat(meter instanceof Voltmeter).isEqualTo(function == Function.VOLTS);
        assertThat(meter instanceof Ammeter).isEqualTo(function == Function.AMPS);
        meter.selfTest();
    }

    @Test
    void theUncertaintyIsTheDataSheets() {
        scripted.put("READ?", Optional.of("+5.00000000E+00"));
        scripted.put("*IDN?", Optional.of("Agilent Technologies,34461A,MY53200916,A.01.08-02.22"));
        Voltmeter meter = voltmeter(DmmFamily.KEYSIGHT_34461A);
        Reading volts = meter.volts();
        // 0.0035% of 5 V and 0.0005% of 10 V, each over √3.
        assertThat(volts.gain() * volts.value()).isCloseTo(101.0e-6, within(1e-7));
        assertThat(volts.offset()).isCloseTo(28.87e-6, within(1e-8));
        assertThat(meter.identity())
                .isEqualTo(new Identity("Agilent Technologies 34461A", "MY53200916", "A.01.08-02.22"));
    }

    @ParameterizedTest
    @EnumSource
    void eachReadingIsFreshAndWithinItsBoundsInEveryRange(DmmFamily family) {
        for (Function function : Function.values()) {
            for (DmmFamily.Span span : family.spans(function)) {
                for (int seed = 0; seed < 6; seed++) {
                    model = model(family, function, seed);
                    Instrument meter = open(family, function, span.fullScale());
                    for (double share : List.of(0.9, 0.0, -0.5)) {
                        truth = share * span.fullScale();
                        Reading read = meter instanceof Voltmeter volts ? volts.volts() : ((Ammeter) meter).amps();
                        assertThat(read.value()).isCloseTo(truth, within(1.25 * read.uncertainty()));
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void anOverloadIsAFaultThatTheSelfTestDoesNotSee(DmmFamily family) {
        Voltmeter meter = voltmeter(family);
        for (double volts : List.of(30.0, -30.0)) {
            truth = volts;
            assertThatThrownBy(meter::volts)
                    .isInstanceOf(RigFault.class)
                    .hasMessageContainingAll("overloaded", "range");
        }
        meter.selfTest();
    }

    @ParameterizedTest
    @EnumSource
    void aQueuedErrorOrAKeyPressIsAFault(DmmFamily family) {
        Voltmeter meter = voltmeter(family);
        for (Runnable use : List.<Runnable>of(meter::volts, meter::selfTest)) {
            model.report(-113, "Undefined header");
            assertThatThrownBy(use::run).isInstanceOf(RigFault.class).hasMessageContaining("Undefined header");
            model.press("RES");
            assertThatThrownBy(use::run).isInstanceOf(RigFault.class).hasMessageContaining("no longer in its");
            model.press("VOLT");
        }
    }

    @ParameterizedTest
    @EnumSource
    void theFrontRearButtonMustBeWhereTheLeadsAre(ScpiDmm.Terminals wired) {
        terminals = wired;
        Keysight34461a keysight = ((Keysight34461a) model).wiredAtRear(wired == ScpiDmm.Terminals.REAR);
        Voltmeter meter = (Voltmeter) open(DmmFamily.KEYSIGHT_34461A, Function.VOLTS, 5);
        assertThat(meter.volts().value()).isCloseTo(2.5, within(1e-3));
        keysight.pressFrontRear();
        for (Runnable use : List.<Runnable>of(meter::volts, meter::selfTest)) {
            assertThatThrownBy(use::run).isInstanceOf(RigFault.class).hasMessageContaining("Front/Rear button");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "#9000000015-4.59713983e-04, -4.59713983e-4",
        "#9000000015 2.50000000e+00, 2.5",
        "#90000000142.50000000e+00, 2.5",
        "#132.5, 2.5",
        "2.5e+00, 2.5"
    })
    void aReadingMayComeAsABlock(String reply, double volts) {
        scripted.put(":MEAS:VOLT:DC?", Optional.of(reply));
        assertThat(voltmeter(DmmFamily.RIGOL_DM3058).volts().value()).isEqualTo(volts);
    }

    @Test
    void anOldSlipIsForgivenButAnOldFaultIsNot() {
        model.report(-113, "Undefined header");
        open(DmmFamily.KEYSIGHT_34461A, Function.VOLTS, 5).selfTest();
        model.report(-330, "Self-test failed");
        assertThatThrownBy(() -> open(DmmFamily.KEYSIGHT_34461A, Function.VOLTS, 5))
                .hasMessageContaining("Self-test failed");
    }

    @Test
    void afterATimeOutNoLateReplyIsRead() {
        Voltmeter meter = voltmeter(DmmFamily.KEYSIGHT_34461A);
        scripted.put("READ?", Optional.empty());
        assertThatThrownBy(meter::volts).isInstanceOf(RigFault.class).hasMessageContaining("\"READ?\" in time");
        scripted.clear();
        assertThatThrownBy(meter::volts).hasMessageContaining("no longer connected");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "NaN",
                "+9.91000000E+37",
                "2,5",
                "2.5 VDC",
                "#",
                "#9000000015",
                "#9152.5",
                "#02.5",
                "#9000000015-4.59"
            })
    void aReplyThatIsNoNumberIsAFault(String reply) {
        scripted.put("READ?", Optional.of(reply));
        assertThatThrownBy(voltmeter(DmmFamily.KEYSIGHT_34461A)::volts).isInstanceOf(RigFault.class);
    }

    @Test
    void anotherInstrumentIsOnlyAskedItsName() {
        assertThatThrownBy(() -> open(DmmFamily.RIGOL_DM3058, Function.VOLTS, 5))
                .hasMessageContaining("Set its model to keysight-34461a");
        assertThat(heard).containsExactly("*IDN?");
    }

    @Test
    void validationNamesEachKey() {
        Faults faults = new Faults("rig.json");
        new ScpiDmm()
                .validate(
                        new ScpiDmm.Settings(
                                DmmFamily.KEYSIGHT_34461A,
                                "dmm.example:5025",
                                null,
                                Function.AMPS,
                                20,
                                null,
                                terminals),
                        faults);
        assertThatThrownBy(faults::throwIfAny).hasMessageContainingAll("host", "\"port\"", "range", "at most 3 A");
    }
}
