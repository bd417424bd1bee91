package org.hilbench.listener;

/**
 * Hears of each record once it and any reports are on disk. Name a public class with no constructor arguments in {@code
 * META-INF/services/org.hilbench.listener.RecordListener}.
 *
 * <pre>{@code
 * public final class Labels implements RecordListener {
 *     public void saved(SavedRecord record) throws IOException {
 *         if (record.certifiable()) {
 *             Files.writeString(Path.of("labels", record.id() + ".txt"), record.serial());
 *         }
 *     }
 * }
 * }</pre>
 *
 * <p>A listener runs on a thread of its own, gets one record at a time, and can neither delay a test nor change a
 * verdict. A record stays queued in the results folder until the call has returned. If the call throws, or is
 * interrupted after 30 s, the bench tries again 30 s later, with the next record, and in the next run or {@code bench
 * sync}. So a record can come twice, and {@link SavedRecord#id()} tells a repeat. A serial's records come in order.
 *
 * <p>The queue bears the name of the class. Empty it with {@code bench sync} before you rename the class.
 */
public interface RecordListener {
    /** Takes one record, whatever its verdict, and a simulated one too. Throw to get it again later. */
    void saved(SavedRecord record) throws Exception;

    /**
     * Takes a record again, because its verdict or its {@link SavedRecord#certifiable()} is no longer what {@link #saved}
     * may have heard. That happens when a golden check misses and makes it void, which gives it the verdict {@code ERROR},
     * and when its unit fails later. The record has the same id as before, and comes through the same queue.
     *
     * <p>By default this does nothing. Override it if the listener releases units or prints labels.
     */
    default void corrected(SavedRecord record) throws Exception {}
}
