package kit.runner.resolve.maven;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import com.google.common.graph.Traverser;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import kit.runner.resolve.modules.ModuleFile;
import kit.runner.resolve.modules.VersionSpec;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.graph.DependencyNode;

/**
 * All that the libraries of one graph say about versions: their requests, constraints, strict versions and rejections. A
 * library's strict version overrides whatever the libraries below it say.
 */
final class Claims {
    /** The owner is the library, the project or the root that makes the claim. */
    record Claim(VersionSpec version, DependencyNode owner) {
        boolean isStrict() {
            return !version.strictly().isEmpty();
        }
    }

    private final ListMultimap<String, Claim> byModule = ArrayListMultimap.create();

    Claims(DependencyNode root, Descriptors descriptors) {
        add(root, Descriptors.Facts.NONE, descriptors);
        Nodes.below(root).stream()
                .filter(Nodes::isWinner)
                .forEach(node -> add(node, descriptors.factsOf(node.getArtifact()), descriptors));
    }

    private void add(DependencyNode owner, Descriptors.Facts facts, Descriptors descriptors) {
        Set<String> spelledOut = new HashSet<>();
        for (ModuleFile.Need need : facts.claims()) {
            byModule.put(need.module(), new Claim(need.version().inMavenNotation(), owner));
            if (need.version().demanded().isEmpty()) {
                spelledOut.add(need.module());
            }
        }
        for (DependencyNode child : owner.getChildren()) {
            String module = Artifacts.module(child.getArtifact());
            if (!spelledOut.contains(module) && !Nodes.requested(child).isEmpty()) {
                byModule.put(module, new Claim(VersionSpec.of(Nodes.requested(child)), owner));
            }
            if (facts.endorsed().contains(module)) {
                descriptors.factsOf(Nodes.winner(child).getArtifact()).claims().stream()
                        .filter(need -> !need.version().strictly().isEmpty())
                        .forEach(need -> byModule.put(
                                need.module(), new Claim(need.version().inMavenNotation(), owner)));
            }
        }
    }

    /** The claims on a module that no strict version overrides. */
    List<Claim> on(String module) {
        List<Claim> left = new ArrayList<>(byModule.get(module));
        for (Claim strict : byModule.get(module)) {
            if (strict.isStrict() && left.contains(strict)) {
                Set<DependencyNode> below = Sets.newIdentityHashSet();
                Traverser.<DependencyNode>forGraph(node -> Lists.transform(node.getChildren(), Nodes::winner))
                        .breadthFirst(strict.owner())
                        .forEach(below::add);
                left.removeIf(other -> !other.equals(strict) && below.contains(other.owner()));
            }
        }
        return left;
    }

    /** The versions and ranges to choose the highest from. A preferred version counts only if no plain one is requested. */
    static List<String> requested(List<Claim> claims, List<String> others) {
        List<String> all = new ArrayList<>(others);
        claims.stream()
                .map(claim -> claim.version().demanded())
                .filter(version -> !version.isEmpty())
                .forEach(all::add);
        if (all.stream().allMatch(Artifacts::isRange)) {
            claims.stream()
                    .map(claim -> claim.version().prefers())
                    .filter(version -> !version.isEmpty())
                    .forEach(all::add);
        }
        return all;
    }

    /** A sentence that says why the claims reject the version; empty if they accept it. */
    static Optional<String> objection(List<Claim> claims, String version, Versions versions) {
        for (Claim claim : claims) {
            if (claim.isStrict() && !versions.allows(claim.version().strictly(), version)) {
                return Optional.of(
                        nameOf(claim) + " takes strictly " + claim.version().strictly());
            }
            if (claim.version().rejects().stream().anyMatch(rejected -> versions.allows(rejected, version))) {
                return Optional.of(nameOf(claim) + " rejects it");
            }
        }
        return Optional.empty();
    }

    static String nameOf(Claim claim) {
        Artifact owner = claim.owner().getArtifact();
        return Artifacts.isProject(owner)
                ? "the build"
                : Artifacts.coordinates(owner).toString();
    }
}
