package kit.runner.storage.remote.grpc;

import com.google.protobuf.MessageLite;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.MethodDescriptor.MethodType;
import io.grpc.protobuf.lite.ProtoLiteUtils;
import kit.runner.storage.remote.grpc.generated.Api;

/** The calls that kit makes. */
final class Methods {
    private static final String API = "build.bazel.remote.execution.v2.";
    private static final String STORE = API + "ContentAddressableStorage/";

    static final MethodDescriptor<Api.Name, Api.Capabilities> CAPABILITIES = of(
            API + "Capabilities/GetCapabilities",
            MethodType.UNARY,
            Api.Name.getDefaultInstance(),
            Api.Capabilities.getDefaultInstance());
    static final MethodDescriptor<Api.Digests, Api.Digests> FIND_MISSING = of(
            STORE + "FindMissingBlobs",
            MethodType.UNARY,
            Api.Digests.getDefaultInstance(),
            Api.Digests.getDefaultInstance());
    static final MethodDescriptor<Api.BatchUpdateRequest, Api.BatchUpdateResponse> BATCH_UPDATE = of(
            STORE + "BatchUpdateBlobs",
            MethodType.UNARY,
            Api.BatchUpdateRequest.getDefaultInstance(),
            Api.BatchUpdateResponse.getDefaultInstance());
    static final MethodDescriptor<Api.Digests, Api.BatchReadResponse> BATCH_READ = of(
            STORE + "BatchReadBlobs",
            MethodType.UNARY,
            Api.Digests.getDefaultInstance(),
            Api.BatchReadResponse.getDefaultInstance());
    static final MethodDescriptor<Api.Name, Api.ReadResponse> READ = of(
            "google.bytestream.ByteStream/Read",
            MethodType.SERVER_STREAMING,
            Api.Name.getDefaultInstance(),
            Api.ReadResponse.getDefaultInstance());
    static final MethodDescriptor<Api.WriteRequest, Api.WriteResponse> WRITE = of(
            "google.bytestream.ByteStream/Write",
            MethodType.CLIENT_STREAMING,
            Api.WriteRequest.getDefaultInstance(),
            Api.WriteResponse.getDefaultInstance());
    static final MethodDescriptor<Api.ResultRequest, Api.Result> GET_RESULT = of(
            API + "ActionCache/GetActionResult",
            MethodType.UNARY,
            Api.ResultRequest.getDefaultInstance(),
            Api.Result.getDefaultInstance());
    static final MethodDescriptor<Api.ResultRequest, Api.Result> UPDATE_RESULT = of(
            API + "ActionCache/UpdateActionResult",
            MethodType.UNARY,
            Api.ResultRequest.getDefaultInstance(),
            Api.Result.getDefaultInstance());
    static final MethodDescriptor<Api.ExecuteRequest, Api.Operation> EXECUTE = of(
            API + "Execution/Execute",
            MethodType.SERVER_STREAMING,
            Api.ExecuteRequest.getDefaultInstance(),
            Api.Operation.getDefaultInstance());
    static final MethodDescriptor<Api.Name, Api.Operation> WAIT = of(
            API + "Execution/WaitExecution",
            MethodType.SERVER_STREAMING,
            Api.Name.getDefaultInstance(),
            Api.Operation.getDefaultInstance());
    static final MethodDescriptor<Api.Name, Api.Name> CANCEL = of(
            "google.longrunning.Operations/CancelOperation",
            MethodType.UNARY,
            Api.Name.getDefaultInstance(),
            Api.Name.getDefaultInstance());

    static final Metadata.Key<byte[]> REQUEST_METADATA =
            Metadata.Key.of(API + "requestmetadata-bin", Metadata.BINARY_BYTE_MARSHALLER);

    private Methods() {}

    private static <Q extends MessageLite, R extends MessageLite> MethodDescriptor<Q, R> of(
            String name, MethodType type, Q request, R response) {
        return MethodDescriptor.newBuilder(ProtoLiteUtils.marshaller(request), ProtoLiteUtils.marshaller(response))
                .setFullMethodName(name)
                .setType(type)
                .build();
    }
}
