package kit.runner.resolve.maven;

import java.io.IOException;

/** A server's reply that kit refuses although its status is no error. The message says what is wrong with it. */
final class BadReply extends IOException {
    private static final long serialVersionUID = 1L;

    BadReply(String finding) {
        super(finding);
    }
}
