package kit.jvm.testing;

/** What tests printed, with the middle left out if there is too much to keep. */
final class Printed {
    private static final int HALF = 256 * 1024;

    private final StringBuilder text = new StringBuilder(0);
    private long dropped;

    void add(String more) {
        text.append(more);
        if (text.length() > 3 * HALF) {
            dropped += text.length() - 2 * HALF;
            text.delete(HALF, text.length() - HALF);
        }
    }

    @Override
    public String toString() {
        return dropped == 0
                ? text.toString()
                : text.substring(0, HALF) + "\n[" + dropped + " characters left out]\n" + text.substring(HALF);
    }
}
