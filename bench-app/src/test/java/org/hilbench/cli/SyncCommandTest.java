package org.hilbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.hilbench.listener.RecordListener;
import org.hilbench.listener.SavedRecord;
import org.hilbench.testing.Extras;
import org.hilbench.testing.Ran;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SyncCommandTest {
    private static final List<SavedRecord> HEARD = new CopyOnWriteArrayList<>();
    private static volatile boolean online;

    @TempDir
    Path folder;

    public static final class Mes implements RecordListener {
        @Override
        public void saved(SavedRecord record) throws IOException {
            if (!online) {
                throw new IOException("offline");
            }
            HEARD.add(record);
        }
    }

    @Test
    void deliversWhatAListenerMissedWithNoDatabase() throws IOException {
        Path classes = Extras.offer(folder, RecordListener.class, Mes.class);
        Path out = folder.resolve("out");
        Ran run = Ran.simulate(Path.of("../rigs/tlc5922.json"), out, "--classpath", classes, "--plan", "full-scale");
        assertThat(run.status()).isZero();
        assertThat(run.err()).contains("offline");
        assertThat(Ran.bench("sync", "--out", out, "--classpath", classes).status())
                .isEqualTo(3);

        online = true;
        Ran sync = Ran.bench("sync", "--out", out, "--classpath", classes);
        assertThat(sync.status()).as(sync.err()).isZero();
        assertThat(sync.out()).startsWith("Delivered 1 record to " + Mes.class.getName());
        assertThat(HEARD)
                .singleElement()
                .matches(each -> each.id().equals(Ran.record(out).id()) && each.simulated() && !each.certifiable());
    }
}
