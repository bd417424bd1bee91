package org.hilbench.report.stdf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.hilbench.history.LotShare;
import org.hilbench.history.Standing;
import org.hilbench.record.Setup;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.report.CheckSummary;
import org.hilbench.report.ReportFile;
import org.hilbench.report.Wording;
import org.jspecify.annotations.Nullable;

/**
 * Writes one STDF V4 file from the records of one lot, taken one at a time. Its memory grows with the number of
 * different tests.
 */
public final class LotStdf implements AutoCloseable {
    /** The HEAD_NUM of a summary over all sites. */
    static final int ALL_HEADS = 255;

    private static final int FORMAT = 1;
    private static final long MISSING_U4 = 0xFFFF_FFFFL;

    /** Where the MIR's SETUP_T and START_T lie: after the FAR and the MIR's header. */
    private static final int MIR_TIMES = 10;

    private final ReportFile draft;
    private final List<Integer> sites;
    private final StdfRecord stdf;
    private final StdfTests tests;
    private final StdfBins bins = new StdfBins();

    private @Nullable Kind kind;
    private long attempts;
    private long retests;
    private long started = MISSING_U4;
    private long finished;

    /** What the MIR says of every part in the file. */
    private record Kind(String part, @Nullable String lot, boolean simulated) {}

    private LotStdf(ReportFile draft, List<Integer> sites) {
        this.sites = sites;
        this.draft = draft;
        stdf = new StdfRecord(draft.stream());
        tests = new StdfTests(stdf);
    }

    /**
     * Starts a file, which appears, or replaces an older one, only at {@link #finish()}.
     *
     * @param setups of the attempts to come, since a file names its sites before its first part
     */
    public static LotStdf create(Path file, Stream<Setup> setups) throws IOException {
        return new LotStdf(
                new ReportFile(file),
                setups.map(LotStdf::site).distinct().sorted().toList());
    }

    private static int site(Setup setup) {
        return Objects.requireNonNullElse(setup.site(), 1);
    }

    public static void write(UnitRecord record, LotShare.Counted counted, Path file) throws IOException {
        try (LotStdf lot = create(file, Stream.of(record.setup()))) {
            lot.add(record, counted);
            lot.finish();
        }
    }

    /**
     * Adds an attempt, as its unit's history has it count. Give a unit's attempts in their order.
     *
     * @throws IllegalArgumentException if part, lot or being simulated differ from the first record's
     */
    public void add(UnitRecord record, LotShare.Counted counted) throws IOException {
        Kind its = new Kind(record.part(), record.lot(), record.simulated());
        if (kind == null) {
            kind = its;
            open(record);
        } else if (!kind.equals(its)) {
            throw new IllegalArgumentException("One STDF file cannot hold both " + kind + " and " + its + ".");
        }
        stdf.start(5, 10).u1(1).u1(site(record.setup())).end();
        tests.moveTo(site(record.setup()));
        nameFiles(record.setup());
        long executed = 0;
        for (StepRecord step : record.steps()) {
            tests.write(step, counted.entry().suspect());
            executed += 1L + step.measurements().size() + step.observations().size();
            for (CheckSummary check : CheckSummary.notVerified(step)) {
                stdf.dtr("NOT_VERIFIED, " + check.waiver(record) + ": " + step.label() + " "
                        + check.worst().name());
            }
        }
        for (String label : record.notRun()) {
            tests.writeNotRun(label);
        }
        for (String note : record.notes()) {
            stdf.dtr(note);
        }
        Standing standing = counted.standing();
        if (standing.corrects()) {
            stdf.dtr("Counts as " + standing.mark() + ": " + standing.reason());
        } else if (record.cause() != null) {
            stdf.dtr(record.verdict() + ": " + record.cause());
        }
        prr(record, counted, executed);
        attempts++;
        retests += counted.supersedes() ? 1 : 0;
        started = Math.min(started, seconds(record.started()));
        finished = Math.max(finished, seconds(Objects.requireNonNullElse(record.finished(), record.started())));
    }

