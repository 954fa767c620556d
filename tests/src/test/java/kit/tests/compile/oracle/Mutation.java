package kit.tests.compile.oracle;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import java.util.Optional;
import java.util.function.Function;
import javax.lang.model.element.Modifier;
import kit.tests.harness.ParsedSource;

/** A kind of edit to one source file. It gives the new text, or nothing if the file has no place for it. */
enum Mutation {
    ADD_STATEMENT(s -> s.any(MethodTree.class, m -> m.getBody() != null && m.getReturnType() != null)
            .map(m -> s.insert(
                    s.start(m.getBody()) + 1,
                    s.oneOf(
                            "{ int added = 1; }",
                            "\n",
                            "new Object() {};",
                            "{ Runnable added = () -> {}; }",
                            "new java.util.ArrayList<String>(1) {};")))),
    CHANGE_LITERAL(s -> s.any(LiteralTree.class, l -> l.getValue() instanceof String || l.getValue() instanceof Integer)
            .map(l -> changed(s, l))),
    CHANGE_CONSTANT(s -> s.any(VariableTree.class, v -> isShared(v) && v.getInitializer() instanceof LiteralTree)
            .map(v -> changed(s, (LiteralTree) v.getInitializer()))),
    UNMAKE_CONSTANT(s -> s.any(VariableTree.class, v -> isShared(v) && v.getInitializer() instanceof LiteralTree)
            .map(v -> s.replaceIn(v, "\\bfinal ", ""))),
    ADD_METHOD(s -> type(s).map(c ->
            addMember(s, c, s.oneOf("public static", "private") + " void added" + s.random.nextInt(1000) + "() {}"))),
    ADD_ABSTRACT_METHOD(s -> s.any(ClassTree.class, c -> c.getKind() == Tree.Kind.INTERFACE)
            .map(c -> addMember(
                    s, c, s.oneOf("void added();", "default void close() {}", "default int size() { return 0; }")))),
    ADD_OVERLOAD(s -> method(s)
            .filter(m -> m.getBody() != null && !m.getParameters().isEmpty())
            .map(m -> overload(s, m))),
    REMOVE_METHOD(s -> method(s).map(m -> s.replace(m, ""))),
    RENAME_METHOD(s -> method(s)
            .filter(m -> m.getReturnType() != null)
            .map(m -> s.text.replaceAll("(?<![.\\w])" + m.getName() + "\\(", m.getName() + "2("))),
    RENAME_PARAMETER(s -> method(s)
            .filter(m -> !m.getParameters().isEmpty())
            .map(m -> s.rename(m, m.getParameters().get(0).getName(), "renamed" + s.random.nextInt(9)))),
    MOVE_METHOD(s -> type(s).flatMap(c -> s.any(MethodTree.class, c.getMembers()::contains)
            .map(m -> s.text.substring(0, s.start(m))
                    + addMember(s, c, s.textOf(m)).substring(s.end(m))))),
    CHANGE_RETURN_TYPE(s -> method(s)
            .filter(m -> m.getReturnType() != null)
            .map(m -> s.replace(m.getReturnType(), wider(s, m.getReturnType())))),
    CHANGE_PARAMETER_TYPE(s -> method(s)
            .filter(m -> !m.getParameters().isEmpty())
            .map(m -> m.getParameters().get(0).getType())
            .map(type -> s.replace(type, wider(s, type)))),
    CHANGE_FIELD_TYPE(s -> s.any(VariableTree.class, v -> isShared(v) && v.getType() != null)
            .map(v -> s.replace(v.getType(), wider(s, v.getType())))),
    ADD_THROWS(s -> method(s)
            .filter(m -> m.getBody() != null && m.getThrows().isEmpty())
            .map(m -> s.insert(s.start(m.getBody()), s.oneOf("throws Exception ", "throws IllegalStateException ")))),
    MAKE_VARARGS(s -> s.any(
                    MethodTree.class,
                    m -> m.getBody() != null && m.getParameters().isEmpty() && isShared(m))
            .map(m -> s.replaceIn(m, "\\(\\)", "(Object... more)"))),
    CHANGE_METHOD_MODIFIER(s -> method(s).map(m -> modified(s, m))),
    CHANGE_CLASS_MODIFIER(s -> type(s).map(c -> modified(s, c))),
    ADD_FIELD(s -> s.any(IdentifierTree.class, name -> name.toString().matches("[A-Z_]{2,}|[a-z]\\w+"))
            .flatMap(name -> type(s).map(c ->
                    addMember(s, c, s.oneOf("public", "private") + " static final int " + name + " = 7;")))),
    ADD_NESTED_CLASS(s -> type(s).map(c -> addMember(s, c, "public static class " + commonName(s) + " {}"))),
    ADD_TOP_LEVEL_CLASS(s -> type(s).map(c -> s.text + "\nclass " + commonName(s) + " {}\n")),
    ADD_INTERFACE(s -> s.any(
                    ClassTree.class,
                    c -> !c.getImplementsClause().isEmpty()
                            && !c.getSimpleName().isEmpty())
            .map(c -> s.insert(
                    s.start(c.getImplementsClause().get(0)),
                    s.oneOf("Cloneable, ", "java.util.RandomAccess, ", "AutoCloseable, ")))),
    CHANGE_SUPERTYPE(s -> s.any(
                    ClassTree.class,
                    c -> c.getExtendsClause() != null
                            || !c.getImplementsClause().isEmpty())
            .map(c -> c.getExtendsClause() == null
                    ? s.replace(c.getImplementsClause().get(0), "java.util.EventListener")
                    : s.replace(
                            c.getExtendsClause(),
                            s.textOf(c.getExtendsClause()).endsWith("Exception") ? "Exception" : "Object"))),
    ADD_ENUM_CONSTANT(s -> s.any(ClassTree.class, c -> c.getKind() == Tree.Kind.ENUM)
            .flatMap(c -> s.any(VariableTree.class, v -> c.getMembers().indexOf(v) == 0))
            .map(v -> s.insert(
                    s.start(v),
                    s.textOf(v).replaceFirst("\\b" + v.getName() + "\\b", "ADDED" + s.random.nextInt(99)) + ", "))),
    CHANGE_RECORD(s -> s.any(ClassTree.class, c -> c.getKind() == Tree.Kind.RECORD)
            .map(c -> s.replaceIn(c, "(record \\w+[^(]*\\([^)]+)\\)", "$1, Object... added)"))),
    DEPRECATE(s -> s.any(
                    Tree.class,
                    t -> t instanceof MethodTree
                            || (t instanceof ClassTree c && !c.getSimpleName().isEmpty()))
            .map(t -> s.insert(s.start(t), "@Deprecated "))),
    REMOVE_ANNOTATION(s ->
            s.any(AnnotationTree.class, a -> !a.toString().equals("@Override")).map(a -> s.replace(a, ""))),
    CHANGE_RETENTION(s -> s.any(AnnotationTree.class, a -> a.toString().startsWith("@Retention"))
            .map(a -> s.replace(
                    a,
                    "@Retention(java.lang.annotation.RetentionPolicy." + s.oneOf("SOURCE", "CLASS", "RUNTIME") + ")")));

