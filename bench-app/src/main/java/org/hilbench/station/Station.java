package org.hilbench.station;

import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.hilbench.analysis.Yield;
import org.hilbench.attempt.Attempt;
import org.hilbench.attempt.Insertion;
import org.hilbench.attempt.Question;
import org.hilbench.history.Entry;
import org.hilbench.history.UnitFolder;
import org.hilbench.history.UnitHistory;
import org.hilbench.input.InputException;
import org.hilbench.junit.Bench;
import org.hilbench.port.RigFault;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.SerialLock;
import org.hilbench.record.UnitRecord;
import org.hilbench.report.LedMap;
import org.hilbench.rig.setup.RigSetup;
import org.jspecify.annotations.Nullable;

/**
 * Tests one scanned unit after another on a locked rig. All state is here and none in the browser, so every tab shows
 * the same test. An attempt calls in while it holds its own lock, so this never calls an attempt under the station's.
 */
public final class Station implements AutoCloseable {
    private static final int LIST_SECONDS = 5;

    private final Bench bench;
    private final Units units;
    private final Rules rules;
    private final Panel panel;
    private final ShiftFile shift;
    private final DiskWatch disk;
    private final GoldenGate golden;
    private final Lists lists;
    private final Consumer<String> log;
    private final ScheduledExecutorService tester = Executors.newSingleThreadScheduledExecutor();
    private final ScheduledExecutorService poller = Executors.newSingleThreadScheduledExecutor();
    private Turn turn = Turn.none();
    private String panelFault = "";

    private boolean closed;

    Station(Bench bench, Units units, Rules rules, Consumer<String> log) {
        this.bench = bench;
        this.units = units;
        this.rules = rules;
        this.log = log;
        this.disk = new DiskWatch(units.results(), log);
        this.golden = new GoldenGate(rules.golden(), bench.job(), units, log);
        this.shift = new ShiftFile(units.results(), units.shiftKey(), rules.stopAfter(), log);
        this.lists = new Lists(units);
        this.panel = new Panel(units.rig().file(), bench.board());
        Insertion given = units.template();
        Shift saved = golden.settled(shift.get());
        shift.set(saved.with(
                given.operator() != null ? given.operator() : saved.operator(),
                given.lot() != null ? given.lot() : saved.lot()));
        light();
    }

    /**
     * Makes the rig safe, whatever the last process left on, and takes up the shift where it stopped.
     *
     * @param template the station, operator, lot and simulator settings of every unit
     * @param log gets a sentence for each verdict, stop and warning
     */
    @SuppressWarnings("FutureReturnValueIgnored") // The poll reports its own failures.
    public static Station open(
            Bench bench, RigSetup rig, ResultsFolder results, Insertion template, Rules rules, Consumer<String> log) {
        if (rules.unmarked() && rig.file().findPin(Panel.START_BUTTON).isEmpty()) {
            throw new InputException("--unmarked needs a start button. Add pins.startButton to " + rig.path() + ".");
        }
        bench.makeSafe().forEach(advice -> log.accept("Warning: " + advice));
        Station station = new Station(bench, new Units(rig, results, template), rules, log);
        station.readLists();
        // On the tests' own thread, so that the reading takes no time from a test.
        station.tester.scheduleWithFixedDelay(station::readLists, LIST_SECONDS, LIST_SECONDS, TimeUnit.SECONDS);
        long millis = Panel.POLL.toMillis();
        station.poller.scheduleWithFixedDelay(station::poll, 0, millis, TimeUnit.MILLISECONDS);
        return station;
    }

    Units units() {
        return units;
    }

    /**
     * Starts the test of this unit, or waits for the start button if there is one.
     *
     * @param defect planted in a simulated unit, unless empty
     * @throws InputException saying why the unit is not tested
     */
    synchronized void scan(String scanned, String defect) {
        requireFree();
        String serial = "";
        try {
            serial = Scans.clean(scanned);
            rules.requireSerial(serial);
            if (serial.equals(turn.serial) && turn.endedWithin(rules.rescanDelay())) {
                turn.ignored = "Double scan ignored. To retest this unit, scan it again.";
            } else {
                take(serial, units.defects(defect));
            }
        } catch (InputException e) {
            throw refused(serial, e);
        }
        if (turn.ignored != null) {
            throw new InputException(turn.ignored);
        }
        if (!panel.hasButton()) {
            start();
        }
    }

