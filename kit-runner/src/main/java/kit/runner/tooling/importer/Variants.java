package kit.runner.tooling.importer;

import static kit.runner.tooling.importer.JavaText.quote;

import com.google.common.base.Strings;
import com.google.common.collect.Iterables;
import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.SetMultimap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.maven.model.Activation;
import org.apache.maven.model.ActivationProperty;
import org.apache.maven.model.Profile;
import org.apache.maven.model.profile.DefaultProfileActivationContext;
import org.apache.maven.model.profile.activation.JdkVersionProfileActivator;

/**
 * The circumstances under which Maven activates other profiles than here and now: another JDK, another system, or a
 * property. The import translates the project once for each, and a line that only some translations have gets an {@code if}.
 */
final class Variants {
    /** Marks the made-up value of a variable, which stands for the variable itself. */
    static final String VARIABLE_MARK = "KIT_VARIABLE_";

    private static final int OLDEST_JDK = 17;
    private static final String JDK = "Runtime.version().feature()";

    /** One thing that varies. {@code condition} gives the Java expression that holds in a set of its cases. */
    record Dimension(List<MavenOptions> cases, int current, Function<BitSet, String> condition) {}

    private Variants() {}

    static List<Dimension> of(List<MavenModule> modules, MavenOptions options) {
        List<MavenModule.ProfileState> profiles = modules.stream()
                .flatMap(module -> module.profiles().stream())
                .filter(state -> state.profile().getActivation() != null)
                .toList();
        List<Dimension> dimensions = new ArrayList<>();
        jdks(profiles.stream()
                        .map(MavenModule.ProfileState::profile)
                        .filter(profile -> profile.getActivation().getJdk() != null)
                        .toList())
                .ifPresent(dimensions::add);
        List<Activation> systems = profiles.stream()
                .map(state -> state.profile().getActivation())
                .filter(one -> one.getOs() != null)
                .toList();
        if (!systems.isEmpty()) {
            dimensions.add(systems(systems.stream().anyMatch(one -> one.getOs().getArch() != null)));
        }
        SetMultimap<String, String> values =
                MultimapBuilder.treeKeys().treeSetValues().build();
        for (MavenModule.ProfileState state : profiles) {
            ActivationProperty property = state.profile().getActivation().getProperty();
            if (property != null && property.getName() != null && state.own()) {
                values.put(
                        property.getName().replaceFirst("^!", ""),
                        Strings.nullToEmpty(property.getValue()).replaceFirst("^!", ""));
            }
        }
        // Eclipse sets m2e.version, and no build does.
        values.keySet()
                .removeIf(name -> options.user().containsKey(name)
                        || System.getProperty(name) != null
                        || name.startsWith("m2e."));
        values.asMap().forEach((name, compared) -> dimensions.add(property(name, List.copyOf(compared))));
        return dimensions;
    }

    private static Optional<Dimension> jdks(List<Profile> profiles) {
        int running = Runtime.version().feature();
        SortedSet<Integer> edges = new TreeSet<>(List.of(OLDEST_JDK, running));
        profiles.stream()
                .flatMap(profile -> Pattern.compile("(?<![\\d.])\\d\\d(?!\\d)")
                        .matcher(profile.getActivation().getJdk())
                        .results())
                .map(found -> Integer.parseInt(found.group()))
                .filter(feature -> feature >= OLDEST_JDK)
                .forEach(feature -> edges.addAll(List.of(feature, feature + 1)));
        List<Integer> starts = new ArrayList<>();
        List<Boolean> previous = List.of();
        for (int feature : edges) {
            DefaultProfileActivationContext context =
                    new DefaultProfileActivationContext().setSystemProperties(javaVersion(feature));
            List<Boolean> active = profiles.stream()
                    .map(profile -> new JdkVersionProfileActivator().isActive(profile, context, problem -> {}))
                    .toList();
            if (!active.equals(previous)) {
                starts.add(feature);
            }
            previous = active;
        }
        return starts.size() < 2
                ? Optional.empty()
                : Optional.of(new Dimension(
                        starts.stream()
                                .map(feature -> new MavenOptions(List.of(), Map.of(), javaVersion(feature)))
                                .toList(),
                        (int) starts.stream().filter(start -> start <= running).count() - 1,
                        cases -> ranges(cases, starts)));
    }

    private static Map<String, String> javaVersion(int feature) {
        return Map.of("java.version", feature + MavenText.MADE_UP_UPDATE);
    }

    private static String ranges(BitSet cases, List<Integer> starts) {
        List<String> ranges = new ArrayList<>();
        for (int from = cases.nextSetBit(0); from >= 0; from = cases.nextSetBit(cases.nextClearBit(from))) {
            int to = cases.nextClearBit(from);
            ranges.add(Stream.of(
                            from > 0 ? JDK + " >= " + starts.get(from) : "",
                            to < starts.size() ? JDK + " < " + starts.get(to) : "")
                    .filter(bound -> !bound.isEmpty())
                    .collect(Collectors.joining(" && ")));
        }
        return String.join(" || ", ranges);
    }