    /**
     * Writes the summaries and puts the file in its place.
     *
     * @throws IllegalStateException if no record was added
     */
    public void finish() throws IOException {
        if (kind == null) {
            throw new IllegalStateException("An STDF file needs at least one record.");
        }
        tests.writeSummaries();
        bins.writeSummaries(stdf);
        long unjudged = bins.count(Verdict.ERROR) + bins.count(Verdict.ABORTED);
        stdf.start(1, 30).u1(ALL_HEADS).u1(0).u4(attempts).u4(retests).u4(unjudged);
        stdf.u4(bins.count(Verdict.PASS)).u4(MISSING_U4).end();
        stdf.start(1, 20)
                .u4(finished)
                .u1(' ')
                .cn(kind.simulated() ? "SIMULATED" : "")
                .zeros(1)
                .end();
        ByteBuffer times = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN);
        draft.patch(MIR_TIMES, times.putInt((int) started).putInt((int) started).flip());
        draft.publish();
    }

    /** Leaves no trace of a file that was not finished. */
    @Override
    public void close() throws IOException {
        draft.close();
    }

    private void open(UnitRecord record) throws IOException {
        Setup setup = record.setup();
        stdf.start(0, 10).u1(2).u1(4).end();
        // The two times are filled in at the end, since records need not come in the order of time.
        stdf.start(1, 10)
                .u4(0)
                .u4(0)
                .u1(1)
                .u1(record.simulated() ? 'D' : 'P')
                .u1(' ')
                .u1(' ')
                .u2(65_535)
                .u1(' ');
        stdf.cn(record.lot()).cn(record.part()).cn(record.station()); // LOT_ID, PART_TYP, NODE_NAM
        stdf.cn(record.simulated() ? "HIL Bench SIMULATED" : "HIL Bench"); // TSTR_TYP
        stdf.cn(setup.plan().name()).cn(setup.plan().sha256()).zeros(1); // JOB_NAM, JOB_REV, SBLOT_ID
        stdf.cn(record.operator()).cn("HIL Bench STDF format " + FORMAT).cn(setup.software()); // OPER_NAM, EXEC_*
        stdf.zeros(2).cn(record.simulated() ? Wording.SIMULATED : ""); // TEST_COD, TST_TEMP, USER_TXT
        stdf.cn(setup.rig().name()).zeros(16).end(); // AUX_FILE and the rest
        stdf.start(1, 80).u1(1).u1(1).u1(sites.size());
        for (int site : sites) {
            stdf.u1(site);
        }
        stdf.zeros(16).end();
    }

    /** With each part, as the MIR has room for one plan only, and a lot's files may change from part to part. */
    private void nameFiles(Setup setup) throws IOException {
        if (setup.plan().sha256() != null) {
            stdf.dtr("Plan file: " + setup.plan().describe());
        }
        if (setup.limits() != null) {
            stdf.dtr("Limit file: " + setup.limits().describe());
        }
    }

    private void prr(UnitRecord record, LotShare.Counted counted, long executed) throws IOException {
        int verdict = switch (counted.status()) {
            case PASS -> 0x00;
            case FAIL -> 0x08;
            case ERROR, ABORTED -> 0x10;
        };
        boolean abnormalEnd =
                verdict == 0x10 || record.verdict() == Verdict.ERROR || record.verdict() == Verdict.ABORTED;
        String text = (record.simulated() ? "SIMULATED, " : "")
                + counted.standing().mark() + ", attempt " + record.attempt() + ", record " + record.id();
        stdf.start(5, 20)
                .u1(1)
                .u1(site(record.setup()))
                .u1(verdict | (abnormalEnd ? 0x04 : 0) | (counted.supersedes() ? 0x01 : 0));
        stdf.u2((int) Math.min(65_535, executed))
                .u2(bins.hard(counted.status()))
                .u2(bins.soft(record, counted));
        stdf.u2(Short.MIN_VALUE).u2(Short.MIN_VALUE).u4(Math.round(record.rigSeconds() * 1000));
        stdf.cn(record.serial()).cn(text).zeros(1).end();
    }

    private static long seconds(Instant time) {
        return Math.max(0, Math.min(MISSING_U4, time.getEpochSecond()));
    }
}
