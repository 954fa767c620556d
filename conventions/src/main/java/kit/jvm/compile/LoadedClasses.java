package kit.jvm.compile;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** The classes that one run of javac read from the classpath. The content of no other class there can have mattered to it. */
final class LoadedClasses {
    private final boolean wanted;
    private final Map<String, byte[]> fromDirectories = new HashMap<>();
    private final Map<String, byte[]> fromJars = new HashMap<>();

    LoadedClasses(boolean wanted) {
        this.wanted = wanted;
    }

    boolean areWanted() {
        return wanted;
    }

    void add(String name, byte[] classFile, boolean inJar) {
        (inJar ? fromJars : fromDirectories).put(name, classFile);
    }

    Map<String, byte[]> fromDirectories() {
        return fromDirectories;
    }

    /** The classes that the APIs of those from jars mention. */
    Set<String> mentionedByJars() {
        Set<String> names = new HashSet<>();
        fromJars.values().forEach(classFile -> names.addAll(ApiReferences.of(classFile)));
        return names;
    }
}
