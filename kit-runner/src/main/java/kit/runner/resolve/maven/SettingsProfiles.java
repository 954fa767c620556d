package kit.runner.resolve.maven;

import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Collectors;
import kit.api.BuildException;
import org.apache.maven.model.Activation;
import org.apache.maven.model.ActivationFile;
import org.apache.maven.model.ActivationOS;
import org.apache.maven.model.ActivationProperty;
import org.apache.maven.model.building.ModelProblem;
import org.apache.maven.model.profile.DefaultProfileActivationContext;
import org.apache.maven.model.profile.ProfileSelector;
import org.apache.maven.settings.Profile;
import org.apache.maven.settings.Settings;

/** Finds the active profiles of settings.xml with Maven's own selector, so that every kind of activation counts. */
final class SettingsProfiles {
    private SettingsProfiles() {}

    /** In the file's order. Where two disagree, the later one wins. */
    static List<Profile> active(Settings settings, ProfileSelector selector, Properties system, Path projectDir) {
        Set<String> ids = selector
                .getActiveProfiles(
                        settings.getProfiles().stream()
                                .map(SettingsProfiles::asPomProfile)
                                .toList(),
                        new DefaultProfileActivationContext()
                                .setActiveProfileIds(settings.getActiveProfiles())
                                .setSystemProperties(system)
                                .setProjectDirectory(projectDir.toFile()),
                        problem -> {
                            if (problem.getSeverity() != ModelProblem.Severity.WARNING) {
                                throw new BuildException("a profile in Maven's settings.xml cannot be activated: "
                                        + problem.getMessage() + "\nCorrect the file.");
                            }
                        })
                .stream()
                .map(org.apache.maven.model.Profile::getId)
                .collect(Collectors.toSet());
        return settings.getProfiles().stream()
                .filter(profile -> ids.contains(profile.getId()))
                .toList();
    }

    private static org.apache.maven.model.Profile asPomProfile(Profile profile) {
        org.apache.maven.model.Profile converted = new org.apache.maven.model.Profile();
        converted.setId(profile.getId());
        // Maven turns off an activeByDefault profile when another is active only if it comes from a POM.
        converted.setSource(org.apache.maven.model.Profile.SOURCE_SETTINGS);
        org.apache.maven.settings.Activation from = profile.getActivation();
        if (from == null) {
            return converted;
        }
        Activation to = new Activation();
        to.setActiveByDefault(from.isActiveByDefault());
        to.setJdk(from.getJdk());
        if (from.getProperty() != null) {
            to.setProperty(new ActivationProperty());
            to.getProperty().setName(from.getProperty().getName());
            to.getProperty().setValue(from.getProperty().getValue());
        }
        if (from.getOs() != null) {
            to.setOs(new ActivationOS());
            to.getOs().setName(from.getOs().getName());
            to.getOs().setFamily(from.getOs().getFamily());
            to.getOs().setArch(from.getOs().getArch());
            to.getOs().setVersion(from.getOs().getVersion());
        }
        if (from.getFile() != null) {
            to.setFile(new ActivationFile());
            to.getFile().setExists(from.getFile().getExists());
            to.getFile().setMissing(from.getFile().getMissing());
        }
        converted.setActivation(to);
        return converted;
    }
}
