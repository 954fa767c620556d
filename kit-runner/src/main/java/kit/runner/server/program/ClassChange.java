package kit.runner.server.program;

import com.google.common.collect.Sets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * How a class was edited, and whether new method bodies give the running program the whole edit. The JVM accepts more than
 * that, such as a changed annotation or field initializer, which the program would never act on.
 *
 * @param methods the names of the methods whose code differs
 * @param obstacle why the program must restart, in words
 */
record ClassChange(String className, Set<String> methods, Optional<String> obstacle) {
    /** The simple names of annotations with which frameworks mark a method that they call once, as the program starts. */
    private static final Set<String> AT_START = Set.of("Bean", "PostConstruct", "Provides");

    /** Throws an {@link IllegalArgumentException} for a class file that is too new to read. */
    static ClassChange between(byte[] before, byte[] after) {
        ClassNode old = read(before, ClassReader.SKIP_CODE);
        ClassNode now = read(after, ClassReader.SKIP_CODE);
        String name = now.name.replace('/', '.');
        Optional<String> shape = difference("field", fieldsOf(old), fieldsOf(now))
                .or(() -> difference("method", methodsOf(old), methodsOf(now)))
                .map(text -> name + " " + text)
                .or(() -> Arrays.equals(bytesOf(old::accept), bytesOf(now::accept))
                        ? Optional.empty()
                        : Optional.of("a declaration, annotation or constant of " + name + " changed"));
        if (shape.isPresent()) {
            return new ClassChange(name, Set.of(), shape);
        }
        Map<String, byte[]> earlier = codeOf(before);
        Set<String> methods = new TreeSet<>();
        codeOf(after).forEach((method, code) -> {
            if (!Arrays.equals(code, earlier.get(method))) {
                methods.add(method.substring(0, method.indexOf('(')));
            }
        });
        return new ClassChange(
                name,
                methods,
                now.methods.stream()
                        .filter(method -> hasRunAlready(method, methods))
                        .findFirst()
                        .map(method -> switch (method.name) {
                            case "<clinit>" -> "a static initializer of " + name + " changed";
                            case "<init>" -> "a constructor or field initializer of " + name + " changed";
                            default -> name + "." + method.name + " changed, which runs only as the program starts";
                        }));
    }

    private static boolean hasRunAlready(MethodNode method, Set<String> changed) {
        if (method.name.startsWith("<") || method.name.equals("main")) {
            return changed.contains(method.name);
        }
        return Stream.ofNullable(method.visibleAnnotations)
                        .flatMap(List::stream)
                        .anyMatch(annotation -> AT_START.contains(annotation.desc.replaceAll(".*/|^L|;", "")))
                && changed.stream()
                        .anyMatch(name -> name.equals(method.name) || name.startsWith("lambda$" + method.name + "$"));
    }

    private static ClassNode read(byte[] bytes, int flags) {
        ClassNode type = new ClassNode();
        new ClassReader(bytes).accept(type, flags);
        // The attribute also lists the nested classes that method bodies mention.
        type.innerClasses.removeIf(inner -> !inner.name.equals(type.name));
        return type;
    }

    private static Set<String> fieldsOf(ClassNode type) {
        return new TreeSet<>(type.fields.stream().map(field -> field.name).toList());
    }

    private static Set<String> methodsOf(ClassNode type) {
        return new TreeSet<>(type.methods.stream().map(method -> method.name).toList());
    }

    private static Optional<String> difference(String kind, Set<String> before, Set<String> after) {
        return Stream.concat(
                        Sets.difference(after, before).stream().map(member -> "has a new " + described(kind, member)),
                        Sets.difference(before, after).stream()
                                .map(member ->
                                        "has lost " + (member.contains("$") ? "a " : "the ") + described(kind, member)))
                .findFirst();
    }

    private static String described(String kind, String member) {
        return member.startsWith("lambda$")
                ? "lambda"
                : member.equals("<clinit>") ? "static initializer" : kind + " " + member;
    }

    /** Each method in a class of its own and without line numbers, so that an edit elsewhere changes none of its bytes. */
    private static Map<String, byte[]> codeOf(byte[] bytes) {
        Map<String, byte[]> code = new TreeMap<>();
        for (MethodNode method : read(bytes, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES).methods) {
            code.put(method.name + method.desc, bytesOf(writer -> {
                writer.visit(Opcodes.V11, 0, "Method", null, "java/lang/Object", null);
                method.accept(writer);
            }));
        }
        return code;
    }

    private static byte[] bytesOf(Consumer<ClassWriter> content) {
        ClassWriter writer = new ClassWriter(0);
        content.accept(writer);
        return writer.toByteArray();
    }
}
