package kit.compiler.uses;

import java.util.List;

/** What one Build.java's {@code @Uses} says. */
public record DeclaredUses(List<Item> items, List<String> repositories) {
    public static final String CENTRAL = "central";
    public static final DeclaredUses NONE = new DeclaredUses(List.of(), List.of(CENTRAL));

    /** Coordinates or a jar's path, and the line that has it. */
    public record Item(String text, int line) {
        public boolean isPath() {
            return text.contains("/") || text.contains("\\") || text.endsWith(".jar");
        }
    }
}
