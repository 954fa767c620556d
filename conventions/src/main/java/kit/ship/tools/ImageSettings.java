package kit.ship.tools;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/** What {@code ContainerImage} says of an image, but for its files. The user is empty for the base image's. */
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
