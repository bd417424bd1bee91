package org.hilbench.report.page;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * A plot, drawn as inline SVG that the page's style sheet colours. Marks are painted in the order in which they are
 * added, and each legend that is not empty is listed once. Points that fall on one another are drawn once, so a plot's
 * size is bounded by its area. A coordinate beyond an axis is drawn at its end.
 */
public final class Plot {
    private static final int HEIGHT = 270;
    private static final int LEFT = 58;
    private static final int TOP = 8;
    private static final int BOTTOM = HEIGHT - 40;

    /** A place in the units of the axes. */
    public record Point(double x, double y) {}

    /** A rectangle in the units of the axes. An infinite side lies on the frame. */
    public record Box(double left, double right, double low, double high) {}

    /** What a mark stands for. The markers differ in shape, so that they read without colour. */
    public enum Style {
        /** A filled dot; a solid line; a bar. */
        FIRST("m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0"),
        /** An open diamond; a solid line. */
        SECOND("m0-5l5 5-5 5-5-5z"),
        /** A cross: something that fails. */
        REJECT("m-4-4l8 8m0-8l-8 8"),
        /** An open square: something that was not judged, or whose judgement is void. */
        UNJUDGED("m-3-3h6v6h-6z"),
        /** The allowed area, or a dashed line at a limit. */
        LIMIT("m-4 0h8"),
        /** The expected value, or a centre line. */
        NOMINAL("m-4 0h8");

        private final String marker;

        Style(String marker) {
            this.marker = marker;
        }
    }

    private final String caption;
    private final Axis x;
    private final Axis y;
    private final int width;
    private final StringBuilder marks = new StringBuilder();
    private final Map<String, String> legends = new LinkedHashMap<>();

    /** A plot for half the page's width. */
    public Plot(String caption, Axis x, Axis y) {
        this(caption, x, y, 480);
    }

    private Plot(String caption, Axis x, Axis y, int width) {
        this.caption = caption;
        this.x = x;
        this.y = y;
        this.width = width;
    }

    /** A plot for the page's whole width. */
    public static Plot wide(String caption, Axis x, Axis y) {
        return new Plot(caption, x, y, 980);
    }

    public String caption() {
        return caption;
    }

    public boolean isWide() {
        return width > 480;
    }

    /** Adds a marker at each point. */
    public Plot points(Style style, String legend, Collection<Point> points) {
        StringBuilder path = new StringBuilder();
        BitSet taken = new BitSet();
        for (Point point : points) {
            int across = across(point.x());
            int down = down(point.y());
            int cell = across / 2 * HEIGHT + down / 2;
            if (!Double.isNaN(point.x()) && !Double.isNaN(point.y()) && !taken.get(cell)) {
                taken.set(cell);
                path.append('M').append(across).append(' ').append(down).append(style.marker);
            }
        }
        return add("dots", style, path, legend, "M9 6" + style.marker);
    }

    /** Adds a line through the points, in their order. */
    public Plot line(Style style, String legend, List<Point> points) {
        return add("line", style, trace(points), legend, "M0 6h18");
    }

    /** Adds a horizontal line across the plot. */
    public Plot level(Style style, String legend, double at) {
        return line(style, legend, List.of(new Point(x.min(), at), new Point(x.max(), at)));
    }

    /** Adds a vertical line across the plot. */
    public Plot upright(Style style, String legend, double at) {
        return line(style, legend, List.of(new Point(at, y.min()), new Point(at, y.max())));
    }

    /** Adds the area between two lines that both run from left to right. */
    public Plot band(Style style, String legend, List<Point> lower, List<Point> upper) {
        List<Point> outline = new ArrayList<>(upper);
        Collections.reverse(outline);
        outline.addAll(lower);
        StringBuilder path = trace(outline);
        return add("area", style, path.isEmpty() ? path : path.append('z'), legend, "M1 1h16v10h-16z");
    }

    /** Adds rectangles: the bars of a histogram, or limits that differ from place to place. */
    public Plot boxes(Style style, String legend, Collection<Box> boxes) {
        Set<String> outlines = new LinkedHashSet<>();
        for (Box box : boxes) {
            int left = across(box.left());
            outlines.add("M" + left + " " + down(box.low()) + "H" + across(box.right()) + "V" + down(box.high()) + "H"
                    + left + "z");
        }
        return add("area", style, String.join("", outlines), legend, "M1 1h16v10h-16z");
    }

    /** The drawing and its legend, as HTML in which all text is escaped. */
    public String html() {
        StringBuilder svg = new StringBuilder(marks.length() + 2048);
        svg.append("<svg class=\"plot\" role=\"img\" viewBox=\"0 0 " + width + " " + HEIGHT + "\" aria-label=\"")
                .append(escape(caption + ": " + y.title() + " against " + x.title()))
                .append("\">");
        StringBuilder grid = new StringBuilder();
        for (Axis.Tick tick : y.ticks()) {
            grid.append("M" + LEFT + " " + down(tick.at()) + "H" + right());
            text(svg, "class=\"end\"", LEFT - 6, down(tick.at()) + 4, tick.label());
        }
        for (Axis.Tick tick : x.ticks()) {
            grid.append("M" + across(tick.at()) + " " + BOTTOM + "v4");
            text(svg, "", across(tick.at()), BOTTOM + 17, tick.label());
        }
        text(svg, "", (LEFT + right()) / 2, HEIGHT - 5, x.title());
        text(svg, "transform=\"rotate(-90)\"", -(TOP + BOTTOM) / 2, 12, y.title());
        svg.append(path("grid", grid))
                .append(marks)
                .append(path("frame", "M" + LEFT + " " + TOP + "V" + BOTTOM + "H" + right()))
                .append("</svg><ul class=\"legend\">");
        legends.forEach((legend, sample) -> svg.append("<li><svg viewBox=\"0 0 18 12\" aria-hidden=\"true\">")
                .append(sample)
                .append("</svg>")
                .append(escape(legend))
                .append("</li>"));
        return svg.append("</ul>").toString();
    }

    private Plot add(String shape, Style style, CharSequence path, String legend, String sample) {
        if (!path.isEmpty()) {
            String classes = shape + " " + style.name().toLowerCase(Locale.ROOT);
            marks.append(path(classes, path));
            if (!legend.isEmpty()) {
                legends.putIfAbsent(legend, path(classes, sample));
            }
        }
        return this;
    }

    private StringBuilder trace(List<Point> points) {
        StringBuilder path = new StringBuilder();
        String last = "";
        for (Point point : points) {
            String place = across(point.x()) + " " + down(point.y());
            if (!Double.isNaN(point.x()) && !Double.isNaN(point.y()) && !place.equals(last)) {
                path.append(path.isEmpty() ? 'M' : 'L').append(place);
                last = place;
            }
        }
        return path;
    }

    private int right() {
        return width - 12;
    }

    private int across(double value) {
        return LEFT + (int) Math.round(x.fraction(value) * (right() - LEFT));
    }

    private int down(double value) {
        return BOTTOM - (int) Math.round(y.fraction(value) * (BOTTOM - TOP));
    }

    private static String path(String classes, CharSequence path) {
        return "<path class=\"" + classes + "\" d=\"" + path + "\"/>";
    }

    private static void text(StringBuilder svg, String attribute, int across, int down, String text) {
        svg.append("<text " + attribute + " x=\"" + across + "\" y=\"" + down + "\">" + escape(text) + "</text>");
    }

    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
