package kit.runner.storage.cache;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import kit.api.Condition;
import kit.api.Logger;
import kit.runner.client.settings.Quantity;
import kit.runner.client.settings.UsageException;
import kit.runner.storage.remote.RemoteConnection;
import kit.runner.storage.remote.RemoteSettings;
import kit.runner.storage.snapshot.Hash;
import org.jspecify.annotations.Nullable;

/** The local cache with the shared one behind it, for one build. */
public final class BuildCache {
    public static final String URL = "kit.cache.url";

    private final LocalCache local;
    private final @Nullable CacheBehind shared;
    /** Null unless this build pushes to the shared cache. */
    private final @Nullable ExecutorService uploads;

    private final Logger logger;
    private final Set<String> warned = ConcurrentHashMap.newKeySet();
    private final Map<Hash, List<List<String>>> sharedVariants = new ConcurrentHashMap<>();
    private volatile boolean grown;

    /** The connection is that to the remote execution servers, if the build has any. */
    public BuildCache(Map<String, String> settings, boolean offline, @Nullable RemoteConnection remote, Logger logger) {
        this(new LocalCache(settings), settings, offline, remote, logger);
    }

    BuildCache(
            LocalCache local,
            Map<String, String> settings,
            boolean offline,
            @Nullable RemoteConnection remote,
            Logger logger) {
        this.logger = logger;
        this.local = local;
        String url = settings.getOrDefault(URL, "").strip();
        shared = url.isEmpty() || offline ? null : connect(url, settings, remote);
        uploads = shared != null && Quantity.flag(settings, "kit.cache.push", false)
                ? Executors.newFixedThreadPool(
                        2,
                        new ThreadFactoryBuilder()
                                .setNameFormat("kit-upload")
                                .setDaemon(true)
                                .build())
                : null;
    }

    private CacheBehind connect(String url, Map<String, String> settings, @Nullable RemoteConnection remote) {
        if (RemoteSettings.namesServer(url)) {
            if (remote == null
                    || remote.settings().servers().stream()
                            .noneMatch(server -> url.replaceFirst("/$", "").equals(server.toString()))) {
                throw new UsageException("A grpc address in " + URL + " must be in " + RemoteSettings.URL
                        + " too, whose connection it uses.");
            }
            return new RemoteCache(remote, message -> warnOnce("shared", message));
        }
        CacheClient server = new CacheClient(url, settings);
        server.plainTextWarning().ifPresent(logger::warn);
        return new SharedCache(server, message -> warnOnce("shared", message));
    }

    /**
     * The entry for the key that meets the condition, verified and open; or null.
     *
     * @param stateOf hashes observed inputs as they are now
     */
    public @Nullable Entry load(Hash key, Function<List<String>, Hash> stateOf, Predicate<Manifest> fits) {
        Set<Hash> tried = new HashSet<>();
        for (boolean here : shared == null ? List.of(true) : List.of(true, false)) {
            List<List<String>> variants = new ArrayList<>();
            Predicate<Manifest> isResult = manifest -> {
                variants.addAll(Variants.in(manifest));
                return variants.isEmpty() && fits.test(manifest);
            };
            Entry entry = here ? find(key, isResult) : download(key, isResult);
            if (!here) {
                // What this build pushes must not make the server forget the variants of other machines.
                sharedVariants.put(key, variants);
            }
            for (int i = 0; entry == null && i < variants.size(); i++) {
                Hash variant = Variants.keyOf(key, stateOf.apply(variants.get(i)));
                entry = tried.add(variant) ? loadVariant(key, variant, fits) : null;
            }
            if (entry != null) {
                return entry;
            }
        }
        return null;
    }

    private @Nullable Entry loadVariant(Hash key, Hash variant, Predicate<Manifest> fits) {
        Entry entry = find(variant, fits);
        entry = entry == null ? download(variant, fits) : entry;
        if (entry != null) {
            addToIndex(key, entry.manifest().discovered());
        }
        return entry;
    }

    private @Nullable Entry find(Hash key, Predicate<Manifest> fits) {
        Entry entry = local.fileOf(key).toFile().exists() ? open(local.fileOf(key), key, fits, "local") : null;
        if (entry != null) {
            local.markUsed(key);
        }
        return entry;
    }

    private @Nullable Entry download(Hash key, Predicate<Manifest> fits) {
        CacheBehind from = shared;
        boolean kept = from != null
                && add(key, partial -> {
                    try (Entry entry = from.fetch(key, partial) ? open(partial, key, fits, "shared") : null) {
                        return entry != null;
                    }
                });
        return kept ? open(local.fileOf(key), key, manifest -> true, "local") : null;
    }

