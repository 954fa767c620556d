package kit.tests.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import kit.stability.Incubating;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** Shows that each rule of {@link PublicApiTest} can fail. */
public class ApiListingTest {
    public interface Stable {
        void kept();

        @Incubating
        Trial trial();

        Trial.Part leak();
    }

    @Incubating
    public interface Trial {
        interface Part {}
    }

    @CommandLine.Command
    static class Command {
        @CommandLine.Option(names = "--old")
        boolean old;

        @Incubating
        @CommandLine.Option(names = "--new", description = "Does more. Incubating.")
        boolean novel;
    }

    private static final ApiListing SAMPLE = ApiListing.of(
            List.of(Stable.class, Trial.class, Trial.Part.class),
            new CommandLine(CommandLine.Model.CommandSpec.create()).addSubcommand("try", new Command()));

    private static ApiListing listing(String... lines) {
        return new ApiListing(Set.of(lines));
    }

    @Test
    void aMarkCoversAMemberAFlagOrATypeWithAllInIt() {
        assertThat(SAMPLE.lines().stream().map(line -> line.replaceAll("\\S*ApiListingTest\\$", "")))
                .containsExactlyInAnyOrder(
                        "$ kit try --old",
                        "$ kit try --new (incubating)",
                        "Stable: public abstract static interface Stable",
                        "Stable: public abstract void kept()",
                        "Stable: public abstract Trial trial() (incubating)",
                        "Stable: public abstract Trial$Part leak()",
                        "Trial: public abstract static interface Trial (incubating)",
                        "Trial$Part: public abstract static interface Trial$Part (incubating)");
    }

    @Test
    void aPromisedMemberMayNotUseAnIncubatingType() {
        assertThat(SAMPLE.promisedOnIncubatingTypes())
                .singleElement()
                .asString()
                .endsWith("leak()");
    }

    @Test
    void onlyWhatWasIncubatingMayGoAndNothingBecomesIncubating() {
        ApiListing release = listing(
                "a.A: public void gone()",
                "a.A: public void demoted()",
                "a.A: public void closed()",
                "a.A: public final int field",
                "a.A: public final void opened()",
                "a.A: public void dropped() (incubating)",
                "a.A: public void promoted() (incubating)");
        ApiListing later = listing(
                "a.A: public void demoted() (incubating)",
                "a.A: public final void closed()",
                "a.A: public int field",
                "a.A: public void opened()",
                "a.A: public void promoted()");
        assertThat(later.broken(release))
                .containsExactlyInAnyOrder(
                        "a.A: public void gone()",
                        "a.A: public void demoted()",
                        "a.A: public void closed()",
                        "a.A: public final int field");
    }

    @Test
    void aNewTopLevelTypeBelongsInAPackageThatIsNotClosed() {
        assertThat(listing("kit.jvm.Jar: x", "kit.jvm.Jar$Part: x", "kit.jvm.Jdk: x (incubating)", "kit.ship.Sbom: x")
                        .addedToClosedPackages(listing("kit.jvm.Jar: x")))
                .containsExactly("kit.jvm.Jdk");
    }
}
