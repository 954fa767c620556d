package kit.tests.sharing;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jdi.Bootstrap;
import com.sun.jdi.StackFrame;
import com.sun.jdi.VirtualMachine;
import com.sun.jdi.connect.AttachingConnector;
import com.sun.jdi.connect.Connector;
import com.sun.jdi.event.BreakpointEvent;
import com.sun.jdi.event.ClassPrepareEvent;
import com.sun.jdi.event.Event;
import com.sun.jdi.event.EventSet;
import com.sun.jdi.request.ClassPrepareRequest;
import java.util.Map;
import kit.tests.harness.Running;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class DebugBuildTest {
    @RegisterExtension
    final Sandbox box = Sandbox.shared();

    @Test
    void aDebuggerStopsInBuildJavaAndSeesItsVariables() throws Exception {
        box.build("String word = \"seen\";\ntasks.register(\"go\"); // HERE");
        try (Running kit = box.start("run", "go", "--debug-build=0").awaitOutput(".\n")) {
            VirtualMachine vm =
                    attach(kit.output().replaceFirst("(?s).*waiting for a debugger on 127.0.0.1:(\\d+).*", "$1"));
            StackFrame frame = runTo(vm, Integer.parseInt(box.line("HERE").replace("Build.java:", "")));
            assertThat(frame.location().sourceName()).isEqualTo("Build.java");
            assertThat(frame.getValue(frame.visibleVariableByName("word"))).hasToString("\"seen\"");
            vm.dispose();
            kit.await().exits(0);
        }
    }

    @Test
    void aClientThatGivesUpLeavesNoWaitingProcess() {
        box.build("");
        try (Running kit = box.start("run", "--debug-build=0").awaitOutput("waiting for a debugger")) {
            ProcessHandle build = kit.process().children().findFirst().orElseThrow();
            kit.process().destroy();
            Sandbox.await("the build's process ends", () -> !Sandbox.isRunning(build));
        }
    }

    private static VirtualMachine attach(String port) throws Exception {
        AttachingConnector connector = Bootstrap.virtualMachineManager().attachingConnectors().stream()
                .filter(candidate -> candidate.name().endsWith("SocketAttach"))
                .findFirst()
                .orElseThrow();
        Map<String, Connector.Argument> arguments = connector.defaultArguments();
        arguments.get("hostname").setValue("127.0.0.1");
        arguments.get("port").setValue(port);
        return connector.attach(arguments);
    }

    private static StackFrame runTo(VirtualMachine vm, int line) throws Exception {
        ClassPrepareRequest loading = vm.eventRequestManager().createClassPrepareRequest();
        loading.addClassFilter("Build");
        loading.enable();
        while (true) {
            EventSet events = requireNonNull(vm.eventQueue().remove(90_000), "the build never reached the line");
            for (Event event : events) {
                if (event instanceof ClassPrepareEvent loaded) {
                    vm.eventRequestManager()
                            .createBreakpointRequest(
                                    loaded.referenceType().locationsOfLine(line).get(0))
                            .enable();
                } else if (event instanceof BreakpointEvent hit) {
                    return hit.thread().frame(0);
                }
            }
            events.resume();
        }
    }
}
