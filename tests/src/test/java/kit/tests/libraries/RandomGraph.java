package kit.tests.libraries;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Makes a graph of libraries from a seed. A library needs only those after it in the alphabet, but for Maven: on some cycles
 * Gradle does not end. */
final class RandomGraph {
    /** What the graph may hold. */
    enum Dialect {
        GRADLE,
        /** Libraries name BOMs that constrain them in turn, as those of Jackson and JUnit do. No version is strict. */
        GRADLE_ALIGNED,
        MAVEN
    }

    private static final List<String> PLAIN = List.of("1.0", "1.1", "1.5", "1.10", "2.0", "2.1", "3.0");
    private static final List<String> ODD = List.of(
            "1",
            "1.0.0",
            "1.0.1",
            "1.1-jre",
            "1.1-android",
            "1.5.Final",
            "1.5.RELEASE",
            "1.5-sp1",
            "1.5a",
            "2.0-rc1",
            "2.0-rc2",
            "2.0-beta",
            "2.0.M1",
            "2.0-dev",
            "2.0-1",
            "2.0-SNAPSHOT",
            "2.0.ga",
            "2.0_3",
            "20240101");

    private final Random random;
    private final Dialect dialect;
    private final Map<String, List<String>> versions = new LinkedHashMap<>();
    private final List<String> libraries = new ArrayList<>();
    private final List<String> boms = new ArrayList<>();
    private final List<String> lines = new ArrayList<>();
    /** Gradle loses exclusions at a redirect, and Maven loses versions where a range meets a relocation. So a graph has only one of each pair. */
    private final boolean forwards;

    private RandomGraph(long seed, Dialect dialect) {
        random = new Random(new SplittableRandom(seed).nextLong());
        this.dialect = dialect;
        forwards = chance(25);
    }

    static List<Fact> of(long seed, Dialect dialect) {
        RandomGraph graph = new RandomGraph(seed, dialect);
        graph.fill();
        graph.avoidListedDifferences();
        return graph.lines.stream().map(Fact::parse).toList();
    }

    /** Gradle fails for a range without a match even if a platform is enforced, and a platform keeps one project's exclusions for all. */
    private void avoidListedDifferences() {
        List<Fact> facts = lines.stream().map(Fact::parse).toList();
        Set<String> enforced = new HashSet<>();
        facts.stream()
                .filter(bom -> bom.has("enforced"))
                .forEach(bom -> facts.stream()
                        .filter(fact -> fact.owner().equals(bom.module() + ":" + bom.version()))
                        .forEach(fact -> enforced.add(fact.module())));
        // A range that names an existing version has a match.
        if (facts.stream()
                .anyMatch(fact -> enforced.contains(fact.module())
                        && versions.containsKey(fact.module())
                        && !fact.version().isEmpty()
                        && !versions.get(fact.module())
                                .contains(fact.version().replaceAll("^(\\[|\\(,)|(,\\)|])$", "")))) {
            lines.replaceAll(line -> line.replace(" enforced", ""));
        }
        lines.removeIf(line -> !boms.isEmpty() && line.matches("p\\d excludes .*"));
    }

    private boolean chance(int percent) {
        return random.nextInt(100) < percent;
    }

    private <T> T pick(List<T> all) {
        return all.get(random.nextInt(all.size()));
    }

    private List<String> some(List<String> all, int most) {
        List<String> shuffled = new ArrayList<>(all);
        Collections.shuffle(shuffled, random);
        return shuffled.subList(0, Math.min(all.size(), most));
    }

    private boolean forGradle() {
        return dialect != Dialect.MAVEN;
    }

