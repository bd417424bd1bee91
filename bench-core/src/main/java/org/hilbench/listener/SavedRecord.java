package org.hilbench.listener;

import java.nio.file.Path;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One attempt on one unit, as a {@link RecordListener} hears of it.
 *
 * @param id what tells this attempt from every other, across stations
 * @param serial the unit's serial number
 * @param part the part's name, as the rig file gives it
 * @param attempt counts this serial's attempts in its results folder, from 1
 * @param verdict {@code PASS}, {@code FAIL}, {@code ERROR} or {@code ABORTED}, as the unit's history counts it now. A pass
 *     that did not repeat a check which the unit failed before is {@code FAIL}, whatever the file says.
 * @param certifiable whether this attempt passed and showed the unit fit for a certificate, and nothing has
 *     counted against the unit since. A simulated unit, or a pass
 *     of only some steps, is not.
 * @param cause why the verdict is not PASS or no longer holds, or null if there is nothing to say
 * @param simulated whether the simulator stood in for the rig, so that no real unit was tested
 * @param plan the name of the plan that ran
 * @param lot the unit's lot, or null if none was given
 * @param station the name of the station that tested it
 * @param operator who tested it, or null if that is not known
 * @param started when the attempt began
 * @param file the {@code record.json}, which has every value. The attachments are in its folder, as are the reports
 *     unless {@code --record-only} was given.
 */
public record SavedRecord(
        String id,
        String serial,
        String part,
        int attempt,
        String verdict,
        boolean certifiable,
        @Nullable String cause,
        boolean simulated,
        String plan,
        @Nullable String lot,
        String station,
        @Nullable String operator,
        Instant started,
        Path file) {}
