package kit.runner.resolve.data;

import org.jspecify.annotations.Nullable;

/** A logger that can also show what is under way, in lines that are redrawn in place. */
public interface ActivityDisplay {
    /** Whether lines can be redrawn in place, and the user wants to see progress. */
    boolean isLive();

    /** Shows the text as the state of one activity, such as a download. Null ends the activity. */
    void activity(Object key, @Nullable String text);
}
