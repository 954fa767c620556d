/** The Remote Execution API on gRPC. Only {@code GrpcLoader} loads these classes. The messages are in {@code src/main/proto}. */
@NullMarked
package kit.runner.storage.remote.grpc;

import org.jspecify.annotations.NullMarked;
