package kit.runner.storage.http;

import java.io.IOException;

/** A server's reply that kit refuses although its status is no error. The message says what is wrong with it. */
public final class BadReply extends IOException {
    private static final long serialVersionUID = 1L;

    public BadReply(String finding) {
        super(finding);
    }
}
