package kit.jvm.packaging;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.lang.model.SourceVersion;
import kit.api.BuildException;
import kit.api.CopyPlan;
import org.jspecify.annotations.Nullable;

/** Moves packages to other names: in paths, in classes and their strings, and in registries and configuration files. */
public final class Relocation {
    private static final Pattern VERSIONED = Pattern.compile("(META-INF/versions/\\d+/)(.+)");
    private static final Pattern NAMED_FOR_A_CLASS = Pattern.compile("(META-INF/(?:services|spring|sisu)/)([^/]+)");
    private static final Pattern LISTS_CLASSES = Pattern.compile(
            "META-INF/(services/.+|sisu/.+|groovy/.+|spring[./].*(imports|factories|handlers|replacements|schemas|components)|spring-autoconfigure-metadata\\.properties)|reference\\.conf");
    /** Other files in which programs look for the names of classes. */
    private static final Pattern CONFIGURATION = Pattern.compile(
            "(?i)(?!META-INF/maven/)(.*\\.(xml|properties|json|ya?ml|conf|tld|fxml)|META-INF/.*(?<!\\.class))");

    private static final Pattern NAME = Pattern.compile("[\\w$]+(?:(?:\\.[\\w$]+)++|(?:/[\\w$]+)++)?+");
    private static final int LARGEST_CONFIGURATION = 16 << 20;

    /** The old and new package prefixes, longest first, both with dots and with slashes. */
    private final Map<String, String> prefixes =
            new TreeMap<>(Comparator.comparingInt(String::length).reversed().thenComparing(Comparator.naturalOrder()));

    /** Each package moves with those below it. Throws if a key or a value is no package's name. */
    public Relocation(Map<String, String> packages) {
        packages.forEach((from, to) -> {
            for (String name : List.of(from, to)) {
                if (!SourceVersion.isName(name)) {
                    throw new BuildException("'" + name
                            + "' is not the name of a package\nWrite it with dots, as in com.google.common.");
                }
            }
            prefixes.put(from + ".", to + ".");
            prefixes.put(from.replace('.', '/') + "/", to.replace('.', '/') + "/");
        });
    }

    /** The name of a class or a package, or a path, after the move. */
    public String name(String name) {
        for (Map.Entry<String, String> prefix : prefixes.entrySet()) {
            String from = prefix.getKey();
            if (name.startsWith(from)) {
                return prefix.getValue() + name.substring(from.length());
            }
            // The package's own name is relocated too, unless it is a single word, which is likely to mean something
            // else.
            if (from.length() == name.length() + 1 && from.startsWith(name) && name.matches(".*[./].*")) {
                return prefix.getValue().substring(0, prefix.getValue().length() - 1);
            }
        }
        return name;
    }

    String path(String path) {
        if (prefixes.isEmpty()) {
            return path;
        }
        for (Pattern form : List.of(VERSIONED, NAMED_FOR_A_CLASS)) {
            Matcher parts = form.matcher(path);
            if (parts.matches()) {
                return parts.group(1) + name(parts.group(2));
            }
        }
        return path.contains("/") ? name(path) : path;
    }

    /**
     * The entry at its new path, with its new content. In a registry every name of a moved package changes. In other configuration
     * only those of packed classes do, so that a project's own text is left alone. {@code isPacked} takes a new path.
     */
    CopyPlan.Entry entry(String path, CopyPlan.Entry entry, Predicate<String> isPacked) throws IOException {
        if (prefixes.isEmpty()) {
            return entry;
        }
        if (path.equals(SharedFiles.LOG4J_PLUGINS)) {
            return MadeEntry.file(path, plugins(bytesOf(entry)));
        }
        boolean isRegistry = LISTS_CLASSES.matcher(path).matches();
        if (isRegistry || (CONFIGURATION.matcher(path).matches() && entry.size() < LARGEST_CONFIGURATION)) {
            String text = new String(bytesOf(entry), ISO_8859_1);
            String moved = text.indexOf(0) >= 0
                    ? text
                    : NAME.matcher(text).replaceAll(found -> {
                        String name = name(found.group());
                        return Matcher.quoteReplacement(
                                isRegistry || name.equals(found.group()) || startsWithClass(name, isPacked)
                                        ? name
                                        : found.group());
                    });
            if (!moved.equals(text)) {
                return MadeEntry.file(path, moved.getBytes(ISO_8859_1));
            }
        }
        return new Moved(path, entry);
    }

    /** Whether it names a class, or a member of one. */
    private static boolean startsWithClass(String name, Predicate<String> isPacked) {
        String path = name.replace('.', '/');
        for (int end = path.length(); end > 0; end = path.lastIndexOf('/', end - 1)) {
            if (isPacked.test(path.substring(0, end) + ".class")) {
                return true;
            }
        }
        return false;
    }

    private static byte[] bytesOf(CopyPlan.Entry entry) throws IOException {
        try (InputStream in = entry.open()) {
            return in.readAllBytes();
        }
    }

    /** Each category has a name and plugins. A plugin has a key, a class, a name and two flags. */
    private byte[] plugins(byte[] cache) throws IOException {
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(cache));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeInt(in.readInt());
        while (in.available() > 0) {
            out.writeUTF(in.readUTF());
            int count = in.readInt();
            out.writeInt(count);
            for (int i = 0; i < count; i++) {
                out.writeUTF(in.readUTF());
                out.writeUTF(name(in.readUTF()));
                out.writeUTF(in.readUTF());
                out.writeShort(in.readShort());
            }
        }
        return bytes.toByteArray();
    }

    private byte[] rewritten(String path, byte[] classFile) {
        String text = new String(classFile, ISO_8859_1);
        if (prefixes.keySet().stream()
                .noneMatch(from -> text.contains(
                        new String(from.substring(0, from.length() - 1).getBytes(UTF_8), ISO_8859_1)))) {
            return classFile;
        }
        try {
            return ClassRelocation.rewrite(classFile, this);
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new BuildException(
                    "kit cannot read " + path + " to relocate it: " + e
                            + "\nLeave it out with classpathExcludes, or use a later kit.",
                    e);
        }
    }

    /** A class is rewritten when it is packed, so that only one is in memory. */
    private final class Moved implements CopyPlan.Entry {
        private final String path;
        private final CopyPlan.Entry original;
        private byte @Nullable [] measured;

        Moved(String path, CopyPlan.Entry original) {
            this.path = path;
            this.original = original;
        }

        @Override
        public String path() {
            return path;
        }

        @Override
        public boolean isDirectory() {
            return false;
        }

        @Override
        public int mode() {
            return original.mode();
        }

        @Override
        public Optional<Path> source() {
            return original.source();
        }

        @Override
        public long size() throws IOException {
            if (!path.endsWith(".class")) {
                return original.size();
            }
            measured = rewritten(path, bytesOf(original));
            return measured.length;
        }

        @Override
        public InputStream open() throws IOException {
            if (!path.endsWith(".class")) {
                return original.open();
            }
            byte[] content = measured == null ? rewritten(path, bytesOf(original)) : measured;
            measured = null;
            return new ByteArrayInputStream(content);
        }
    }
}
