package kit.tests.oracle;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * All that decides a fresh build's result.
 *
 * @param files the bytes of each, one character for a byte
 * @param jdk the version that compiles and tests; empty for kit's own
 */
record Tree(Map<String, String> files, Map<String, String> variables, String jdk) {
    /** Without a text, the file is deleted. */
    Tree with(String path, Optional<String> text) {
        Map<String, String> changed = new TreeMap<>(files);
        text.ifPresentOrElse(given -> changed.put(path, given), () -> changed.remove(path));
        return new Tree(changed, variables, jdk);
    }

    Tree withVariable(String name, String value) {
        Map<String, String> changed = new TreeMap<>(variables);
        changed.put(name, value);
        return new Tree(files, changed, jdk);
    }
}
