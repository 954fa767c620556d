package kit.tests.oracle;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.LiteralTree;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import kit.tests.harness.ParsedSource;

/** Makes random edits to a tree. */
record Edits(Tree start, Random random) {
    private static final Pattern MARK = Pattern.compile("\\bv[123]\\b");

    /** A tree after an edit, with words for it. */
    record Edited(Tree tree, String what) {}

    /** Most days the tree is near one that works, so edits are often taken back. */
    Edited any(Tree tree) {
        List<String> differing = Stream.concat(tree.files().keySet().stream(), start.files().keySet().stream())
                .filter(path -> !tree.files()
                        .getOrDefault(path, "")
                        .equals(start.files().getOrDefault(path, "")))
                .distinct()
                .toList();
        if (random.nextInt(4) < differing.size()) {
            String path = oneOf(differing);
            return new Edited(tree.with(path, Optional.ofNullable(start.files().get(path))), "restore " + path);
        }
        return harmful(tree);
    }

    /** An edit away from what the tree has. */
    Edited harmful(Tree tree) {
        int kind = fileOf(tree, path -> path.endsWith(".java") && path.contains("src/"))
                        .isEmpty()
                ? 0
                : random.nextInt(10);
        return switch (kind) {
            case 0, 1, 2, 3, 4 -> mark(tree);
            case 5, 6, 7 -> source(tree);
            case 8 -> add(tree);
            default -> delete(tree);
        };
    }

    private Edited mark(Tree tree) {
        String path = fileOf(tree, name -> MARK.matcher(tree.files().get(name)).find() && !name.contains("/org/"))
                .orElseThrow();
        String text = tree.files().get(path);
        MatchResult place = oneOf(MARK.matcher(text).results().toList());
        String mark = oneOf(Stream.of("v1", "v2", "v3")
                .filter(other -> !other.equals(place.group()))
                .toList());
        String edited = text.substring(0, place.start()) + mark + text.substring(place.end());
        return new Edited(tree.with(path, Optional.of(edited)), "put " + mark + " into " + path);
    }

    private Edited source(Tree tree) {
        String path = fileOf(tree, name -> name.endsWith(".java") && name.contains("src/"))
                .orElseThrow();
        ParsedSource source = new ParsedSource(tree.files().get(path), random);
        Optional<String> edited = switch (random.nextInt(8)) {
            case 0 -> Optional.of(source.text + "broken");
            case 1, 2, 3 ->
                source.any(ClassTree.class, type -> type.getKind() == com.sun.source.tree.Tree.Kind.CLASS)
                        .map(type -> source.insert(
                                source.end(type) - 1, "public void added" + random.nextInt(999) + "() {}"));
            default ->
                source.any(LiteralTree.class, literal -> literal.getValue() instanceof String)
                        .map(literal -> source.replace(literal, "(" + source.textOf(literal) + " + 1)"));
        };
        return new Edited(tree.with(path, edited.or(() -> Optional.of("\n" + source.text))), "edit " + path);
    }

    private Edited add(Tree tree) {
        String beside = fileOf(tree, name -> name.contains("/") && (random.nextInt(8) == 0 || !name.endsWith(".java")))
                .orElseThrow();
        String name = "Added" + random.nextInt(3);
        boolean java = beside.endsWith(".java");
        String path = beside.substring(0, beside.lastIndexOf('/') + 1) + name + (java ? ".java" : ".txt");
        String text = java
                ? new ParsedSource(tree.files().get(beside), random).packageLine() + " class " + name + " {}"
                : "v1";
        return new Edited(tree.with(path, Optional.of(text)), "add " + path);
    }

    /** A test would write a missing snapshot, which is then in the checkout and not in the tree. */
    private Edited delete(Tree tree) {
        String path = fileOf(
                        tree,
                        name -> name.contains("/")
                                && !name.contains("snapshots/")
                                && (!name.endsWith(".java") || name.endsWith("Test.java")))
                .orElseThrow();
        return new Edited(tree.with(path, Optional.empty()), "delete " + path);
    }

    private Optional<String> fileOf(Tree tree, Predicate<String> chosen) {
        List<String> paths = tree.files().keySet().stream().filter(chosen).toList();
        return paths.isEmpty() ? Optional.empty() : Optional.of(oneOf(paths));
    }

    <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
