package kit.quality.tools;

import com.google.googlejavaformat.java.Formatter;
import com.google.googlejavaformat.java.FormatterException;
import com.google.googlejavaformat.java.ImportOrderer;
import com.google.googlejavaformat.java.JavaFormatterOptions;
import com.google.googlejavaformat.java.RemoveUnusedImports;

/** google-java-format. As in Spotless, long strings are left as they are. */
final class GoogleTool implements FormatJob.Tool {
    private final JavaFormatterOptions.Style style;
    private final Formatter formatter;

    GoogleTool(String styleName, boolean formatJavadoc) {
        style = JavaFormatterOptions.Style.valueOf(styleName);
        formatter = new Formatter(JavaFormatterOptions.builder()
                .style(style)
                .formatJavadoc(formatJavadoc)
                .build());
    }

    @Override
    public String format(String source) throws FormatterException {
        return formatter.formatSource(
                RemoveUnusedImports.removeUnusedImports(ImportOrderer.reorderImports(source, style)));
    }
}
