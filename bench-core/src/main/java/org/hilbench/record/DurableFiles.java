package org.hilbench.record;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.UUID;

/** Writes that survive a power cut. */
public final class DurableFiles {
    static final String DRAFT = ".tmp";

    private DurableFiles() {}

    /** Writes a text that may be too long to hold in memory. */
    interface Text {
        void writeTo(Writer out) throws IOException;
    }

    private interface Content {
        void appendTo(FileChannel channel) throws IOException;
    }

    /** Replaces a file so that it is either whole and on disk, or as it was. Creates its folder if need be. */
    public static void write(Path file, byte[] content) throws IOException {
        replace(file, channel -> append(channel, content));
    }

    /** Replaces a file with a text, in the same way. */
    static void write(Path file, Text text) throws IOException {
        replace(file, channel -> append(channel, text));
    }

    private static void replace(Path file, Content content) throws IOException {
        createFolders(parent(file));
        // A name of its own, or two writers would fill one draft.
        Path draft = file.resolveSibling("." + UUID.randomUUID() + DRAFT);
        try {
            try (FileChannel channel =
                    FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                content.appendTo(channel);
                sync(channel);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
        syncEntry(file);
    }

    /** Hands bytes to the system, where they survive the death of this process but not yet a power cut. */
    static void append(FileChannel channel, byte[] content) throws IOException {
        despiteInterrupt(() -> {
            ByteBuffer buffer = ByteBuffer.wrap(content);
            while (buffer.hasRemaining()) {
                channel.write(buffer);
            }
        });
    }

    /** Hands a text to the system, as UTF-8. */
    static void append(FileChannel channel, Text text) throws IOException {
        OutputStream bytes = new OutputStream() {
            @Override
            public void write(int one) throws IOException {
                append(channel, new byte[] {(byte) one});
            }

            @Override
            public void write(byte[] many, int offset, int length) throws IOException {
                append(channel, Arrays.copyOfRange(many, offset, offset + length));
            }
        };
        try (Writer out = new OutputStreamWriter(bytes, StandardCharsets.UTF_8)) {
            text.writeTo(out);
        }
    }

    static void sync(FileChannel channel) throws IOException {
        despiteInterrupt(() -> channel.force(false));
    }

    /** Creates a folder and its parents, and syncs the names of those that are new. */
    public static void createFolders(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            createFolders(parent(folder));
            Files.createDirectories(folder);
            syncEntry(folder);
        }
    }

    /** Syncs the folder that names this file: without that, a synced file can still vanish. */
    static void syncEntry(Path file) throws IOException {
        // Windows cannot open a folder, and journals its entries anyway.
        if (File.separatorChar == '/') {
            try (FileChannel folder = FileChannel.open(parent(file), StandardOpenOption.READ)) {
                despiteInterrupt(() -> folder.force(true));
            }
        }
    }

    private interface Io {
        void run() throws IOException;
    }

    /** A channel closes when an interrupted thread uses it, and a cancelled run is just when the record matters. */
    private static void despiteInterrupt(Io io) throws IOException {
        boolean interrupted = Thread.interrupted();
        try {
            io.run();
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private static Path parent(Path path) throws IOException {
        Path parent = path.toAbsolutePath().getParent();
        if (parent == null) {
            throw new NoSuchFileException(path.toString());
        }
        return parent;
    }
}
