package kit.runner.resolve.maven;

import org.apache.maven.model.building.DefaultModelBuilderFactory;
import org.apache.maven.model.io.ModelReader;
import org.apache.maven.model.profile.ProfileSelector;

/** The parts of Maven's model builder. Every POM that it reads passes the {@link BoundedPomReader}. */
public final class ModelParts extends DefaultModelBuilderFactory {
    @Override
    protected ModelReader newModelReader() {
        return new BoundedPomReader();
    }

    ProfileSelector profileSelector() {
        return newProfileSelector();
    }

    /** Maven Central's address, as Maven's super POM gives it. */
    public String centralUrl() {
        return newSuperPomProvider().getSuperModel("4.0.0").getRepositories().stream()
                .filter(repository -> repository.getId().equals("central"))
                .findFirst()
                .orElseThrow()
                .getUrl();
    }
}
