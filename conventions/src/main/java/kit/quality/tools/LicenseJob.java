package kit.quality.tools;

import java.util.List;
import kit.api.WorkerJob;

/** Looks licences up in CycloneDX's library, by their names or URLs. */
record LicenseJob(List<String> namesAndUrls) implements WorkerJob<KnownLicenses> {
    @Override
    public KnownLicenses run() {
        return LicenseLookup.of(namesAndUrls);
    }
}
