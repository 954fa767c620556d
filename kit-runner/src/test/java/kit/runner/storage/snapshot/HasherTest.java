package kit.runner.storage.snapshot;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Random;
import org.junit.jupiter.api.Test;

class HasherTest {
    @Test
    void theHashIsTheSha256OfThePartsWhateverTheirSizes() throws IOException, NoSuchAlgorithmException {
        Random random = new Random(1);
        for (int round = 0; round < 200; round++) {
            Hasher hasher = new Hasher();
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            DataOutputStream expected = new DataOutputStream(bytes);
            for (int part = random.nextInt(40); part > 0; part--) {
                String text = "é".repeat(random.nextInt(1 << random.nextInt(15)));
                // Another hash is finished while this one is under way.
                Hash inner = new Hasher().add(part).finish();
                hasher.add(-part).add(text).add(inner);
                expected.writeInt(-part);
                expected.writeInt(2 * text.length());
                expected.write(text.getBytes(UTF_8));
                inner.write(expected);
            }
            assertThat(hasher.finish().bytes())
                    .isEqualTo(MessageDigest.getInstance("SHA-256").digest(bytes.toByteArray()));
        }
    }
}