    private void fill() {
        List<String> pool =
                chance(35) ? Stream.concat(PLAIN.stream(), ODD.stream()).toList() : PLAIN;
        for (int i = 4 + random.nextInt(6); i > 0; i--) {
            libraries.add(String.valueOf((char) ('a' + libraries.size())));
        }
        for (int i = random.nextInt(3); i > 0; i--) {
            // A BOM has its place in the alphabet too, right after the library that it is named for.
            boms.add(pick(libraries.subList(0, 3)) + "bom" + i);
        }
        Stream.concat(libraries.stream(), boms.stream())
                .forEach(name -> versions.put(name, some(pool, 1 + random.nextInt(3))));
        libraries.forEach(name -> versions.get(name).forEach(version -> library(name, version)));
        boms.forEach(name -> versions.get(name).forEach(version -> bom(name, version)));
        List<String> projects = chance(25) ? List.of("root", "p1", "p2") : List.of("root");
        for (int i = 0; i < projects.size(); i++) {
            project(projects.get(i), projects.subList(i + 1, projects.size()));
        }
    }

    private List<String> after(String name, List<String> all) {
        boolean cycle = dialect == Dialect.MAVEN && chance(8);
        return all.stream()
                .filter(other -> cycle ? !other.equals(name) : other.compareTo(name) > 0)
                .toList();
    }

    private void library(String name, String version) {
        String owner = name + ":" + version;
        List<String> below = after(name, libraries);
        List<String> later = libraries.subList(libraries.indexOf(name) + 1, libraries.size());
        boolean module = forGradle() && chance(35);
        if (!later.isEmpty() && (forwards ? chance(15) : forGradle() && !module && chance(6))) {
            String target = pick(later);
            lines.add(owner + (module ? " is module" : " is nojar"));
            lines.add(owner + (module ? " redirects " : " moved ") + target + " " + pick(versions.get(target)));
            return;
        }
        String packaging = !forGradle() || module || chance(88)
                ? ""
                : pick(List.of(
                        " packaging=pom nojar",
                        " packaging=pom",
                        " packaging=bundle",
                        " packaging=zip",
                        " packaging=orbit"));
        lines.add(owner + " is" + (module ? " module" : "") + packaging);
        for (String target : some(below, random.nextInt(4))) {
            String options = (chance(20)
                            ? " scope=runtime"
                            : !module && chance(10) ? pick(List.of(" scope=test", " scope=provided", " optional")) : "")
                    + (chance(4)
                            ? " classifier=extra"
                            : !module && chance(3) ? pick(List.of(" type=test-jar", " type=pom")) : "");
            lines.add(owner + " needs " + target + " " + (module ? rich(target) : request(target, true)) + options
                    + exclusions());
        }
        for (String target : some(below, chance(25) ? 2 : 0)) {
            lines.add(owner + " manages " + target + " " + (module ? rich(target) : pick(versions.get(target))));
        }
        List<String> platforms = dialect == Dialect.GRADLE_ALIGNED ? boms : after(name, boms);
        if (!platforms.isEmpty() && chance(30)) {
            String bom = pick(platforms);
            lines.add(owner + " platform " + bom + " " + pick(versions.get(bom)));
        }
    }

    private void bom(String name, String version) {
        String owner = name + ":" + version;
        boolean module = forGradle() && chance(45);
        lines.add(owner + " is packaging=pom nojar" + (module ? " module" : ""));
        List<String> below = dialect == Dialect.GRADLE ? after(name, libraries) : libraries;
        for (String target : some(below, 1 + random.nextInt(4))) {
            lines.add(owner + " manages " + target + " "
                    + (module
                            ? rich(target)
                            : request(target, true)
                                    + (chance(8) ? pick(List.of(" scope=runtime", " scope=test")) : "")
                                    + exclusions()));
        }
        if (chance(15)) {
            String target = pick(below);
            lines.add(owner + " needs " + target + " " + pick(versions.get(target)));
        }
        List<String> others =
                boms.stream().filter(other -> other.compareTo(name) > 0).toList();
        if (!others.isEmpty() && chance(25)) {
            lines.add(owner + " platform " + others.get(0) + " " + pick(versions.get(others.get(0))));
        }
    }

