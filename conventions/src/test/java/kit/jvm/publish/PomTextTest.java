package kit.jvm.publish;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class PomTextTest {
    private static final String POM =
            "<project><modelVersion>4.0.0</modelVersion><version>1</version><name>old</name><licenses><license><name>A</name></license></licenses></project>";

    private static String with(String fragment) throws Exception {
        return PomText.edited(POM, List.of(PomText.merging(fragment))).replaceAll(">\\s+<", "><");
    }

    @Test
    void aListGrowsAndAnyOtherElementIsReplaced() throws Exception {
        assertThat(with("<name>new</name><licenses><license><name>B</name></license></licenses>"))
                .contains(
                        "<name>new</name>",
                        "<licenses><license><name>A</name></license><license><name>B</name></license></licenses>")
                .doesNotContain("old");
    }

    @Test
    void whatMavenCouldNotReadIsRefused() {
        assertThatThrownBy(() -> with("<inception>2020</inception>"))
                .hasMessageContainingAll("Maven could not read", "inception");
        assertThatThrownBy(() -> with("<name>")).hasMessageContaining("not well formed");
    }

    @Test
    void aReleaseCannotNeedASnapshot() throws Exception {
        String pom = with(
                "<dependencies><dependency><groupId>g</groupId><artifactId>a</artifactId><version>2-SNAPSHOT</version></dependency></dependencies>");
        assertThat(PomText.snapshotsInRelease(pom)).containsExactly("g:a:2-SNAPSHOT");
        assertThat(PomText.snapshotsInRelease(pom.replace(">1<", ">1-SNAPSHOT<")))
                .isEmpty();
    }

    @Test
    void aPomWithAParentAnnouncesNoModuleFile() throws Exception {
        assertThat(PomText.announcesModule(PomText.announcingModule(POM))).isTrue();
        assertThat(PomText.announcesModule(
                        PomText.announcingModule(with("<parent><artifactId>p</artifactId></parent>"))))
                .isFalse();
    }
}
