package kit.findings;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import kit.api.BuildException;
import kit.stability.Incubating;

/**
 * A failure that consists of findings, each of which becomes an annotation on GitHub Actions. The console shows only the message.
 * A task needs this only if the message does not list its findings as {@code path:line: text}, or holds text that it does not control.
 *
 * <pre>{@code
 * throw new FindingsException("a licence is missing", List.of(new Finding(Optional.of(file), 1, "Licence", "No header")));
 * }</pre>
 *
 * @since 0.3.0
 */
@Incubating
public final class FindingsException extends BuildException {
    private static final long serialVersionUID = 1L;

    private final transient List<Finding> findings;

    /**
     * One thing that is wrong.
     *
     * @param file absolute; empty if it concerns no file
     * @param line counted from 1; 0 if it concerns the whole file
     */
    public record Finding(Optional<Path> file, int line, String title, String text) {}

    /** The message is as that of any {@link BuildException}. */
    public FindingsException(String message, List<Finding> findings) {
        super(message);
        this.findings = List.copyOf(findings);
    }

    /** The findings. They do not survive serialization. */
    public List<Finding> findings() {
        return findings == null ? List.of() : findings;
    }
}
