package org.hilbench.report.page;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;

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
}
