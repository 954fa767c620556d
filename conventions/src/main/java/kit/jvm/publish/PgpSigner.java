package kit.jvm.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import kit.api.BuildException;
import org.bouncycastle.bcpg.ArmoredOutputStream;
import org.bouncycastle.bcpg.HashAlgorithmTags;
import org.bouncycastle.bcpg.sig.KeyFlags;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPPrivateKey;
import org.bouncycastle.openpgp.PGPPublicKey;
import org.bouncycastle.openpgp.PGPSecretKey;
import org.bouncycastle.openpgp.PGPSecretKeyRing;
import org.bouncycastle.openpgp.PGPSignature;
import org.bouncycastle.openpgp.PGPSignatureGenerator;
import org.bouncycastle.openpgp.PGPSignatureSubpacketGenerator;
import org.bouncycastle.openpgp.PGPUtil;
import org.bouncycastle.openpgp.bc.BcPGPSecretKeyRingCollection;
import org.bouncycastle.openpgp.operator.bc.BcPBESecretKeyDecryptorBuilder;
import org.bouncycastle.openpgp.operator.bc.BcPGPContentSignerBuilder;
import org.bouncycastle.openpgp.operator.bc.BcPGPDigestCalculatorProvider;

/** Drives Bouncy Castle's classes, so it is loaded only in the worker. */
final class PgpSigner {
    private PgpSigner() {}

    static List<String> sign(SignJob job) throws IOException, PGPException {
        PGPSecretKey secret = signingKeyIn(job.key());
        PGPPrivateKey key;
        try {
            key = secret.extractPrivateKey(new BcPBESecretKeyDecryptorBuilder(new BcPGPDigestCalculatorProvider())
                    .build(job.passphrase().toCharArray()));
        } catch (PGPException e) {
            throw new BuildException(
                    "the signing key cannot be unlocked\nSet the property signingPassphrase to its passphrase.", e);
        }
        List<String> signatures = new ArrayList<>();
        for (Path file : job.files()) {
            signatures.add(signatureOf(file, secret.getPublicKey(), key));
        }
        return signatures;
    }

    /** The first key that may sign, and whose secret part is there. A CI server may have turned line breaks into {@code \n}. */
    private static PGPSecretKey signingKeyIn(String armored) {
        String advice = "\nGive the output of gpg --export-secret-keys --armor.";
        try (InputStream in = PGPUtil.getDecoderStream(
                new ByteArrayInputStream(armored.replace("\\n", "\n").getBytes(UTF_8)))) {
            for (PGPSecretKeyRing ring : new BcPGPSecretKeyRingCollection(in)) {
                for (PGPSecretKey key : ring) {
                    // A subkey is worth no more than the primary key that vouches for it.
                    if (isValid(ring.getPublicKey())
                            && key.isSigningKey()
                            && !key.isPrivateKeyEmpty()
                            && maySign(key.getPublicKey())) {
                        return key;
                    }
                }
            }
        } catch (IOException | PGPException e) {
            // The exception may quote the key.
            throw new BuildException("the signing key is not an ASCII-armored secret key" + advice);
        }
        throw new BuildException(
                "the signing key holds no secret key that may sign and has neither expired nor been revoked" + advice);
    }

    private static boolean maySign(PGPPublicKey key) {
        int flags = 0;
        for (Iterator<PGPSignature> all = key.getSignatures(); all.hasNext(); ) {
            PGPSignature signature = all.next();
            flags |= signature.hasSubpackets() ? signature.getHashedSubPackets().getKeyFlags() : 0;
        }
        return isValid(key) && (flags == 0 || (flags & KeyFlags.SIGN_DATA) != 0);
    }

    private static boolean isValid(PGPPublicKey key) {
        boolean expired = key.getValidSeconds() > 0
                && key.getCreationTime()
                        .toInstant()
                        .plusSeconds(key.getValidSeconds())
                        .isBefore(Instant.now());
        return !expired && !key.hasRevocation();
    }

    private static String signatureOf(Path file, PGPPublicKey known, PGPPrivateKey key)
            throws IOException, PGPException {
        PGPSignatureGenerator generator = new PGPSignatureGenerator(
                new BcPGPContentSignerBuilder(known.getAlgorithm(), HashAlgorithmTags.SHA512), known);
        generator.init(PGPSignature.BINARY_DOCUMENT, key);
        PGPSignatureSubpacketGenerator details = new PGPSignatureSubpacketGenerator();
        details.setIssuerFingerprint(false, known);
        generator.setHashedSubpackets(details.generate());
        try (InputStream in = Files.newInputStream(file)) {
            byte[] buffer = new byte[1 << 16];
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                generator.update(buffer, 0, read);
            }
        }
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        try (ArmoredOutputStream out =
                ArmoredOutputStream.builder().clearHeaders().build(text)) {
            generator.generate().encode(out);
        }
        return text.toString(UTF_8);
    }
}
