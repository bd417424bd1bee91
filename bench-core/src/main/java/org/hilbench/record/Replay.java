package org.hilbench.record;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a journal back into a record, line by line, and never holds a whole line as text. */
final class Replay {
    private final Line line;
    private final List<StepRecord> steps = new ArrayList<>();
    private final List<Measurement> measurements = new ArrayList<>();
    private final List<Observation> observations = new ArrayList<>();
    private @Nullable StepRecord lastPart;
    private Size ofSteps = Size.NONE;
    private Size withParts = Size.NONE;
    private @Nullable IOException trouble;

    Replay(Reader journal) {
        line = new Line(journal);
    }

    /** Whether the journal begins as one does whose writing was cut off, however early. */
    boolean beginsLikeOne() throws IOException {
        return line.peek() == '{' || line.peek() <= 0;
    }

    /**
     * Reads the first line, or returns null if the journal ends within it.
     *
     * @throws IOException if it is not the start of an attempt that this program can read
     */
    @Nullable
    UnitRecord start() throws IOException {
        UnitRecord start;
        try {
            start = RecordJson.parse(line);
        } catch (IOException e) {
            if (line.next()) {
                throw e;
            }
            return null;
        }
        if (start.verdict() != Verdict.ABORTED) {
            throw new IOException("its first line is not the start of an attempt");
        }
        return line.next() ? start : null;
    }

    /** Reads the other lines, and returns the record with every step that could be read. */
    UnitRecord after(UnitRecord start) throws IOException {
        boolean torn = false;
        while (line.peek() >= 0) {
            IOException unread = line.peek() == '\n' ? null : take();
            // A last line without its end is what a kill leaves, and its step was never shown.
            if (!line.next() && !(unread instanceof RecordReader.TooLarge)) {
                torn = unread != null;
            } else if (unread != null && !(trouble instanceof RecordReader.TooLarge)) {
                trouble = unread;
            }
        }
        endParts();
        List<String> notes = new ArrayList<>(start.notes());
        if (torn) {
            notes.add("A line of the journal was cut short. Its step counts as not run.");
        }
        return start.withSteps(
                steps, steps.stream().mapToDouble(StepRecord::rigSeconds).sum(), notes);
    }

    /** Returns why a line that may hold a failure could not be read, or null if there was none. */
    @Nullable
    IOException trouble() {
        return trouble;
    }

    /** Takes a step or a part of one, and returns null; or else returns why it cannot. */
    private @Nullable IOException take() throws IOException {
        boolean part = line.peek() == Journal.PART.charAt(0) && line.read() >= 0;
        try (RecordReader reader = new RecordReader(line, part ? withParts : ofSteps)) {
            StepRecord step = reader.step();
            if (lastPart != null && !lastPart.label().equals(step.label())) {
                endParts();
                ofSteps = withParts;
            }
            if (part) {
                addPart(step);
            } else {
                forgetParts();
                steps.add(step);
                ofSteps = reader.size();
                withParts = ofSteps;
            }
            return null;
        } catch (IOException e) {
            return e;
        } catch (RuntimeException e) {
            return RecordJson.unreadable(e);
        }
    }

    /** Each part repeats the step's notes and attachments, so only its values add to the size. */
    private void addPart(StepRecord part) {
        lastPart = part;
        measurements.addAll(part.measurements());
        observations.addAll(part.observations());
        part.measurements().forEach(each -> withParts = withParts.plus(Size.of(each)));
        part.observations().forEach(each -> withParts = withParts.plus(Size.of(each)));
    }

    private void endParts() {
        StepRecord last = lastPart;
        if (last != null) {
            steps.add(new StepRecord(
                    last.id(),
                    last.name(),
                    last.transport(),
                    last.chips(),
                    last.verdict(),
                    last.cause(),
                    last.rigSeconds(),
                    last.notes(),
                    measurements,
                    observations,
                    last.attachments()));
        }
        forgetParts();
    }

    private void forgetParts() {
        lastPart = null;
        measurements.clear();
        observations.clear();
    }

    /** A text as a stream that ends with the current line. Closing it leaves the text open. */
    private static final class Line extends Reader {
        private final Reader text;
        private final char[] buffer = new char[1 << 13];
        private int at;
        private int end;

        Line(Reader text) {
            this.text = text;
        }

        /** Returns the next character without taking it, or -1 at the end of the text. */
        int peek() throws IOException {
            if (at == end) {
                at = 0;
                end = Math.max(0, text.read(buffer));
            }
            return at == end ? -1 : buffer[at];
        }

        /** Moves to the start of the next line. Returns false if this one has no line feed. */
        boolean next() throws IOException {
            while (peek() >= 0) {
                if (buffer[at++] == '\n') {
                    return true;
                }
            }
            return false;
        }

        @Override
        public int read(char[] into, int offset, int length) throws IOException {
            int count = 0;
            while (count < length && peek() >= 0 && buffer[at] != '\n') {
                into[offset + count++] = buffer[at++];
            }
            return count == 0 && length > 0 ? -1 : count;
        }

        @Override
        public void close() {
            // The next line is still to be read.
        }
    }
}
