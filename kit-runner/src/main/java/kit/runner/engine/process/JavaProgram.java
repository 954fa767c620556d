package kit.runner.engine.process;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import kit.api.BuildException;
import kit.api.ExecResult;

/** All that is needed to start a Java program after its build has ended. Two are equal if they start the same way. */
public record JavaProgram(
        JavaCommand java,
        List<String> arguments,
        Path workingDir,
        Map<String, String> environment,
        boolean interactive,
        Set<Integer> expectedExitCodes) {
    public JavaProgram with(JavaCommand other) {
        return new JavaProgram(other, arguments, workingDir, environment, interactive, expectedExitCodes);
    }

    public String name() {
        return java.name();
    }

    /** Throws a {@link BuildException} unless the code counts as success. */
    public void checkExitCode(int code) {
        try {
            ProcessRunner.checked(expectedExitCodes, new ExecResult(code, "", ""), name(), "");
        } catch (BuildException e) {
            throw interactive ? new ProgramFailed(String.valueOf(e.getMessage()), code) : e;
        }
    }
}
