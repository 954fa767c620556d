/**
 * The client of Bazel's Remote Execution API, in terms that need no library. The code that speaks gRPC lies in {@code grpc},
 * and is loaded with gRPC's jars only when a build first uses a server.
 */
@NullMarked
package kit.runner.storage.remote;

import org.jspecify.annotations.NullMarked;
