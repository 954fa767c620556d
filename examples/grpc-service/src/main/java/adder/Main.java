package adder;

import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.util.stream.Stream;

/** Starts the service inside this process, and has it add the arguments. */
public final class Main {
    private static final class Service extends AdderGrpc.AdderImplBase {
        @Override
        public void add(Terms terms, StreamObserver<Sum> reply) {
            long sum = terms.getValuesList().stream().reduce(0L, Long::sum);
            reply.onNext(Sum.newBuilder().setValue(sum).build());
            reply.onCompleted();
        }
    }

    public static void main(String[] args) throws IOException {
        Server server = InProcessServerBuilder.forName("adder").addService(new Service()).build().start();
        ManagedChannel channel = InProcessChannelBuilder.forName("adder").build();
        Terms terms = Terms.newBuilder().addAllValues(Stream.of(args).map(Long::valueOf).toList()).build();
        System.out.println(AdderGrpc.newBlockingStub(channel).add(terms).getValue());
        channel.shutdown();
        server.shutdown();
    }
}
