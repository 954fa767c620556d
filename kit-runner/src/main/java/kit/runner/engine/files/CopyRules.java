package kit.runner.engine.files;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import kit.api.Action;
import kit.api.FileCopy;
import kit.api.Transformer;
import kit.api.tree.Patterns;

/** The steps that a spec applies to each file. They are records, so that up-to-date checks can hash their fields. */
final class CopyRules {
    private CopyRules() {}

    enum Expand implements Action<PendingCopy> {
        TOKENS;

        @Override
        public void run(PendingCopy file) {
            file.expandSpecTokens();
        }
    }

    record RenameMatching(Pattern regex, String replacement) implements Action<PendingCopy> {
        @Override
        public void run(PendingCopy file) {
            Matcher matcher = regex.matcher(file.name());
            if (matcher.matches()) {
                StringBuilder name = new StringBuilder();
                matcher.appendReplacement(name, replacement);
                file.name(name.toString());
            }
        }
    }

    record Rename(Transformer<String, String> newName) implements Action<PendingCopy> {
        @Override
        public void run(PendingCopy file) throws Exception {
            file.name(Objects.requireNonNullElse(newName.apply(file.name()), file.name()));
        }
    }

    record Filter(Transformer<String, String> line) implements Action<PendingCopy> {
        @Override
        public void run(PendingCopy file) {
            file.filter(line);
        }
    }

    record Matching(Patterns pattern, Action<? super FileCopy> action) implements Action<PendingCopy> {
        @Override
        public void run(PendingCopy file) throws Exception {
            if (pattern.accepts(file.sourcePath(), file.source())) {
                action.run(file);
            }
        }
    }
}