    private void project(String name, List<String> others) {
        boolean root = name.equals("root");
        List<String> managed = new ArrayList<>();
        for (String bom : some(boms, chance(70) ? 2 : 0)) {
            String version = pick(versions.get(bom));
            // Against a strict or a rejected version, Gradle fails where kit enforces. With a range or a dependency in
            // the BOM, its order of
            // visits decides.
            boolean enforced = forGradle()
                    && chance(50)
                    && lines.stream()
                            .noneMatch(line -> line.matches(".* (enforced|strictly=|rejects=).*")
                                    || line.matches(bom + ":.* (needs .*|manages .*([\\[(+=]|latest).*)"));
            lines.add(name + " platform " + bom + " " + version + (enforced ? " enforced" : ""));
            lines.stream()
                    .map(Fact::parse)
                    .filter(fact -> fact.owner().equals(bom + ":" + version) && fact.is("manages"))
                    .forEach(fact -> managed.add(fact.module()));
        }
        List<String> needs = new ArrayList<>();
        for (String target : some(libraries, 1 + random.nextInt(root ? 4 : 2))) {
            String version = managed.contains(target) && chance(50)
                    ? "-"
                    : request(target, false) + (chance(3) ? " classifier=extra" : "");
            needs.add(name + " needs " + target + " " + version + exclusions());
        }
        // In Gradle, a platform keeps the exclusions of the first path that leads to it.
        others.stream()
                .filter(other -> chance(70))
                .forEach(other -> needs.add(
                        name + " uses " + other + " -" + (forGradle() && !boms.isEmpty() ? "" : exclusions())));
        Collections.shuffle(needs, random);
        lines.addAll(needs);
        String target = pick(libraries);
        if (forGradle() && chance(15)) {
            lines.add(name + " manages " + target + " " + request(target, false));
        }
        target = pick(libraries);
        if (forGradle() && root && chance(10)) {
            lines.add(name + " forces " + target + " " + pick(versions.get(target)));
        }
        if (forGradle() && chance(10)) {
            lines.add(name + " excludes " + pick(libraries) + " -");
        }
    }

    /** A version, a range or a dynamic version, most often one that some version matches. */
    private String request(String module, boolean published) {
        String version = pick(versions.get(module));
        if (chance(80) || (forwards && !forGradle())) {
            return version;
        }
        String major = version.replaceFirst("\\D.*", "");
        List<String> forms = new ArrayList<>(List.of(
                "[" + version + ",)",
                "(," + version + "]",
                "[" + version + "]",
                "[" + major + "," + (Integer.parseInt(major) + 1) + ".0)",
                "[1.0,3.0)",
                "(1.0,3.0]"));
        if (!forGradle() && !PLAIN.containsAll(versions.get(module))) {
            // For [1.0.0], Maven before 3.9 may take the equal version 1.
            forms.remove("[" + version + "]");
        }
        if (forGradle()) { // A build says [1.min,1.max] for 1.+, which also takes a plain 1.
            forms.add(published || !versions.get(module).contains(major) ? major + ".+" : version);
            forms.addAll(published ? List.of("latest.release", "latest.integration", "+", "]0.9,3.0[") : List.of());
        }
        return pick(forms);
    }

    /** A version as only a .module file can give it. */
    private String rich(String module) {
        String version = pick(versions.get(module));
        return switch (dialect == Dialect.GRADLE_ALIGNED ? -1 : random.nextInt(16)) {
            case 0 -> version + " strictly=" + version;
            case 1 -> "[1.0,3.0) strictly=[1.0,3.0) prefers=" + version;
            case 2 -> "- prefers=" + version;
            case 3 -> "[0,) prefers=" + version;
            case 4 -> "[0,) rejects=" + (versions.get(module).size() > 1 ? version : "9");
            default -> request(module, true);
        };
    }

    private String exclusions() {
        StringBuilder text = new StringBuilder();
        while (chance(22) && !(forwards && forGradle())) {
            text.append(" exclude=")
                    .append(chance(12) ? pick(List.of("ALL", "*")) : (chance(15) ? "*" : "") + pick(libraries));
        }
        return text.toString();
    }
}
