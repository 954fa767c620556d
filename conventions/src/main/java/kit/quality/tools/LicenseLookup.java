package kit.quality.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cyclonedx.model.License;
import org.cyclonedx.model.LicenseChoice;
import org.cyclonedx.model.LicenseItem;
import org.cyclonedx.util.LicenseResolver;

/** Drives CycloneDX's own classes, so it is loaded only in the worker. */
final class LicenseLookup {
    private LicenseLookup() {}

    static KnownLicenses of(List<String> namesAndUrls) {
        Map<String, String> expressions = new HashMap<>();
        Map<String, String> texts = new HashMap<>();
        for (String given : namesAndUrls) {
            LicenseChoice found = LicenseResolver.resolve(given, false);
            LicenseItem item = found == null ? null : found.getItems().get(0);
            // A POM may give an SPDX expression as a licence's name.
            String expression = item == null
                    ? given
                    : item.getLicense() == null
                            ? item.getExpression().getValue()
                            : item.getLicense().getId();
            List<String> ids = KnownLicenses.idsIn(expression);
            ids.forEach(id -> addText(id, texts));
            if (item != null
                    || (!ids.isEmpty() && texts.keySet().containsAll(ids) && LicensePolicy.isExpression(expression))) {
                expressions.put(given, expression);
            }
        }
        return new KnownLicenses(expressions, texts);
    }

    private static void addText(String id, Map<String, String> texts) {
        LicenseChoice found = texts.containsKey(id) ? null : LicenseResolver.resolve(id, true);
        License license = found == null ? null : found.getItems().get(0).getLicense();
        if (license != null && license.getId().equals(id)) {
            texts.put(
                    id,
                    license.getAttachmentText() == null
                            ? ""
                            : new String(
                                    Base64.getDecoder()
                                            .decode(license.getAttachmentText().getText()),
                                    UTF_8));
        }
    }
}
