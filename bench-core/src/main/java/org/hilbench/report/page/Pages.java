package org.hilbench.report.page;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.TemplateException;
import gg.jte.TemplateOutput;
import gg.jte.output.StringOutput;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;

/**
 * Renders the precompiled templates of {@code src/main/jte}. A page wraps itself in {@code @template.page.layout}, and
 * shows a {@link Table} with {@code page.table}, a {@link Plot} with {@code page.figure} and name-value pairs with
 * {@code page.facts}.
 */
public final class Pages {
    private static final TemplateEngine ENGINE = TemplateEngine.createPrecompiled(ContentType.Html);

    private Pages() {}

    /** The page that a template, such as {@code unit.jte}, makes of its one parameter. */
    public static String render(String template, Object model) {
        StringOutput page = new StringOutput();
        ENGINE.render(template, model, page);
        return Text.lines(page.toString());
    }

    /** Writes that page as UTF-8, without holding it in memory, and leaves the stream open. */
    public static void write(String template, Object model, OutputStream out) throws IOException {
        Writer page = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        try {
            ENGINE.render(template, model, new TemplateOutput() {
                @Override
                public void writeContent(String text) {
                    try {
                        page.write(Text.lines(text));
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                }

                @Override
                public void writeContent(String text, int from, int to) {
                    writeContent(text.substring(from, to));
                }
            });
        } catch (TemplateException e) {
            if (e.getCause() instanceof UncheckedIOException io) {
                throw io.getCause();
            }
            throw e;
        }
        page.flush();
    }
}
