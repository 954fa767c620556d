package kit.runner.storage.remote.grpc;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.protobuf.ByteString;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Server;
import io.grpc.ServerCall;
import io.grpc.ServerMethodDefinition;
import io.grpc.ServerServiceDefinition;
import io.grpc.Status;
import io.grpc.StatusException;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import kit.runner.storage.remote.grpc.generated.Api;

/** A server on loopback that demands what the specification does, keeps NativeLink's default time limit, and fails on request. Each action gives the same result. */
final class FakeServer implements AutoCloseable {
    static final int BATCH_LIMIT = 2000;

    final Map<Api.Digest, ByteString> store = new ConcurrentHashMap<>();
    final Map<Api.Digest, Api.Result> results = new ConcurrentHashMap<>();
    /** The methods that were called, by their last names. */
    final List<String> calls = new CopyOnWriteArrayList<>();
    /** What the next calls of a method end with, in place of their work. */
    final Map<String, Queue<Status>> faults = new ConcurrentHashMap<>();

    volatile Api.Result result = Api.Result.getDefaultInstance();
    volatile Api.Command command;
    volatile String token;
    volatile Runnable beforeExecuting = () -> {};
    /** Whether Execute only names the operation, and then stays silent. */
    volatile boolean hangs;

    private final Server server;

    private interface Work<Q, R> {
        void run(List<Q> requests, Consumer<R> reply) throws Exception;
    }

    FakeServer() throws IOException {
        NettyServerBuilder builder =
                NettyServerBuilder.forAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        Map<String, ServerServiceDefinition.Builder> services = new HashMap<>();
        for (ServerMethodDefinition<?, ?> method : methods()) {
            services.computeIfAbsent(method.getMethodDescriptor().getServiceName(), ServerServiceDefinition::builder)
                    .addMethod(method);
        }
        services.values().forEach(service -> builder.addService(service.build()));
        server = builder.build().start();
    }

    String url() {
        return "grpc://127.0.0.1:" + server.getPort();
    }

    void fail(String method, Status... statuses) {
        faults.put(method, new ConcurrentLinkedQueue<>(List.of(statuses)));
    }

    Api.Digest put(byte[] bytes) {
        store.put(Blobs.digest(bytes), ByteString.copyFrom(bytes));
        return Blobs.digest(bytes);
    }

    private List<ServerMethodDefinition<?, ?>> methods() {
        return List.of(
                on(
                        Methods.CAPABILITIES,
                        (asked, reply) -> reply.accept(Api.Capabilities.newBuilder()
                                .setCache(Api.CacheCapabilities.newBuilder()
                                        .addDigestFunctions(1)
                                        .setMaxBatchBytes(BATCH_LIMIT))
                                .setExecution(Api.ExecutionCapabilities.newBuilder()
                                        .setDigestFunction(1)
                                        .setEnabled(true))
                                .setLow(Api.Version.newBuilder().setMajor(2))
                                .setHigh(Api.Version.newBuilder().setMajor(2).setMinor(3))
                                .build())),
                on(
                        Methods.FIND_MISSING,
                        (asked, reply) -> reply.accept(Api.Digests.newBuilder()
                                .addAllDigests(asked.get(0).getDigestsList().stream()
                                        .filter(one -> !store.containsKey(one))
                                        .toList())
                                .build())),
                on(Methods.BATCH_UPDATE, (asked, reply) -> {
                    assertThat(asked.get(0).getSerializedSize()).isLessThanOrEqualTo(BATCH_LIMIT);
                    asked.get(0)
                            .getBlobsList()
                            .forEach(blob -> assertThat(put(blob.getData().toByteArray()))
                                    .isEqualTo(blob.getDigest()));
                    reply.accept(Api.BatchUpdateResponse.getDefaultInstance());
                }),
                on(
                        Methods.BATCH_READ,
                        (asked, reply) -> reply.accept(Api.BatchReadResponse.newBuilder()
                                .addAllBlobs(asked.get(0).getDigestsList().stream()
                                        .map(one -> Api.Blob.newBuilder()
                                                .setDigest(one)
                                                .setData(store.get(one))
                                                .build())
                                        .toList())
                                .build())),
                on(Methods.WRITE, (chunks, reply) -> reply.accept(write(chunks))),
                on(Methods.READ, (asked, reply) -> {
                    String[] parts = asked.get(0).getName().split("/");
                    assertThat(parts).startsWith("main", "blobs");
                    ByteString blob = get(
                            Api.Digest.newBuilder()
                                    .setHash(parts[2])
                                    .setSize(Long.parseLong(parts[3]))
                                    .build(),
                            Status.NOT_FOUND);
                    reply.accept(Api.ReadResponse.newBuilder().setData(blob).build());
                }),
                on(
                        Methods.GET_RESULT,
                        (asked, reply) -> reply.accept(
                                Optional.ofNullable(results.get(asked.get(0).getAction()))
                                        .orElseThrow(Status.NOT_FOUND::asException))),
                on(Methods.UPDATE_RESULT, (asked, reply) -> {
                    check(asked.get(0).getAction());
                    results.put(asked.get(0).getAction(), asked.get(0).getResult());
                    reply.accept(asked.get(0).getResult());
                }),
                on(Methods.EXECUTE, (asked, reply) -> execute(asked.get(0), reply)),
                on(Methods.WAIT, (asked, reply) -> reply.accept(done())),
                on(Methods.CANCEL, (asked, reply) -> reply.accept(Api.Name.getDefaultInstance())));
    }

