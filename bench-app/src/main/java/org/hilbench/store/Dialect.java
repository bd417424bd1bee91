package org.hilbench.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.jdbi.v3.core.argument.Argument;
import org.jspecify.annotations.Nullable;

/** The few things that the index and the central database store differently. */
enum Dialect {
    SQLITE("index.sql") {
        /** Big-endian doubles and their CRC-32, as SQLite would not notice damage inside a blob. */
        @Override
        Argument readings(DoubleBuffer readings) {
            ByteBuffer bytes = ByteBuffer.allocate(readings.limit() * Double.BYTES + Integer.BYTES);
            bytes.asDoubleBuffer().put(readings.duplicate());
            int end = bytes.limit() - Integer.BYTES;
            bytes.putInt(end, crc(bytes.array(), end));
            return (position, statement, context) -> statement.setBytes(position, bytes.array());
        }

        @Override
        DoubleBuffer readings(ResultSet row, String column) throws SQLException {
            byte[] bytes = row.getBytes(column);
            int end = bytes.length - Integer.BYTES;
            if (end < 0 || ByteBuffer.wrap(bytes).getInt(end) != crc(bytes, end)) {
                throw new IllegalStateException("The readings of a step fail their checksum.");
            }
            return ByteBuffer.wrap(bytes, 0, end).asDoubleBuffer();
        }

        @Override
        @Nullable
        Instant time(ResultSet row, String column) throws SQLException {
            String text = row.getString(column);
            return text == null ? null : Instant.parse(text);
        }
    },

    POSTGRESQL("central.sql") {
        @Override
        Argument readings(DoubleBuffer readings) {
            return (position, statement, context) -> statement.setObject(position, readings.array());
        }

        @Override
        DoubleBuffer readings(ResultSet row, String column) throws SQLException {
            Double[] values = (Double[]) row.getArray(column).getArray();
            return DoubleBuffer.wrap(
                    Arrays.stream(values).mapToDouble(Double::doubleValue).toArray());
        }

        @Override
        @Nullable
        Instant time(ResultSet row, String column) throws SQLException {
            OffsetDateTime time = row.getObject(column, OffsetDateTime.class);
            return time == null ? null : time.toInstant();
        }
    };

    /** Of fixed width, so that SQLite sorts it as time. */
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSSSSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    /** An escaped backslash is matched too, so that what follows it is not taken for an escape. */
    private static final Pattern ESCAPE = Pattern.compile("\\\\(\\\\|u0000)");

    private final String schemaFile;

    Dialect(String schemaFile) {
        this.schemaFile = schemaFile;
    }

    abstract Argument readings(DoubleBuffer readings);

    abstract DoubleBuffer readings(ResultSet row, String column) throws SQLException;

    abstract @Nullable Instant time(ResultSet row, String column) throws SQLException;

    static @Nullable String text(@Nullable Instant time) {
        return time == null ? null : TIME.format(time);
    }

    /** PostgreSQL stores no NUL in text, and one that a scanner sent must not keep a record out. */
    static @Nullable String text(@Nullable String text) {
        return text == null ? null : text.replace('\0', '\uFFFD');
    }

    /** Does the same for the texts within JSON, where a NUL is written as an escape. */
    static String json(String json) {
        return ESCAPE.matcher(json).replaceAll(escape -> escape.group().length() > 2 ? "\uFFFD" : "$0");
    }

    /** The statements that create the tables. */
    List<String> schema() {
        return statements(schemaFile);
    }

    static List<String> statements(String resource) {
        try (InputStream in = Objects.requireNonNull(Dialect.class.getResourceAsStream(resource))) {
            return Stream.of(new String(in.readAllBytes(), StandardCharsets.UTF_8).split(";", -1))
                    .filter(statement -> !statement.isBlank())
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static int crc(byte[] bytes, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }
}
