package kit.maven.worker;

import java.io.File;

/** The generated POM. Plugins such as Checkstyle's take its parent for the project's directory, so it names that as its parent. */
final class PomFile extends File {
    private static final long serialVersionUID = 1L;

    private final File projectDir;

    PomFile(String path, File projectDir) {
        super(path);
        this.projectDir = projectDir;
    }

    @Override
    public File getParentFile() {
        return projectDir;
    }

    @Override
    public String getParent() {
        return projectDir.getPath();
    }

    @Override
    public File getAbsoluteFile() {
        return this;
    }
}
