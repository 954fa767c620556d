package kit.quality.tools;

import com.palantir.javaformat.java.Formatter;
import com.palantir.javaformat.java.FormatterException;
import com.palantir.javaformat.java.ImportOrderer;
import com.palantir.javaformat.java.JavaFormatterOptions;
import com.palantir.javaformat.java.RemoveUnusedImports;

/** palantir-java-format. As in Spotless, long strings are left as they are. */
final class PalantirTool implements FormatJob.Tool {
    private final Formatter formatter;

    PalantirTool(boolean formatJavadoc) {
        JavaFormatterOptions.Builder options =
                JavaFormatterOptions.builder().style(JavaFormatterOptions.Style.PALANTIR);
        // Early versions lack the option.
        formatter = Formatter.createFormatter((formatJavadoc ? options.formatJavadoc(true) : options).build());
    }

    @Override
    public String format(String source) throws FormatterException {
        return formatter.formatSource(RemoveUnusedImports.removeUnusedImports(
                ImportOrderer.reorderImports(source, JavaFormatterOptions.Style.PALANTIR)));
    }
}
