package kit.compiler;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import kit.api.Convention;
import kit.api.internal.Problem;
import org.jspecify.annotations.Nullable;

/** Refuses jars that this kit or this Java cannot run, and jars that clash, before either shows as a linkage error. */
final class JarChecks {
    /** The manifest attribute in which {@code ConventionLibrary} notes the kit that built a jar. */
    private static final String KIT_VERSION = "Kit-Version";

    /** Java 1 wrote class files of version 45. */
    private static final int CLASS_VERSION_OFFSET = 44;

    private record Holder(UsedJar jar, long checksum) {}

    private final String kitVersion =
            Objects.requireNonNullElse(Convention.class.getPackage().getImplementationVersion(), "0");
    private final Map<String, Holder> classes = new HashMap<>();
    private final Set<UsedJar> builtOnKit = new HashSet<>();
    private final List<String> warnings = new ArrayList<>();

    private JarChecks() {}

    /** Checks the jars, in classpath order, and returns the warnings. */
    static List<String> of(List<UsedJar> jars) {
        JarChecks checks = new JarChecks();
        for (UsedJar jar : jars) {
            try (JarFile file = new JarFile(jar.file().toFile(), false)) {
                checks.check(jar, file);
            } catch (IOException e) {
                throw new Problem(
                        jar.origin(),
                        jar.label() + " cannot be read: " + e.getMessage() + "\nBuild or download it again.",
                        e);
            }
        }
        return checks.warnings;
    }

    private void check(UsedJar jar, JarFile file) throws IOException {
        Manifest manifest = file.getManifest();
        String builtFor = manifest == null ? null : manifest.getMainAttributes().getValue(KIT_VERSION);
        if (builtFor != null && Arrays.compare(featureRelease(builtFor), featureRelease(kitVersion)) > 0) {
            throw new Problem(
                    jar.origin(),
                    jar.label() + " was built for kit " + builtFor + ", and this is kit " + kitVersion + "\nUse kit "
                            + builtFor + " or later, or an earlier version of the jar.");
        }
        Map<UsedJar, String> clashes = new LinkedHashMap<>();
        for (JarEntry entry : Collections.list(file.entries())) {
            String name = entry.getName();
            if (!name.endsWith(".class")
                    || name.endsWith("-info.class")
                    || name.startsWith("META-INF/")
                    || name.startsWith("kit/")) {
                continue;
            }
            String className =
                    name.substring(0, name.length() - ".class".length()).replace('/', '.');
            checkClass(jar, className, JarStore.read(file, entry), builtFor);
            Holder first = classes.putIfAbsent(className, new Holder(jar, entry.getCrc()));
            if (first != null
                    && first.checksum() != entry.getCrc()
                    && !first.jar().equals(jar)) {
                clashes.putIfAbsent(first.jar(), className);
            }
        }
        clashes.forEach((other, className) -> clash(other, jar, className));
    }

    /**
     * Checks only classes that use kit's API: a library may ship classes for a later Java that it never loads on this
     * one.
     */
    private void checkClass(UsedJar jar, String className, byte[] bytes, @Nullable String builtFor) {
        if (!ApiReferences.mentionsKit(bytes)) {
            return;
        }
        builtOnKit.add(jar);
        int java = ByteBuffer.wrap(bytes).getShort(6) - CLASS_VERSION_OFFSET;
        if (java > Runtime.version().feature()) {
            throw new Problem(
                    jar.origin(),
                    jar.label() + " was compiled for Java " + java + ", and kit is running on Java "
                            + Runtime.version().feature() + "\nStart kit with Java " + java
                            + " or later, or build the jar with a lower release.");
        }
        ApiReferences.firstMissing(bytes).ifPresent(missing -> {
            // A later release takes away nothing but incubating names.
            if (builtFor != null && Arrays.compare(featureRelease(builtFor), featureRelease(kitVersion)) < 0) {
                throw new Problem(
                        jar.origin(),
                        jar.label() + " was built for kit " + builtFor + ": " + className + " uses " + missing
                                + ", which was incubating there and has changed or gone in kit " + kitVersion
                                + "\nBuild the jar again with this kit, or use a later version of it.");
            }
            throw new Problem(
                    jar.origin(),
                    jar.label() + " was built for a newer kit: " + className + " uses " + missing + ", which kit "
                            + kitVersion + " does not have\nUse a newer kit, or an earlier version of the jar.");
        });
    }

    /**
     * A clash between transitive libraries is only a warning: it is usually harmless, and the build's author did not
     * choose them.
     */
    private void clash(UsedJar first, UsedJar second, String className) {
        String cause = second.label() + " clashes with " + first.label() + " (" + first.origin()
                + "): each has its own " + className;
        if (second.named() || builtOnKit.contains(second) || builtOnKit.contains(first)) {
            throw new Problem(
                    second.origin(),
                    cause
                            + "\nOnly one of them could be loaded. Keep one, in the @Uses of the topmost Build.java that needs it.");
        }
        warnings.add(cause + "\nThe build gets the class in " + first.label()
                + ". To settle on one version, name it in the root project's @Uses.");
    }

    /** A patch release adds nothing to the API, so only the first two numbers count. */
    private static int[] featureRelease(String version) {
        return Pattern.compile("\\d{1,9}")
                .matcher(version)
                .results()
                .limit(2)
                .mapToInt(number -> Integer.parseInt(number.group()))
                .toArray();
    }
}