    private Api.WriteResponse write(List<Api.WriteRequest> chunks) {
        ByteString whole = ByteString.EMPTY;
        for (Api.WriteRequest chunk : chunks) {
            assertThat(chunk.getOffset()).isEqualTo(whole.size());
            assertThat(chunk.getFinish()).isEqualTo(chunk.equals(Iterables.getLast(chunks)));
            whole = whole.concat(chunk.getData());
        }
        Api.Digest digest = put(whole.toByteArray());
        assertThat(chunks.get(0).getResource())
                .matches("main/uploads/[\\w-]{36}/blobs/" + digest.getHash() + "/" + digest.getSize());
        return Api.WriteResponse.newBuilder().setCommittedSize(whole.size()).build();
    }

    private void execute(Api.ExecuteRequest request, Consumer<Api.Operation> reply) throws Exception {
        assertThat(request.getInstance()).isEqualTo("main");
        beforeExecuting.run();
        Api.Action action = check(request.getAction());
        if (action.getTimeout().getSeconds() > 20 * 60) {
            throw Status.INVALID_ARGUMENT
                    .withDescription("the time limit is above 1200 seconds")
                    .asException();
        }
        reply.accept(Api.Operation.newBuilder().setName("operation").build());
        throwFault("during Execute");
        if (!hangs) {
            if (!action.getDoNotCache()) {
                results.put(request.getAction(), result);
            }
            reply.accept(done());
        }
    }

    private Api.Operation done() {
        return Api.Operation.newBuilder()
                .setName("operation")
                .setDone(true)
                .setResponse(Api.PackedResponse.newBuilder()
                        .setTypeUrl("type.googleapis.com/build.bazel.remote.execution.v2.ExecuteResponse")
                        .setValue(Api.ExecuteResponse.newBuilder().setResult(result)))
                .build();
    }

    private Api.Action check(Api.Digest digest) throws Exception {
        Api.Action action = Api.Action.parseFrom(get(digest, Status.FAILED_PRECONDITION));
        command = Api.Command.parseFrom(get(action.getCommand(), Status.FAILED_PRECONDITION));
        assertThat(command.getOutputPathsList()).isSorted();
        assertThat(Lists.transform(command.getEnvironmentList(), Api.Pair::getName))
                .isSorted();
        checkTree(action.getInputRoot());
        return action;
    }

    private void checkTree(Api.Digest digest) throws Exception {
        Api.Directory directory = Api.Directory.parseFrom(get(digest, Status.FAILED_PRECONDITION));
        Comparator<String> byCodePoints =
                Comparator.comparing(name -> name.codePoints().toArray(), Arrays::compare);
        assertThat(Lists.transform(directory.getFilesList(), Api.FileNode::getName))
                .isSortedAccordingTo(byCodePoints);
        assertThat(Lists.transform(directory.getDirectoriesList(), Api.DirectoryNode::getName))
                .isSortedAccordingTo(byCodePoints);
        for (Api.FileNode file : directory.getFilesList()) {
            get(file.getDigest(), Status.FAILED_PRECONDITION);
        }
        for (Api.DirectoryNode child : directory.getDirectoriesList()) {
            checkTree(child.getDigest());
        }
    }

    private ByteString get(Api.Digest digest, Status ifMissing) throws StatusException {
        return digest.getSize() == 0
                ? ByteString.EMPTY
                : Optional.ofNullable(store.get(digest)).orElseThrow(ifMissing::asException);
    }

    private void throwFault(String name) throws StatusException {
        Status fault = faults.getOrDefault(name, new ArrayDeque<>()).poll();
        if (fault != null) {
            throw fault.asException();
        }
    }

    private <Q, R> ServerMethodDefinition<Q, R> on(MethodDescriptor<Q, R> method, Work<Q, R> work) {
        return ServerMethodDefinition.create(method, (call, headers) -> {
            call.request(Integer.MAX_VALUE);
            List<Q> requests = new ArrayList<>();
            return new ServerCall.Listener<Q>() {
                @Override
                public void onMessage(Q request) {
                    requests.add(request);
                }

                @Override
                public void onHalfClose() {
                    answer(call, headers, requests, work);
                }
            };
        });
    }

    private <Q, R> void answer(ServerCall<Q, R> call, Metadata headers, List<Q> requests, Work<Q, R> work) {
        String name = call.getMethodDescriptor().getBareMethodName();
        calls.add(name);
        token = headers.get(Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER));
        try {
            assertThat(Api.RequestMetadata.parseFrom(headers.get(Methods.REQUEST_METADATA))
                            .getTool()
                            .getName())
                    .isEqualTo("kit");
            throwFault(name);
            call.sendHeaders(new Metadata());
            work.run(requests, call::sendMessage);
            if (!hangs || !name.equals("Execute")) {
                call.close(Status.OK, new Metadata());
            }
        } catch (StatusException e) {
            call.close(e.getStatus(), new Metadata());
        } catch (Exception | AssertionError e) {
            call.close(Status.INVALID_ARGUMENT.withDescription(e.toString()), new Metadata());
        }
    }

    @Override
    public void close() {
        server.shutdownNow();
    }
}
