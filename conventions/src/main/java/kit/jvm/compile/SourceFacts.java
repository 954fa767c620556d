package kit.jvm.compile;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * What compiling a source file showed. Classes go by their binary names, and only those in class directories or among the
 * sources are followed, since a change in a jar compiles everything.
 *
 * @param names the identifiers in it
 * @param uses the classes that had a part in compiling it
 * @param inherits those of them in which any member matters: supertypes, lambdas' types, and enums that it switches on
 * @param companions the classes whose constructors its anonymous classes call with arguments; javac names the
 *     parameters after theirs only if it has their source
 * @param outline a hash of its text without method bodies, if there are annotation processors
 */
record SourceFacts(
        List<String> classes, NameSet names, NameSet uses, NameSet inherits, List<String> companions, long outline) {
    static final SourceFacts NONE = new SourceFacts(
            List.of(), NameSet.of(List.of()), NameSet.of(List.of()), NameSet.of(List.of()), List.of(), 0);

    /** Among {@code uses}, for a file such as package-info.java that declares no class and so was not analyzed. */
    static final String ANYTHING = "*";

    /** Stands among the names for a package that must not become empty. */
    static String wholePackage(String name) {
        return name + ".*";
    }

    boolean mayUse(String className) {
        return uses.has(className) || uses.has(ANYTHING);
    }

    void write(DataOutputStream out) throws IOException {
        out.writeUTF(String.join(" ", companions));
        out.writeInt(classes.size());
        for (String name : classes) {
            out.writeUTF(name);
        }
        names.write(out);
        uses.write(out);
        inherits.write(out);
        out.writeLong(outline);
    }

    static SourceFacts read(DataInputStream in) throws IOException {
        String companions = in.readUTF();
        List<String> classes = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            classes.add(in.readUTF());
        }
        return new SourceFacts(
                classes,
                NameSet.read(in),
                NameSet.read(in),
                NameSet.read(in),
                companions.isEmpty() ? List.of() : List.of(companions.split(" ")),
                in.readLong());
    }
}
