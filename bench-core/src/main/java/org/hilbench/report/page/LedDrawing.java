package org.hilbench.report.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Draws a board's LEDs as SVG that needs no style sheet. A failed LED is a dark box with a cross, and one that was not
 * judged has a dashed edge, so that no state depends on colour. Names are left out where they would be too small to read.
 */
public final class LedDrawing {
    private static final int WIDTH = 60;
    private static final int HEIGHT = 34;
    private static final int HEADING = 84;
    private static final int MOST_LETTERS = 9;

    private final List<Box> boxes = new ArrayList<>();
    private final List<Heading> headings = new ArrayList<>();
    private int columns;
    private int rows;

    /** What is known of an LED. Of two findings, the later constant counts. */
    public enum State {
        NOT_JUDGED("not judged", "? ", "fill=\"#fff\" stroke=\"#855000\" stroke-dasharray=\"4 3\""),
        PASSED("passed", "", "fill=\"#e9f6ee\" stroke=\"#7fae91\""),
        FAILED("failed", "", "fill=\"#8f1510\" stroke=\"#000\" stroke-width=\"2\"");

        private final String words;
        private final String mark;
        private final String paint;

        State(String words, String mark, String paint) {
            this.words = words;
            this.mark = mark;
            this.paint = paint;
        }

        public String words() {
            return words;
        }
    }

    /**
     * One LED.
     *
     * @param chip the name of the chip that drives it, such as {@code U1 chip 0}
     * @param at its column and its row, if they are known
     */
    public record Cell(
            String name, String chip, int channel, @Nullable List<Integer> at, State state) {}

    private record Box(Cell cell, int column, int row) {}

    private record Heading(String text, int column, int row) {}

    private LedDrawing(List<Cell> cells, int mostRows) {
        Map<Boolean, List<Cell>> placed = cells.stream()
                .collect(Collectors.partitioningBy(
                        cell -> cell.at() != null && cell.at().size() == 2));
        placeByPosition(placed.getOrDefault(true, List.of()));
        placeByChip(placed.getOrDefault(false, List.of()), mostRows);
    }

    /** Returns a drawing that may be as long as it needs to be. */
    public static String forPage(List<Cell> cells, String description) {
        LedDrawing drawing = new LedDrawing(cells, Integer.MAX_VALUE);
        return drawing.svg(drawing.columns <= 26, description);
    }

    /** Returns a drawing for a wide and low space. */
    public static String forScreen(List<Cell> cells, String description) {
        LedDrawing drawing = new LedDrawing(cells, 9);
        return drawing.svg(drawing.columns <= 12 && drawing.rows <= 6, description);
    }

    /** LEDs at one position, such as the three of an RGB package, stand one below the other. */
    private void placeByPosition(List<Cell> cells) {
        Map<List<Integer>, List<Cell>> stacks = cells.stream()
                .collect(Collectors.groupingBy(
                        cell -> Objects.requireNonNull(cell.at()), LinkedHashMap::new, Collectors.toList()));
        int depth = stacks.values().stream().mapToInt(List::size).max().orElse(1);
        IntUnaryOperator column = places(stacks.keySet().stream().map(at -> at.get(0)));
        IntUnaryOperator row = places(stacks.keySet().stream().map(at -> at.get(1)));
        stacks.forEach((at, stack) -> {
            for (int i = 0; i < stack.size(); i++) {
                add(new Box(stack.get(i), column.applyAsInt(at.get(0)), row.applyAsInt(at.get(1)) * depth + i));
            }
        });
    }

    /** Keeps the gaps between positions, unless most of the map would be empty. Then it keeps only their order. */
    private static IntUnaryOperator places(Stream<Integer> positions) {
        int[] used = positions.mapToInt(Integer::intValue).distinct().sorted().toArray();
        boolean sparse = used.length > 0 && used[used.length - 1] - used[0] >= 2 * used.length;
        return position -> sparse ? Arrays.binarySearch(used, position) : position - used[0];
    }

    /** Gives each chip a row. Rows beyond the most go into another block, to the right. */
    private void placeByChip(List<Cell> cells, int mostRows) {
        Map<String, List<Cell>> chips =
                cells.stream().collect(Collectors.groupingBy(Cell::chip, LinkedHashMap::new, Collectors.toList()));
        int blockColumns = 2 + cells.stream().mapToInt(Cell::channel).max().orElse(0);
        int top = rows == 0 ? 0 : rows + 1;
        for (Map.Entry<String, List<Cell>> chip : chips.entrySet()) {
            int left = headings.size() / mostRows * blockColumns;
            int row = top + headings.size() % mostRows;
            headings.add(new Heading(chip.getKey(), left, row));
            chip.getValue().forEach(cell -> add(new Box(cell, left + cell.channel(), row)));
        }
    }

