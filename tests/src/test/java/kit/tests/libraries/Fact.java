package kit.tests.libraries;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * One line of a graph of libraries: {@code OWNER VERB [MODULE VERSION] [OPTION...]}. The owner is a library such as {@code a:1.0},
 * or a project such as {@code root}. A version of {@code -} is none.
 *
 * <pre>
 * a:1 is [module] [packaging=P] [nojar]     the library exists, perhaps with a .module file
 * a:1 needs b 2 [scope=S] [optional] [classifier=C] [type=T] [exclude=N]... [strictly=V] [prefers=V] [rejects=V]
 * a:1 platform b 2 [enforced]
 * a:1 manages b 2                           a constraint, or an entry of dependencyManagement, with the options of needs
 * a:1 moved b 2                             a relocation in the POM
 * a:1 redirects b 2                         available-at in the .module file
 * root uses p1 - [exclude=N]...
 * root forces b 2
 * root excludes b -
 * </pre>
 */
record Fact(String owner, String verb, String module, String version, List<String> options) {
    static Fact parse(String line) {
        List<String> words = List.of(line.strip().split(" +"));
        return words.get(1).equals("is")
                ? new Fact(words.get(0), "is", "", "", words.subList(2, words.size()))
                : new Fact(
                        words.get(0),
                        words.get(1),
                        words.get(2),
                        words.get(3).replaceFirst("^-$", ""),
                        words.subList(4, words.size()));
    }

    boolean is(String other) {
        return verb.equals(other);
    }

    boolean isOfProject() {
        return !owner.contains(":");
    }

    boolean has(String option) {
        return options.contains(option);
    }

    List<String> all(String name) {
        return options.stream()
                .filter(option -> option.startsWith(name + "="))
                .map(option -> option.substring(name.length() + 1))
                .toList();
    }

    /** Empty if the option is not there. */
    String value(String name) {
        return all(name).stream().findFirst().orElse("");
    }

    Fact without(String option) {
        List<String> left = new ArrayList<>(options);
        left.remove(option);
        return new Fact(owner, verb, module, version, left);
    }

    /** An exclusion as {@code group:name}. A name of {@code ALL} is {@code *:*}, and one that starts with {@code *} is of any group. */
    static String pattern(String group, String excluded) {
        return excluded.equals("ALL")
                ? "*:*"
                : excluded.length() > 1 && excluded.startsWith("*")
                        ? "*:" + excluded.substring(1)
                        : group + ":" + excluded;
    }

    @Override
    public String toString() {
        Stream<String> head =
                is("is") ? Stream.of(owner, verb) : Stream.of(owner, verb, module, version.isEmpty() ? "-" : version);
        return String.join(" ", Stream.concat(head, options.stream()).toList());
    }
}
