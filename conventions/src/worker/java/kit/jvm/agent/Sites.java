package kit.jvm.agent;

import static kit.jvm.agent.Site.Value.FIRST_PARAMETER;
import static kit.jvm.agent.Site.Value.NONE;
import static kit.jvm.agent.Site.Value.PATH_FIELD;
import static kit.jvm.agent.Site.Value.RESULT;
import static kit.jvm.agent.Site.Value.SECOND_PARAMETER;
import static kit.jvm.agent.Site.Value.THIS;

import java.io.File;
import java.nio.file.FileSystems;
import java.nio.file.spi.FileSystemProvider;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Lists the JDK methods that kit patches, for Java 8 to 25. Many are private. A site names several methods where
 * versions differ, and patching fails unless at least one of them exists.
 */
final class Sites {
    private static final String PATH = "(Ljava/nio/file/Path;";
    private static final String STRING = "(Ljava/lang/String;";

    private final List<Site> all = new ArrayList<>();
    private List<String> classes = Collections.emptyList();

    private Sites() {}

    static List<Site> ofThisJvm() {
        Sites sites = new Sites();
        sites.addJavaIo();
        sites.addJavaNio();
        sites.addEnvironment();
        sites.in("java.lang.ProcessBuilder").add(Hook.PROCESS, "start(", THIS);
        sites.addThreadPools();
        sites.addClassLoading();
        return sites.all;
    }

    private void addJavaIo() {
        in("java.io.FileInputStream").add(Hook.READ, "open" + STRING, FIRST_PARAMETER);
        in("java.io.FileOutputStream").addWithOptions("open" + STRING + "Z");
        in("java.io.RandomAccessFile").addWithOptions("open" + STRING + "I");
        // A zip that is open already is not opened again.
        in("java.util.zip.ZipFile").add(Hook.READ, "<init>(Ljava/io/File;ILjava/nio/charset/Charset;", FIRST_PARAMETER);
        in("java.io.File");
        add(Hook.PROBE, "exists,isFile,isDirectory,canRead()", PATH_FIELD);
        add(Hook.INSPECT, "canExecute,canWrite()", PATH_FIELD);
        add(Hook.MEASURE, "length,lastModified(", PATH_FIELD);
        add(Hook.READ, "renameTo(", PATH_FIELD);
        add(Hook.LIST, "list,listFiles(", PATH_FIELD);
        add(Hook.CREATE_DIRECTORY, "mkdir()", PATH_FIELD);
        add(Hook.UPDATE, "createNewFile,setLastModified,setExecutable,setReadable,setWritable(", PATH_FIELD);
        add(Hook.DELETE, "delete,renameTo(", PATH_FIELD);
        add(Hook.WRITE, "renameTo(", FIRST_PARAMETER);
        all.add(new Site(Hook.WRITE, classes, "createTempFile(", RESULT, NONE, true));
    }

    private void addJavaNio() {
        in("java.nio.file.Files").add(Hook.MEASURE, "size,getLastModifiedTime" + PATH, FIRST_PARAMETER);
        add(
                Hook.INSPECT,
                "isExecutable,isWritable,getPosixFilePermissions,isSymbolicLink,readSymbolicLink" + PATH,
                FIRST_PARAMETER);
        add(Hook.UPDATE, "setLastModifiedTime,setPosixFilePermissions,setAttribute" + PATH, FIRST_PARAMETER);
        classes = new ArrayList<>();
        for (Class<?> type = FileSystems.getDefault().provider().getClass();
                type != FileSystemProvider.class;
                type = type.getSuperclass()) {
            classes.add(type.getName());
        }
        addWithOptions("newByteChannel,newFileChannel,newAsynchronousFileChannel" + PATH);
        add(Hook.READ, "newInputStream,copy,move" + PATH, FIRST_PARAMETER);
        add(Hook.LIST, "newDirectoryStream" + PATH, FIRST_PARAMETER);
        add(
                Hook.PROBE,
                "checkAccess,exists,isDirectory,isRegularFile,isReadable,readAttributes,readAttributesIfExists" + PATH,
                FIRST_PARAMETER);
        add(Hook.CREATE_DIRECTORY, "createDirectory" + PATH, FIRST_PARAMETER);
        add(Hook.DELETE, "move,delete,deleteIfExists" + PATH, FIRST_PARAMETER);
        add(Hook.WRITE, "createSymbolicLink,createLink" + PATH, FIRST_PARAMETER);
        add(Hook.READ, "createLink" + PATH, SECOND_PARAMETER);
        add(Hook.WRITE, "copy,move" + PATH, SECOND_PARAMETER);
    }

    private void addEnvironment() {
        if (File.separatorChar == '/') {
            in("java.lang.ProcessEnvironment$StringEnvironment");
        } else {
            in("java.lang.ProcessEnvironment").add(Hook.VARIABLE, "getenv" + STRING, FIRST_PARAMETER);
        }
        add(Hook.VARIABLE, "get,containsKey(Ljava/lang/Object;)", FIRST_PARAMETER);
    }

    private void addThreadPools() {
        in("java.util.concurrent.ThreadPoolExecutor").add(Hook.SUBMIT, "execute(", FIRST_PARAMETER);
        add(Hook.ASSIGN, "beforeExecute(", SECOND_PARAMETER);
        in("java.util.concurrent.ScheduledThreadPoolExecutor").add(Hook.SUBMIT, "delayedExecute(", FIRST_PARAMETER);
        in("java.util.concurrent.ForkJoinTask").add(Hook.ENTER_TASK, "doExec(", THIS);
        all.add(new Site(Hook.SUBMIT, classes, "<init>(", THIS, NONE, true));
        all.add(new Site(Hook.LEAVE_TASK, classes, "doExec(", NONE, NONE, true));
    }

    private void addClassLoading() {
        in("java.lang.Class").add(Hook.REFLECT, "forName" + STRING, FIRST_PARAMETER);
        add(Hook.REFLECT, "reflectionData()", THIS);
        add(Hook.REFLECT, "annotationData,getEnumConstantsShared,enumConstantDirectory()", THIS);
        in("java.lang.ClassNotFoundException").add(Hook.MISSING_CLASS, "<init>" + STRING, FIRST_PARAMETER);
        in("java.net.URLClassLoader").add(Hook.RESOURCE, "findResource,findResources" + STRING + ")", FIRST_PARAMETER);
        if (Modules.EXIST) {
            in("jdk.internal.loader.BuiltinClassLoader").add(Hook.REFLECT, "loadClassOrNull" + STRING, FIRST_PARAMETER);
            add(Hook.RESOURCE, "findResource,findResources" + STRING + ")", FIRST_PARAMETER);
            add(Hook.RESOURCE, "findResource,findResourceAsStream" + STRING + "Ljava/lang/String;)", SECOND_PARAMETER);
        } else {
            in("sun.misc.Launcher$AppClassLoader").add(Hook.REFLECT, "loadClass" + STRING, FIRST_PARAMETER);
        }
    }

    private Sites in(String className) {
        classes = Collections.singletonList(className);
        return this;
    }

    private void add(Hook hook, String methods, Site.Value value) {
        all.add(new Site(hook, classes, methods, value, NONE, false));
    }

    private void addWithOptions(String methods) {
        all.add(new Site(Hook.OPEN, classes, methods, FIRST_PARAMETER, SECOND_PARAMETER, false));
    }
}