    /** Takes the last verdict away, and any serial that waits for the button, for a scan that the page could not read. */
    synchronized void unread(String why) {
        requireFree();
        refused("", new InputException(why));
    }

    /** Does what the start button does. */
    synchronized void press() {
        requireFree();
        if (turn.phase != Phase.ARMED && rules.unmarked()) {
            try {
                take(units.unmarkedSerial(), units.defects(""));
            } catch (InputException e) {
                throw refused("", e);
            }
        } else if (turn.phase != Phase.ARMED) {
            throw refused("", new InputException("Scan the unit first, then press Start."));
        }
        start();
    }

    private void requireFree() {
        if (turn.phase == Phase.TESTING) {
            turn.ignored = "Ignored a scan or start that came during the test. Only " + turn.serial + " is tested.";
            throw new InputException(turn.ignored);
        }
        if (shift.get().stop() != null || closed) {
            throw new InputException("The station is stopped. Call a technician.");
        }
    }

    private void take(String serial, List<String> defects) {
        SerialLock.requireFree(units.results(), serial, units.template().place());
        Turn next = new Turn(serial, defects, Phase.ARMED);
        admit(next);
        turn = next;
        light();
    }

    /**
     * Decides whether the unit may be tested, and whether that is a retest. The scan asks, so that the operator hears
     * early. The start asks again under the serial's lock, since another site may have tested the unit in between.
     */
    synchronized void admit(Turn mine) {
        if (rules.isGolden(mine.serial)) {
            return;
        }
        String due = golden.due(shift.get());
        if (!due.isEmpty()) {
            throw new InputException(due);
        }
        UnitHistory history = units.history(mine.serial, rules.caseCounts());
        if (bench.job().plan().purpose() == null) {
            rules.requireRetestAllowed(history);
            mine.first = history.firstStatus() == null;
            mine.retest = rules.retestNotice(history);
        }
    }

    private void start() {
        Turn mine = turn;
        Insertion unit = golden.marked(units.insertion(mine.serial, mine.defects, shift.get()));
        mine.phase = Phase.TESTING;
        light();
        tester.execute(() -> {
            try {
                bench.test(unit, new Follower(this, mine));
            } catch (InputException e) {
                // Another station may have taken or tested the unit between the scan and the start.
                log.accept(refused(mine.serial, e).getMessage());
            } catch (RuntimeException | Error e) {
                broke(mine, e);
            }
        });
    }

    private synchronized InputException refused(String serial, InputException why) {
        turn = Turn.refused(serial, why.getMessage());
        light();
        return why;
    }

    /** There is no record, as when the disk is full. */
    private synchronized void broke(Turn mine, Throwable e) {
        mine.end(Phase.ERROR, e instanceof RigFault ? e.getMessage() : "The station failed: " + e);
        shift.set(shift.get().afterError());
        light();
        log.accept("ERROR  " + mine.serial + ". " + mine.cause);
    }

    /** Stops the test under way, if there is one, and returns once the rig is safe. */
    void abort(String why) {
        Attempt attempt;
        synchronized (this) {
            attempt = turn.attempt;
            turn.abortedBecause = why;
            turn = turn.phase == Phase.ARMED ? Turn.none() : turn;
        }
        if (attempt != null) {
            attempt.abort(why);
        }
    }

    /**
     * Returns the question that a step is waiting on.
     *
     * @throws InputException if that is not the one with this id
     */
    synchronized Question question(String id) {
        return turn.openQuestion()
                .filter(open -> open.id().equals(id))
                .orElseThrow(() -> new InputException("That question is no longer open."));
    }

    /** Sets the operator and the lot of the units to come. */
    synchronized void setUp(String operator, String lot, boolean newShift) {
        if (turn.phase == Phase.TESTING) {
            throw new InputException("A test is running. Wait for its verdict.");
        }
        Shift named = shift.get().with(nameOrNone(operator), nameOrNone(lot));
        shift.set(newShift ? named.next() : named);
        if (newShift) {
            turn = Turn.none();
            light();
        }
    }

