package kit.jvm.testing;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import kit.api.BuildException;

/** One of several parts of a test run, counted from 1. */
public record Shard(int index, int count) {
    public static Shard parse(String text) {
        Matcher parts = Pattern.compile("(\\d{1,6})/(\\d{1,6})").matcher(text);
        Shard shard = parts.matches()
                ? new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)))
                : new Shard(0, 0);
        if (shard.index < 1 || shard.index > shard.count) {
            throw new BuildException("'" + text + "' is not a shard\nWrite i/n with i from 1 to n, such as 2/4.");
        }
        return shard;
    }
}