    private static Dimension systems(boolean byProcessor) {
        List<MavenOptions> cases = new ArrayList<>();
        List<String> conditions = new ArrayList<>();
        int current = 0;
        for (String name : List.of("Linux", "Mac OS X", "Windows 11")) {
            String family = name.split(" ", -1)[0];
            for (String arch : byProcessor
                    ? List.of(family.equals("Mac") ? "x86_64" : "amd64", "aarch64")
                    : List.of(System.getProperty("os.arch"))) {
                if (System.getProperty("os.name").startsWith(family)
                        && System.getProperty("os.arch").equals(arch)) {
                    current = cases.size();
                }
                cases.add(new MavenOptions(List.of(), Map.of(), Map.of("os.name", name, "os.arch", arch)));
                conditions.add("System.getProperty(\"os.name\").startsWith(" + quote(family) + ")"
                        + (byProcessor ? " && System.getProperty(\"os.arch\").equals(" + quote(arch) + ")" : ""));
            }
        }
        return new Dimension(cases, current, chosen -> anyOf(chosen, conditions));
    }

    /** The cases are: not set, each value that a profile compares with, and any other value. */
    private static Dimension property(String name, List<String> compared) {
        boolean variable = name.startsWith("env.");
        String provider = variable
                ? "project.environment(" + quote(name.substring("env.".length())) + ")"
                : "project.property(" + quote(name) + ")";
        List<String> values = new ArrayList<>(
                compared.stream().filter(value -> !value.isEmpty()).toList());
        List<String> conditions = new ArrayList<>(List.of("!" + provider + ".isPresent()"));
        values.forEach(value -> conditions.add(provider + ".getOrElse(\"\").equals(" + quote(value) + ")"));
        if (compared.contains("")) {
            conditions.add(
                    provider + (values.isEmpty() ? "" : ".filter(v -> !List.of(" + quote(values) + ").contains(v))")
                            + ".isPresent()");
            values.add(
                    variable
                            ? "${env." + VARIABLE_MARK + name.substring("env.".length()) + "}"
                            : PrivateValues.reference(name));
        }
        List<MavenOptions> cases = new ArrayList<>(List.of(new MavenOptions(List.of(), Map.of(), Map.of())));
        values.forEach(value -> cases.add(
                variable
                        ? new MavenOptions(List.of(), Map.of(), Map.of(name, value))
                        : new MavenOptions(List.of(), Map.of(name, value), Map.of())));
        return new Dimension(cases, 0, chosen -> anyOf(chosen, conditions));
    }

    /**
     * A condition that holds in the chosen cases. The first case also covers every value that is not listed, so
     * choosing it gives a negation.
     */
    private static String anyOf(BitSet chosen, List<String> conditions) {
        boolean negated = chosen.get(0);
        String any = IntStream.range(0, conditions.size())
                .filter(index -> chosen.get(index) != negated)
                .mapToObj(conditions::get)
                .collect(Collectors.joining(" || "));
        return !negated ? any : any.contains("||") || any.contains("&&") ? "!(" + any + ")" : "!" + any;
    }

    /**
     * Gives the script the lines of its variants too, each with its condition. The variants have a script for each case
     * of each dimension, in which the current case is the script itself.
     */
    static void merge(ModuleScript script, Map<Dimension, List<ModuleScript>> variants) {
        for (ModuleScript.Part part : ModuleScript.Part.values()) {
            List<ModuleScript.Line> base = List.copyOf(script.lines(part));
            List<ModuleScript.Line> all = new ArrayList<>(base);
            for (ModuleScript variant : Iterables.concat(variants.values())) {
                int next = 0;
                for (ModuleScript.Line line : variant.lines(part)) {
                    if (!all.contains(line)) {
                        all.add(next, line);
                    }
                    next = Math.max(next, all.indexOf(line) + 1);
                }
            }
            List<ModuleScript.Line> merged = new ArrayList<>();
            for (ModuleScript.Line line : all) {
                List<String> conditions = new ArrayList<>();
                variants.forEach((dimension, scripts) -> {
                    BitSet cases = new BitSet();
                    IntStream.range(0, scripts.size())
                            .filter(index -> scripts.get(index).lines(part).contains(line))
                            .forEach(cases::set);
                    if (!cases.isEmpty() && cases.cardinality() < scripts.size()) {
                        conditions.add(dimension.condition().apply(cases));
                    }
                });
                merged.add(new ModuleScript.Line(
                        line.text(),
                        conditions.stream()
                                .map(one -> conditions.size() > 1 && one.contains("||") ? "(" + one + ")" : one)
                                .collect(Collectors.joining(base.contains(line) ? " && " : " || "))));
            }
            script.lines(part).clear();
            script.lines(part).addAll(merged);
        }
    }
}
