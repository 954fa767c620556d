package kit.ship.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import org.cyclonedx.Version;
import org.cyclonedx.exception.GeneratorException;
import org.cyclonedx.generators.BomGeneratorFactory;
import org.cyclonedx.model.Bom;
import org.cyclonedx.model.Component;
import org.cyclonedx.model.Dependency;
import org.cyclonedx.model.ExternalReference;
import org.cyclonedx.model.Hash;
import org.cyclonedx.model.License;
import org.cyclonedx.model.LicenseChoice;
import org.cyclonedx.model.Metadata;
import org.cyclonedx.model.metadata.ToolInformation;
import org.cyclonedx.util.BomUtils;
import org.cyclonedx.util.LicenseResolver;

/** Drives CycloneDX's own classes, so it is loaded only in the worker. */
final class CycloneDxRun {
    private static final Version FORMAT = Version.VERSION_16;

    private CycloneDxRun() {}

    /** The bill has no time, and its serial number comes from its content. */
    static String run(SbomJob job) throws IOException, GeneratorException {
        Bom bom = new Bom();
        Metadata metadata = new Metadata();
        metadata.setTimestamp(null);
        metadata.setComponent(component(job.subject()));
        metadata.getComponent().setType(job.isApplication() ? Component.Type.APPLICATION : Component.Type.LIBRARY);
        Component kit = new Component();
        kit.setType(Component.Type.APPLICATION);
        kit.setName("kit");
        ToolInformation tools = new ToolInformation();
        tools.setComponents(List.of(kit));
        metadata.setToolChoice(tools);
        bom.setMetadata(metadata);
        bom.setComponents(new ArrayList<>());
        bom.addDependency(dependency(job.subject()));
        Map<String, SbomJob.Entry> byReference = new TreeMap<>();
        job.components().forEach(entry -> byReference.putIfAbsent(entry.reference(), entry));
        for (SbomJob.Entry entry : byReference.values()) {
            bom.addComponent(component(entry));
            bom.addDependency(dependency(entry));
        }
        bom.setSerialNumber("urn:uuid:" + UUID.nameUUIDFromBytes(textOf(bom).getBytes(UTF_8)));
        return textOf(bom);
    }

    private static String textOf(Bom bom) throws GeneratorException {
        return BomGeneratorFactory.createJson(FORMAT, bom).toJsonString(true).replace("\r\n", "\n") + "\n";
    }

    private static Dependency dependency(SbomJob.Entry entry) {
        Dependency dependency = new Dependency(entry.reference());
        entry.dependencies().stream()
                .distinct()
                .sorted()
                .forEach(needed -> dependency.addDependency(new Dependency(needed)));
        return dependency;
    }

    private static Component component(SbomJob.Entry entry) throws IOException {
        Component component = new Component();
        component.setType(Component.Type.LIBRARY);
        component.setBomRef(entry.reference());
        component.setName(entry.name());
        if (!entry.group().isEmpty()) {
            component.setGroup(entry.group());
            component.setPurl(entry.reference());
        }
        if (!entry.version().isEmpty()) {
            component.setVersion(entry.version());
        }
        Path file = entry.file();
        if (file != null) {
            component.setHashes(BomUtils.calculateHashes(
                    file.toFile(),
                    FORMAT,
                    List.of(Hash.Algorithm.SHA1, Hash.Algorithm.SHA_256, Hash.Algorithm.SHA_512)));
        }
        if (isUrl(entry.url())) {
            ExternalReference site = new ExternalReference();
            site.setType(ExternalReference.Type.WEBSITE);
            site.setUrl(entry.url());
            component.addExternalReference(site);
        }
        if (!entry.licenses().isEmpty()) {
            component.setLicenses(licenses(entry.licenses()));
        }
        return component;
    }

    private static boolean isUrl(String text) {
        return !text.isEmpty() && BomUtils.validateUriString(text);
    }

    /** The format allows a list of licences or one expression. So an expression among several licences is given as a name. */
    private static LicenseChoice licenses(List<List<String>> declared) {
        LicenseChoice all = new LicenseChoice();
        for (List<String> one : declared) {
            Optional<LicenseChoice> known = one.stream()
                    .filter(text -> !text.isEmpty())
                    .map(text -> LicenseResolver.resolve(text, false))
                    .filter(Objects::nonNull)
                    .findFirst();
            Optional<License> single =
                    known.map(choice -> choice.getItems().get(0).getLicense());
            if (known.isPresent() && single.isEmpty() && declared.size() == 1) {
                return known.get();
            }
            License license = new License();
            single.ifPresentOrElse(
                    found -> license.setId(found.getId()),
                    () -> license.setName(one.get(0).isEmpty() ? one.get(1) : one.get(0)));
            if (isUrl(one.get(1))) {
                license.setUrl(one.get(1));
            }
            all.addLicense(license);
        }
        return all;
    }
}
