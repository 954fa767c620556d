import kit.api.*;
import kit.tasks.Exec;

public class Build implements BuildScript {
    @Override
    public void configure(Project project) {
        var tasks = project.tasks();
        var install = tasks.register("install", Exec.class, t -> {
            t.commandLine("npm", "install", "--no-audit", "--no-fund", "--no-package-lock");
            t.inputs().file("package.json"); // With a lock file, add that too and use "npm ci".
            t.outputs().dir("node_modules").keepPrevious();
        });
        tasks.register("bundle", Exec.class, t -> {
            t.commandLine("node_modules/.bin/esbuild", "src/main.js", "--bundle", "--outfile=build/bundle.js");
            t.preparedBy(install);
            t.inputs().dir("src");
            t.outputs().file("build/bundle.js").cacheable();
        });
    }
}
