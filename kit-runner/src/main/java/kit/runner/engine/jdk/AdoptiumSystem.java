package kit.runner.engine.jdk;

import java.io.File;
import kit.api.Coordinates;

/** An operating system and a processor, by the names of Adoptium's API. */
record AdoptiumSystem(String os, String architecture) {
    static AdoptiumSystem current() {
        return of(Coordinates.systemClassifier(), new File("/etc/alpine-release").exists());
    }

    /** The classifier is such as {@code osx-aarch_64}. */
    static AdoptiumSystem of(String classifier, boolean alpine) {
        String[] parts = classifier.split("-", 2);
        return new AdoptiumSystem(
                parts[0].equals("osx") ? "mac" : alpine ? "alpine-linux" : parts[0],
                switch (parts[1]) {
                    case "x86_64" -> "x64";
                    case "x86_32" -> "x32";
                    case "aarch_64" -> "aarch64";
                    case "arm_32" -> "arm";
                    case "ppcle_64" -> "ppc64le";
                    case "s390_64" -> "s390x";
                    default -> parts[1];
                });
    }

    @Override
    public String toString() {
        return os + "-" + architecture;
    }
}