    private void add(Box box) {
        boxes.add(box);
        columns = Math.max(columns, box.column() + 1);
        rows = Math.max(rows, box.row() + 1);
    }

    private String svg(boolean named, String description) {
        int pitch = named ? WIDTH : HEIGHT;
        // With one block of chips there is room for their names, even where there is none for the LEDs'.
        boolean headed = !headings.isEmpty() && headings.stream().allMatch(each -> each.column() == 0);
        // A failed LED stays large enough to see, however many others there are.
        int grown = named ? 0 : Math.max(0, Math.max(columns / 3, rows) - HEIGHT / 4);
        int margin = 6 + grown;
        int left = margin + (headed ? HEADING : 0);
        int width = left + columns * pitch + margin;
        int height = rows * HEIGHT + 2 * margin;
        StringBuilder svg = new StringBuilder(String.format(
                Locale.ROOT,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"leds\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %1$d %2$d\""
                        + " font-family=\"sans-serif\" font-size=\"11\" text-anchor=\"middle\" role=\"img\" aria-label=\"%s\">"
                        + "<rect width=\"%1$d\" height=\"%2$d\" fill=\"#fff\"/>",
                width,
                height,
                Plot.escape(description)));
        if (headed) {
            headings.forEach(each -> svg.append(String.format(
                    Locale.ROOT,
                    "<text x=\"%d\" y=\"%d\" font-size=\"13\" text-anchor=\"end\">%s</text>",
                    left - 5,
                    margin + each.row() * HEIGHT + 21,
                    Plot.escape(each.text()))));
        }
        boxes.stream()
                .sorted(Comparator.comparing(box -> box.cell().state()))
                .forEach(box -> svg.append(String.format(
                        Locale.ROOT,
                        "<g transform=\"translate(%d %d)\">%s</g>",
                        left + box.column() * pitch,
                        margin + box.row() * HEIGHT,
                        named ? withName(box.cell()) : bare(box.cell(), grown))));
        return svg.append("</svg>").toString();
    }

    private static String withName(Cell cell) {
        String[] words = cell.name().strip().split("\\s+", 2);
        boolean failed = cell.state() == State.FAILED;
        String ink = failed ? " fill=\"#fff\" font-weight=\"bold\"" : "";
        return box(cell, WIDTH, 0)
                + (failed ? cross(5, 6, 9) : "")
                + String.format(
                        Locale.ROOT,
                        "<text x=\"%d\" y=\"15\"%s>%s</text>",
                        failed ? 36 : 30,
                        ink,
                        cut(cell.state().mark + words[0]))
                + (words.length == 1
                        ? ""
                        : String.format(Locale.ROOT, "<text x=\"30\" y=\"27\"%s>%s</text>", ink, cut(words[1])));
    }

    private static String bare(Cell cell, int grown) {
        return cell.state() == State.FAILED
                ? box(cell, HEIGHT, grown) + cross(9 - grown / 2, 9 - grown / 2, HEIGHT - 18 + grown)
                : box(cell, HEIGHT, 0);
    }

    private static String box(Cell cell, int width, int grown) {
        return String.format(
                Locale.ROOT,
                "<title>%s</title><rect x=\"%d\" y=\"%2$d\" width=\"%d\" height=\"%d\" rx=\"4\" %s/>",
                Plot.escape(cell.name() + " (" + cell.chip() + " OUT" + cell.channel() + "): " + cell.state().words),
                2 - grown,
                width - 4 + 2 * grown,
                HEIGHT - 4 + 2 * grown,
                cell.state().paint);
    }

    private static String cross(int x, int y, int size) {
        return String.format(
                Locale.ROOT,
                "<path d=\"M%d %dl%d %3$dm0 -%3$dl-%3$d %3$d\" style=\"stroke:#fff;stroke-width:%d\"/>",
                x,
                y,
                size,
                size / 4);
    }

    private static String cut(String text) {
        return Plot.escape(
                text.codePointCount(0, text.length()) <= MOST_LETTERS
                        ? text
                        : text.substring(0, text.offsetByCodePoints(0, MOST_LETTERS - 1)) + "…");
    }
}