    private @Nullable Entry open(Path file, Hash key, Predicate<Manifest> fits, String source) {
        try {
            Entry entry = Entry.open(file, key);
            if (fits.test(entry.manifest())) {
                return entry;
            }
            entry.close();
        } catch (Entry.Unusable e) {
            warnOnce(source, "an entry in the " + source + " cache " + e.getMessage() + ". Its task runs instead.");
            file.toFile().delete();
        } catch (IOException e) {
            // A file that is gone was pruned by another build just now.
            if (file.toFile().exists()) {
                warnOnce(source, "an entry in the " + source + " cache cannot be read: " + e.getMessage());
            }
        }
        return null;
    }

    /** Forgets an entry that could not be unpacked. */
    public void discard(Hash key, Exception cause) {
        warnOnce(
                "local",
                "an entry in the cache "
                        + (cause instanceof Entry.Unusable
                                ? cause.getMessage()
                                : "could not be unpacked: " + cause.getMessage())
                        + ". Its task runs instead.");
        local.fileOf(key).toFile().delete();
    }

    /** The manifest's files lie below the roots, one for each output. An entry that no build would accept is left out. */
    public void store(Manifest manifest, List<Path> roots) {
        Optional<String> refusal = manifest.refusal();
        if (refusal.isPresent()) {
            logger.info("The outputs in " + roots + " are not cached, since " + refusal.get() + ".");
            return;
        }
        boolean observed = !manifest.discovered().isEmpty();
        Manifest result =
                observed ? manifest.withKey(Variants.keyOf(manifest.key(), manifest.discoveredHash())) : manifest;
        if (put(result, roots)) {
            push(
                    observed && addToIndex(manifest.key(), manifest.discovered())
                            ? List.of(result.key(), manifest.key())
                            : List.of(result.key()));
        }
    }

    private boolean put(Manifest manifest, List<Path> roots) {
        return add(manifest.key(), partial -> {
            Entry.write(partial, manifest, roots);
            return true;
        });
    }

    /**
     * Puts this set of observed inputs first in the key's index. Returns whether the local cache now has that index.
     */
    private boolean addToIndex(Hash key, List<String> names) {
        List<List<String>> known = new ArrayList<>();
        find(key, manifest -> {
            known.addAll(Variants.in(manifest));
            return false;
        });
        Manifest index =
                Variants.index(key, List.of(List.of(names), known, sharedVariants.getOrDefault(key, List.of())));
        if (Variants.in(index).equals(known)) {
            local.markUsed(key);
            return true;
        }
        return put(index, List.of());
    }

    /** In order, so that no one finds an index before the result that it leads to. */
    private void push(List<Hash> keys) {
        CacheBehind target = shared;
        if (target != null && uploads != null) {
            uploads.execute(() -> keys.forEach(key -> {
                // Another build may have pruned it by now.
                if (Files.exists(local.fileOf(key))) {
                    target.push(key, local.fileOf(key));
                }
            }));
        }
    }

    /** Adds a cache entry. {@code source} writes it to a temporary file, and returns whether to keep it. */
    private boolean add(Hash key, Condition<Path> source) {
        Path partial = null;
        try {
            partial = local.partialFor(key);
            if (!source.test(partial)) {
                return false;
            }
            local.commit(partial, key);
            grown = true;
            return true;
        } catch (Exception e) {
            warnOnce("local", "the cache in " + local.dir() + " could not take an entry: " + e.getMessage());
            return false;
        } finally {
            if (partial != null) {
                partial.toFile().delete();
            }
        }
    }

    private void warnOnce(String source, String message) {
        if (!Thread.currentThread().isInterrupted() && warned.add(source)) {
            logger.warn(message);
        }
    }

    /** Finishes the uploads, and keeps the local cache within its size. */
    public void close(boolean cancelled) {
        if (uploads != null) {
            finish(uploads, cancelled);
        }
        if (shared != null) {
            shared.close();
        }
        try {
            if (grown) {
                local.keepBounded();
            }
        } catch (IOException | UncheckedIOException e) {
            warnOnce("local", "the cache in " + local.dir() + " could not be pruned: " + e.getMessage());
        }
    }

    /** Waits for the uploads, each of which has its deadline, unless the build was cancelled. */
    private static void finish(ExecutorService uploads, boolean cancelled) {
        uploads.shutdown();
        try {
            if (!cancelled) {
                uploads.awaitTermination(1, TimeUnit.DAYS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            uploads.shutdownNow();
        }
    }
}
