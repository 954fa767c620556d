package kit.quality.tools;

import com.google.common.base.Strings;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import kit.api.WorkerJob;

/** Formats files in a worker, and returns those that were not formatted. */
record FormatJob(List<Path> files, String style, boolean formatJavadoc, String encoding, boolean rewrite)
        implements WorkerJob<List<FormatJob.Finding>> {
    /** The formatters do not always settle in one pass. */
    private static final int MOST_PASSES = 5;

    /** The text starts with the line's number. */
    record Finding(Path file, String text, boolean isMendable) implements Serializable {}

    /** Gives a source's formatted text. */
    interface Tool {
        String format(String source) throws Exception;
    }

    @Override
    public List<Finding> run() throws IOException {
        Tool tool = style.equals("PALANTIR") ? new PalantirTool(formatJavadoc) : new GoogleTool(style, formatJavadoc);
        List<Finding> findings = new ArrayList<>();
        for (Path file : files) {
            examine(file, tool).ifPresent(findings::add);
        }
        return findings;
    }

    Optional<Finding> examine(Path file, Tool tool) throws IOException {
        Charset charset = Charset.forName(encoding);
        byte[] bytes = Files.readAllBytes(file);
        String before;
        String after;
        try {
            before = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            after = settled(before, tool);
        } catch (CharacterCodingException e) {
            return Optional.of(new Finding(file, "1: it is not valid " + encoding, false));
        } catch (Exception e) {
            String message = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
            return Optional.of(new Finding(file, message.matches("\\d+:.*") ? message : "1: " + e, false));
        }
        if (after.equals(before)) {
            return Optional.empty();
        }
        if (rewrite) {
            if (!Arrays.equals(bytes, Files.readAllBytes(file))) {
                return Optional.of(new Finding(file, "1: it was saved while it was being formatted", false));
            }
            Files.writeString(file, after, charset);
        }
        String same = Strings.commonPrefix(before, after);
        String line =
                after.substring(same.lastIndexOf('\n') + 1).lines().findFirst().orElse("");
        return Optional.of(new Finding(
                file,
                same.chars().filter(c -> c == '\n').count() + 1 + ": should be "
                        + (line.isBlank() ? "empty" : "'" + line + "'"),
                true));
    }

    private static String settled(String source, Tool tool) throws Exception {
        String text = source;
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            String next = tool.format(text);
            if (next.equals(text)) {
                return text;
            }
            text = next;
        }
        throw new IllegalStateException("1: the formatter changes it again each time");
    }
}
