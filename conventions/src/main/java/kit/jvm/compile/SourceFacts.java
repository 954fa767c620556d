package kit.jvm.compile;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import kit.api.format.CountedLists;

/**
 * What compiling a source file showed. Classes go by their binary names, and only those in class directories or among the
 * sources are followed, since a change in a jar compiles everything.
 *
 * @param packageName its package; empty for the unnamed one
 * @param names the identifiers in it, and the members that its classes link to
 * @param uses the classes that compiling it depended on
 * @param inherits those of them in which any member matters: supertypes, lambdas' types, and enums that it switches on
 * @param companions the classes whose constructors its anonymous classes call, if those have parameters; javac
 *     copies the parameters' names only if it has their source
 * @param constantsFrom the classes whose constants its own constants are made from
 * @param outline a hash of its text without method bodies, if there are annotation processors
 */
record SourceFacts(
        String packageName,
        List<String> classes,
        NameSet names,
        NameSet uses,
        NameSet inherits,
        List<String> companions,
        List<String> constantsFrom,
        long outline) {
    static final SourceFacts NONE = new SourceFacts(
            "",
            List.of(),
            NameSet.of(List.of()),
            NameSet.of(List.of()),
            NameSet.of(List.of()),
            List.of(),
            List.of(),
            0);

    /** Among {@code uses}, for a file such as package-info.java that declares no class and so was not analyzed. */
    static final String ANYTHING = "*";

    /** Among {@code names}, for a module declaration that provides a service. */
    static final String PROVIDES = "<provides>";

    /** The marker, among a source's {@code names}, for a package that must not become empty. */
    static String wholePackage(String packageName) {
        return packageName + ".*";
    }

    boolean mayUse(String className) {
        return uses.has(className) || mayUseAnything();
    }

    boolean mayUseAnything() {
        return uses.has(ANYTHING);
    }

    void write(DataOutputStream out) throws IOException {
        out.writeUTF(packageName);
        CountedLists.write(out, classes, out::writeUTF);
        names.write(out);
        uses.write(out);
        inherits.write(out);
        CountedLists.write(out, companions, out::writeUTF);
        CountedLists.write(out, constantsFrom, out::writeUTF);
        out.writeLong(outline);
    }

    static SourceFacts read(DataInputStream in) throws IOException {
        return new SourceFacts(
                in.readUTF(),
                CountedLists.read(in, in::readUTF),
                NameSet.read(in),
                NameSet.read(in),
                NameSet.read(in),
                CountedLists.read(in, in::readUTF),
                CountedLists.read(in, in::readUTF),
                in.readLong());
    }
}
