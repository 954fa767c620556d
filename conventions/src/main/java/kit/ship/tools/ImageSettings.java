package kit.ship.tools;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/** The settings of {@code ContainerImage} apart from the image's files. An empty user means the base image's user. */
public record ImageSettings(
        String name,
        List<String> tags,
        String base,
        String platform,
        List<String> ports,
        Map<String, String> environment,
        Map<String, String> labels,
        String user,
        boolean insecure)
        implements Serializable {}