    private static @Nullable String nameOrNone(String typed) {
        String name = Scans.clean(typed);
        return name.isEmpty() ? null : name;
    }

    synchronized void clearStop(String code) {
        rules.requireTechnician(code);
        if (shift.get().stop() != null) {
            log.accept("The stop was cleared: " + shift.get().stop());
            shift.set(shift.get().cleared());
            turn = Turn.none();
            light();
        }
    }

    /** All that the page shows, as JSON. */
    synchronized String describe() {
        Shift now = shift.get();
        Map<String, Object> json = turn.describe();
        json.put("format", 1);
        json.put("phase", phase().name());
        json.putAll(units.describe());
        json.put("startButton", panel.hasButton());
        json.put("unmarked", rules.unmarked());
        json.put("needsCode", rules.technicianCode() != null);
        json.put("panelFault", panelFault);
        json.put("diskWarning", disk.warning());
        json.put("golden", rules.golden() != null);
        json.put("goldenDue", golden.due(now));
        json.put("firstPassYield", new Yield(now.counts().units(), now.counts().firstPass(), 0, 0).firstPassPercent());
        json.put("shift", now);
        json.putAll(lists.describe());
        return ShiftFile.JSONB.toJson(json);
    }

    private Phase phase() {
        return shift.get().stop() != null ? Phase.STOPPED : turn.phase;
    }

    private void light() {
        try {
            panel.show(phase());
        } catch (RigFault e) {
            panelFailed(e);
        }
    }

    private void poll() {
        try {
            if (panel.poll()) {
                press();
            }
        } catch (InputException refused) {
            // The page already says why.
        } catch (RuntimeException e) {
            panelFailed(e);
        }
    }

    private synchronized void panelFailed(RuntimeException e) {
        if (panelFault.isEmpty()) {
            panelFault = "Do not trust the lamps; call a technician. " + e.getMessage();
            log.accept(panelFault);
        }
    }

    /** Aborts the test under way, waits for its record, and puts the lamps out. */
    @Override
    public void close() {
        synchronized (this) {
            closed = true;
        }
        try (panel) {
            abort("The station was shut down.");
            poller.shutdown();
            tester.shutdown();
            if (!tester.awaitTermination(1, TimeUnit.MINUTES)) {
                log.accept("The last test did not end. Its journal will be recovered.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    synchronized void began(Turn mine, UnitRecord record) {
        shift.set(shift.get().beginning(new Shift.UnderWay(record.serial(), record.attempt(), mine.first)));
    }

    void finished(Turn mine, UnitRecord record) {
        disk.after(record);
        lists.readVoided();
        UnitHistory history = UnitFolder.endingWith(units.results(), record);
        Entry entry = history.latest();
        String map = LedMap.of(history.standing().shown(record))
                .filter(LedMap::hasFailures)
                .map(LedMap::picture)
                .orElse("");
        synchronized (this) {
            mine.map = map;
            mine.end(history, rules.action(history));
            golden.read();
            shift.set(shift.get().after(record, entry.status(), rules.stopAfter()));
            light();
            lists.add(history);
            lists.readRecent(shift.get().recent());
        }
        log.accept((Lists.word(history, entry) + "  " + record.serial() + (record.simulated() ? " (SIMULATED)" : "")
                        + ", attempt " + record.attempt() + (entry.grade() == null ? "" : ", grade " + entry.grade())
                        + ". "
                        + history.standing().reason())
                .strip());
    }

    /** Takes up what other stations have found out about this one's units. */
    void readLists() {
        lists.readVoided();
        synchronized (this) {
            lists.readRecent(shift.get().recent());
            if (turn.phase == Phase.PASS) {
                lists.history(turn.serial)
                        .filter(history -> history.latest().countsAgainst()
                                || history.latest().suspect())
                        .ifPresent(history -> {
                            // The unit on the screen is about to be shipped.
                            turn.end(history, "");
                            light();
                        });
            }
        }
    }
}
