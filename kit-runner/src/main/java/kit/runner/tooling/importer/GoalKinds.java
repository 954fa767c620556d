package kit.runner.tooling.importer;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import kit.maven.Phase;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** What the import knows of particular goals. A goal that it does not know may change anything, which is always safe. */
final class GoalKinds {
    /** The plugins whose usual goals kit's own features replace. */
    private static final Set<String> OWN_FEATURES = Set.of(
            ResourceLines.PLUGIN,
            CompilerLines.PLUGIN,
            TestLines.SUREFIRE,
            TestLines.FAILSAFE,
            JarLines.JAR_PLUGIN,
            JarLines.WAR_PLUGIN,
            TestLines.JACOCO);

    private static final Pattern CHECKING_GOAL = Pattern.compile(
            "(.*-)?check(-.*)?|enforce|(.*-)?validate|verify|cmp|analyze(-.*)?|modernizer|testCheck|display-info|buildinfo");

    /** Plugins whose goals match {@code CHECKING_GOAL}, but depend on each other or have side effects. */
    private static final Set<String> NOT_CHECKING =
            Set.of(TestLines.FAILSAFE, "maven-invoker-plugin", "maven-scm-plugin");

    private static final Pattern ATTACHING = Pattern.compile(
            "maven-source-plugin:.*|maven-javadoc-plugin:(test-)?jar|maven-jar-plugin:test-jar|(cyclonedx|spdx)-maven-plugin:.*");

    /** Goals that read no artifact but the main one. */
    private static final Pattern ON_THE_ARCHIVE =
            Pattern.compile(".*:(shade|add-module-info|bundle|repackage|gmm|jar|war|addPluginArtifactMetadata)");

    /** Rules of the Enforcer that judge the POM itself, which the build no longer has. */
    private static final Set<String> RULES_FOR_THE_POM = Set.of(
            "requirePluginVersions",
            "reactorModuleConvergence",
            "requirePrerequisite",
            "requireActiveProfile",
            "requireProfileIdsExist",
            "requireNoRepositories",
            "banDistributionManagement",
            "requireSameVersions",
            "requireExplicitDependencyScope",
            "banDuplicatePomDependencyVersions");

    private static final Map<String, String> WITHOUT_EFFECT = Map.of(
            "maven-gpg-plugin:sign", "publishing signs if the property signingKey names a key",
            "maven-site-plugin:attach-descriptor", "kit builds no site",
            "sortpom-maven-plugin:sort", "it works on pom.xml",
            "sortpom-maven-plugin:verify", "it works on pom.xml",
            "maven-artifact-plugin:check-buildplan", "it judges Maven's plan",
            "tidy-maven-plugin:check", "it works on pom.xml",
            "tidy-maven-plugin:pom", "it works on pom.xml",
            "flatten-maven-plugin:flatten", "kit publishes a POM without a parent anyway",
            "maven-clean-plugin:clean", "kit removes what is stale");

    private GoalKinds() {}

    static Phase phaseOf(PluginSettings settings) {
        return Phase.valueOf(settings.phase.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    static boolean isOwnFeature(PluginSettings settings) {
        return OWN_FEATURES.contains(settings.goal.plugin())
                && !settings.goal.goal().matches("copy-resources|check|instrument");
    }

    static boolean onlyChecks(PluginSettings settings) {
        return CHECKING_GOAL.matcher(settings.goal.goal()).matches() && !NOT_CHECKING.contains(settings.goal.plugin());
    }

    /** False if a later goal, such as an assembly, may pack what this one makes. */
    static boolean onlyAttaches(PluginSettings settings, List<PluginSettings> all) {
        Phase phase = phaseOf(settings);
        boolean ofTests = phase.compareTo(Phase.GENERATE_TEST_SOURCES) >= 0 && phase.compareTo(Phase.TEST) <= 0;
        return isAttaching(settings)
                && (ofTests
                        || (phase == Phase.PACKAGE
                                && all.subList(all.indexOf(settings), all.size()).stream()
                                        .filter(later -> phaseOf(later) == Phase.PACKAGE)
                                        .allMatch(later -> isAttaching(later)
                                                || onlyChecks(later)
                                                || ON_THE_ARCHIVE
                                                        .matcher(later.goal.label())
                                                        .matches())));
    }

    private static boolean isAttaching(PluginSettings settings) {
        return ATTACHING.matcher(settings.goal.label()).matches()
                || (settings.is(JarLines.JAR_PLUGIN, "jar")
                        && settings.text("classifier").isPresent());
    }

    /** Drops the goals that are switched off, have no meaning outside Maven, or need all modules at once. */
    static void dropThoseThatCannotRun(Translation translation) {
        ModuleScript script = translation.script;
        for (PluginSettings settings : translation.left()) {
            String label = settings.goal.label();
            if (Stream.of(Phase.values()).noneMatch(phase -> phase.id().equals(settings.goal.phase()))) {
                script.leaveOut(Note.Consequence.ARTIFACT, label + ", in the unknown phase " + settings.goal.phase());
            } else if (WITHOUT_EFFECT.containsKey(label)) {
                script.leaveOut(Note.Consequence.NONE, label + ": " + WITHOUT_EFFECT.get(label));
            } else if (settings.isTrue("skip") || settings.isTrue("skipSource") || settings.isTrue("skipMain")) {
                script.leaveOut(Note.Consequence.NONE, label + ", which is set to skip");
            } else if (settings.goal.plugin().equals("maven-toolchains-plugin")) {
                script.leaveOut(Note.Consequence.ARTIFACT, label + ": choose the JDK with lib.jdk.set(...)");
            } else if (needsAllModules(settings, translation.module)) {
                boolean reports =
                        onlyChecks(settings) || settings.goal.goal().matches(".*report.*|aggregate(-no-fork)?");
                script.leaveOut(
                        reports ? Note.Consequence.CHECK : Note.Consequence.ARTIFACT,
                        label + ", which works on all modules at once");
            } else if (!settings.is("maven-enforcer-plugin", "enforce") || keepRulesThatApply(settings, script)) {
                continue;
            }
            translation.take(settings);
        }
    }

    private static boolean needsAllModules(PluginSettings settings, MavenModule module) {
        return settings.is(TestLines.JACOCO, "report-aggregate")
                || (settings.goal.goal().toLowerCase(Locale.ROOT).contains("aggregate")
                        && !module.model().getModules().isEmpty());
    }

    /** Removes the Enforcer's rules that check the POM itself. Returns false if no rule is left. */
    private static boolean keepRulesThatApply(PluginSettings settings, ModuleScript script) {
        Xpp3Dom rules = settings.configuration().getChild("rules");
        for (Xpp3Dom rule : settings.children("rules")) {
            if (RULES_FOR_THE_POM.contains(rule.getName())) {
                rules.removeChild(rule);
                script.leaveOut(
                        Note.Consequence.CHECK, "the Enforcer's rule " + rule.getName() + ", which judges pom.xml");
            }
        }
        return rules == null || rules.getChildCount() > 0;
    }
}
