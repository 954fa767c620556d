package kit.runner.tooling.compare;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.module.InvalidModuleDescriptorException;
import java.lang.module.ModuleDescriptor;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Compares two archives entry by entry. Order, times and directories do not count, nor what differs between any two of
 * Maven's own builds or only names the tool.
 */
final class ArchiveDifferences {
    private static final Pattern NESTED = Pattern.compile(".*\\.[jwe]ar");

    private static final Set<String> STAMPS = Set.of(
            "Created-By",
            "Built-By",
            "Build-Jdk",
            "Build-Jdk-Spec",
            "Build-Tool",
            "Build-Os",
            "Archiver-Version",
            "Java-Version",
            "Originally-Created-By",
            "Bnd-LastModified",
            "Include-Resource");

    private static final Pattern OF_THE_MOMENT = Pattern.compile("(?i).*(time|timestamp|date|dirty)");
    private static final Pattern MOMENT = Pattern.compile(
            "(\\d{4}-\\d\\d-\\d\\d[T ]|\\b\\d{8}[T-]?)\\d\\d:?\\d\\d(:?\\d\\d(\\.\\d+)?)?|\\b\\w{3} \\w{3} \\d\\d \\d\\d:\\d\\d:\\d\\d \\w+ \\d{4}|\\b20\\d{10}(\\d\\d)?\\b");

    /** The POM is kit's own, and a bill of materials quotes it and has a serial number. */
    private static final Pattern ONLY_PRESENT =
            Pattern.compile("(.*/)?META-INF/(maven/.*/pom\\.xml|sbom/.*)|.*\\.(cdx|spdx)\\.(json|xml)");

    private ArchiveDifferences() {}

    /** One line for each difference. */
    static List<String> between(String name, byte[] maven, byte[] kit) throws IOException {
        Map<String, byte[]> expected = entriesOf(name, maven);
        Map<String, byte[]> actual = entriesOf(name, kit);
        List<String> lines = new ArrayList<>();
        for (String entry : new TreeSet<>(Sets.union(expected.keySet(), actual.keySet()))) {
            byte[] one = expected.get(entry);
            byte[] other = actual.get(entry);
            if (one == null || other == null) {
                lines.add(entry + " is only in " + (one == null ? "kit's" : "Maven's"));
            } else if (!Arrays.equals(one, other)) {
                lines.addAll(ofContent(entry, one, other));
            }
        }
        return lines;
    }

    private static Map<String, byte[]> entriesOf(String name, byte[] archive) throws IOException {
        Map<String, byte[]> entries = new TreeMap<>();
        if (name.endsWith(".gz")) {
            try (TarArchiveInputStream in =
                    new TarArchiveInputStream(new GZIPInputStream(new ByteArrayInputStream(archive)))) {
                for (ArchiveEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                    entries.put(entry.getName(), in.readAllBytes());
                }
            }
        } else {
            // Unlike the JDK's stream, this reads a jar that starts with a script.
            try (org.apache.commons.compress.archivers.zip.ZipFile zip =
                    org.apache.commons.compress.archivers.zip.ZipFile.builder()
                            .setByteArray(archive)
                            .get()) {
                for (var entry : Collections.list(zip.getEntries())) {
                    entries.put(entry.getName(), zip.getInputStream(entry).readAllBytes());
                }
            }
        }
        entries.keySet().removeIf(entry -> entry.endsWith("/"));
        return entries;
    }

    private static List<String> ofContent(String entry, byte[] maven, byte[] kit) throws IOException {
        if (NESTED.matcher(entry).matches()) {
            return between(entry, maven, kit).stream()
                    .map(line -> entry + ": " + line)
                    .toList();
        }
        if (entry.endsWith("META-INF/MANIFEST.MF")) {
            return ofValues(entry, attributesOf(maven), attributesOf(kit));
        }
        if (entry.endsWith(".properties") && (entry.contains("META-INF/") || entry.endsWith("git.properties"))) {
            return ofValues(entry, propertiesOf(maven), propertiesOf(kit));
        }
        boolean same = ONLY_PRESENT.matcher(entry).matches()
                || (entry.endsWith("module-info.class") && describeModule(maven).equals(describeModule(kit)))
                || (entry.endsWith("package-info.class") && !isAnnotated(maven) && !isAnnotated(kit))
                || (!entry.endsWith(".class")
                        && withoutMoments(new String(maven, ISO_8859_1))
                                .equals(withoutMoments(new String(kit, ISO_8859_1))));
        return same ? List.of() : List.of(entry + " has other bytes");
    }

    private static String withoutMoments(String text) {
        return MOMENT.matcher(text).replaceAll("");
    }

    private static List<String> ofValues(String entry, Map<String, String> maven, Map<String, String> kit) {
        return new TreeSet<>(Sets.union(maven.keySet(), kit.keySet()))
                .stream()
                        .filter(name -> !maven.containsKey(name)
                                || !kit.containsKey(name)
                                || (!OF_THE_MOMENT.matcher(name).matches()
                                        && !withoutMoments(maven.get(name)).equals(withoutMoments(kit.get(name)))))
                        .map(name -> entry + ": " + name + " is " + shown(maven.get(name)) + " in Maven's, and "
                                + shown(kit.get(name)) + " in kit's")
                        .toList();
    }

    private static String shown(@Nullable String value) {
        return value == null ? "absent" : "'" + value + "'";
    }

    private static Map<String, String> attributesOf(byte[] bytes) throws IOException {
        Manifest manifest = new Manifest(new ByteArrayInputStream(bytes));
        Map<String, String> all = new HashMap<>();
        manifest.getMainAttributes()
                .forEach((name, value) ->
                        all.put(name.toString(), value.toString().strip()));
        manifest.getEntries()
                .forEach((section, attributes) ->
                        attributes.forEach((name, value) -> all.put(section + " " + name, value.toString())));
        all.keySet().removeAll(STAMPS);
        return all;
    }

    private static Map<String, String> propertiesOf(byte[] bytes) throws IOException {
        Properties properties = new Properties();
        properties.load(new ByteArrayInputStream(bytes));
        return Maps.fromProperties(properties);
    }

    /** Without the list of packages, which Maven's archiver adds and the module system otherwise finds in the jar. */
    private static List<Object> describeModule(byte[] bytes) {
        try {
            ModuleDescriptor module = ModuleDescriptor.read(ByteBuffer.wrap(bytes));
            return List.of(
                    module.toNameAndVersion(),
                    module.modifiers(),
                    module.requires().stream()
                            .map(one -> one.modifiers() + one.name())
                            .collect(Collectors.toSet()),
                    module.exports(),
                    module.opens(),
                    module.uses(),
                    module.provides(),
                    module.mainClass());
        } catch (InvalidModuleDescriptorException e) {
            return List.of(ByteBuffer.wrap(bytes));
        }
    }

    /** For a package without annotations, Maven's compiler plugin and javac each make an empty class of their own. */
    private static boolean isAnnotated(byte[] bytes) {
        boolean[] annotated = {false};
        ClassVisitor visitor = new ClassVisitor(Opcodes.ASM9) {
            @Override
            public @Nullable AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
                annotated[0] = true;
                return null;
            }
        };
        new ClassReader(bytes).accept(visitor, 0);
        return annotated[0];
    }
}
