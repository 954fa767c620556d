package kit.api;

/** Anything that stands for files: a file collection, a tree, or tasks, which stand for their outputs. */
public interface FileSource extends TaskSource {}
