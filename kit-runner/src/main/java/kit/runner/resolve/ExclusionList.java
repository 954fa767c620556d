package kit.runner.resolve;

import java.util.ArrayList;
import java.util.List;
import kit.api.Action;
import kit.api.BuildException;
import kit.api.Exclusions;
import kit.api.internal.CodeFailure;

/** Collects {@code group:name} exclusion patterns. */
final class ExclusionList implements Exclusions {
    private final List<String> patterns = new ArrayList<>();

    static List<String> of(Action<? super Exclusions> action) {
        ExclusionList list = new ExclusionList();
        CodeFailure.run(action, list);
        return List.copyOf(list.patterns);
    }

    static String checked(String module) {
        if (!module.matches("(\\*|[\\w.+-]+):(\\*|[\\w.+-]+)")) {
            throw new BuildException("'" + module
                    + "' does not say what to exclude\nWrite group:name with no version. Either part may be *.");
        }
        return module;
    }

    @Override
    public Exclusions exclude(String module) {
        patterns.add(checked(module));
        return this;
    }
}
