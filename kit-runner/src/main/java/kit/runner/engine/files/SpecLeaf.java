package kit.runner.engine.files;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import kit.api.FileCollection;
import kit.api.Input;
import kit.api.InputFiles;
import kit.api.ListProperty;
import kit.api.Provider;
import kit.api.internal.files.Tree;
import kit.api.internal.values.Setting;
import kit.api.tree.Patterns;
import kit.api.tree.Selector;
import kit.runner.engine.declarations.Captured;
import org.jspecify.annotations.Nullable;

/** One spec's sources under all the rules that hold for them. The chain starts with that spec and ends with the outermost. */
record SpecLeaf(List<SpecNode> chain, Path base) {
    @InputFiles
    FileCollection sources() {
        Selector patterns =
                chain.stream().<Selector>map(spec -> spec.rules.patterns).reduce(Patterns.ALL, Selector::and);
        return new Tree(base, chain.get(0).sources, patterns);
    }

    @Input
    Provider<List<Object>> values() {
        ListProperty<Object> values = ListProperty.empty();
        chain.forEach(spec -> values.add(spec.into.orElse("")).add(spec.tokens));
        return values;
    }

    @Input
    List<Captured> rules() {
        return chain.stream().map(spec -> new Captured(spec.rules)).toList();
    }

    /** The directory of the files, with a closing slash unless it is the destination itself. */
    String prefix() {
        StringBuilder prefix = new StringBuilder();
        for (SpecNode spec : chain) {
            if (!((Setting<String>) spec.into).isUntouched()) {
                prefix.insert(0, spec.into.get() + "/");
            }
        }
        return prefix.toString();
    }

    /** The setting of the innermost spec that has one, or else the fallback. */
    <T> T setting(Function<SpecNode.Rules, @Nullable T> setting, T fallback) {
        for (SpecNode spec : chain) {
            T value = setting.apply(spec.rules);
            if (value != null) {
                return value;
            }
        }
        return fallback;
    }
}