    private final Function<ParsedSource, Optional<String>> edit;

    Mutation(Function<ParsedSource, Optional<String>> edit) {
        this.edit = edit;
    }

    Optional<String> applyTo(ParsedSource source) {
        return edit.apply(source).filter(text -> !text.equals(source.text));
    }

    /** A name that other files use for the JDK's classes, or else a new one. */
    static String commonName(ParsedSource s) {
        return s.oneOf("Integer", "Override", "Character", "Deprecated", "Math", "Long", "Builder", "Added", "Entry");
    }

    private static Optional<ClassTree> type(ParsedSource s) {
        return s.any(ClassTree.class, c -> !c.getSimpleName().isEmpty());
    }

    private static Optional<MethodTree> method(ParsedSource s) {
        return s.any(MethodTree.class, Mutation::isShared);
    }

    private static boolean isShared(MethodTree method) {
        return !method.getModifiers().getFlags().contains(Modifier.PRIVATE);
    }

    private static boolean isShared(VariableTree field) {
        return field.getModifiers().getFlags().contains(Modifier.STATIC)
                && !field.getModifiers().getFlags().contains(Modifier.PRIVATE);
    }

    private static String addMember(ParsedSource s, ClassTree type, String member) {
        return s.insert(s.end(type) - 1, "; " + member + " ");
    }

    private static String changed(ParsedSource s, LiteralTree literal) {
        return s.insert(s.end(literal), literal.getValue() instanceof String ? " + \"x\"" : " + 1");
    }

    private static String wider(ParsedSource s, Tree type) {
        return switch (s.textOf(type)) {
            case "int" -> s.oneOf("long", "Integer");
            case "boolean" -> "Boolean";
            case "long" -> "Long";
            case "String" -> "CharSequence";
            default -> s.textOf(type).contains("<") ? s.textOf(type).replaceFirst("(?s)<.*>", "") : "Object";
        };
    }

    private static String overload(ParsedSource s, MethodTree method) {
        Tree type = method.getParameters().get(0).getType();
        if (s.textOf(type).isEmpty() || s.start(type) < s.start(method)) {
            return s.text;
        }
        String header = s.text.substring(s.start(method), s.start(type))
                + s.oneOf("String", "Object", "int", "long", "Comparable<?>", "java.util.List<?>")
                + s.text.substring(s.end(type), s.start(method.getBody()));
        return s.insert(s.end(method), header.replace("@Override", "") + "{ throw new Error(); }");
    }

    private static String modified(ParsedSource s, Tree declaration) {
        return switch (s.random.nextInt(5)) {
            case 0 -> s.replaceIn(declaration, "\\b(public|protected) ", "");
            case 1 -> s.replaceIn(declaration, "\\b(final|sealed|static|abstract) ", "");
            case 2 -> s.insert(s.start(declaration), "final ");
            case 3 -> s.insert(s.start(declaration), s.oneOf("static ", "abstract ", "public "));
            default -> s.replaceIn(declaration, "\\bpublic ", s.oneOf("private ", "protected "));
        };
    }
}
