package dev.freshet.connectors.file.source;

import dev.freshet.api.option.Options;
import dev.freshet.api.source.SourceContext;
import dev.freshet.connectors.file.listing.FileWatch;
import dev.freshet.connectors.file.listing.InputFile;
import dev.freshet.connectors.file.listing.TableFiles;

/** Looks at a table's files, numbers those that are to be read, and notices those that changed or came too late. */
final class Arrivals {
    private static final String ROOT_KEY = SeenFiles.OTHER_PREFIX + "root";

    /** A change inside a local file does not show in its folder, so known files are looked at in turn. */
    private static final int LOCAL_FILES_PER_REVIEW = 1000;

    private static final int ROOM_FOR_FILES = 100_000;

    private final TableFiles files;
    private final SeenFiles seen;
    private final Notices notices;
    private final AgeLimit age;
    private final FileWatch watch;
    private final SeenFile.State firstState;

    Arrivals(SourceContext context, TableFiles files, SeenFiles seen, Notices notices) {
        Options options = context.table().options();
        this.files = files;
        this.seen = seen;
        this.notices = notices;
        age = new AgeLimit(options, context.ledger(), context.clock(), ROOM_FOR_FILES);
        watch = files.watch(seen::contains);
        firstState = options.get(SourceOptions.CLEAN_SOURCE) == SourceOptions.Cleaning.OFF
                ? SeenFile.State.TAKEN
                : SeenFile.State.TO_CLEAN;
        if (!files.root().equals(context.ledger().entries().get(ROOT_KEY))) {
            if (!options.get(SourceOptions.FILE_NAME_ONLY)) {
                keepOnlyThoseThatMoved();
            }
            if (seen.size() == 0) {
                age.startAfresh();
            }
            context.ledger().put(ROOT_KEY, files.root());
        }
    }

    /**
     * The table has a new path. Files that moved with it stay known, but one that merely has an old name must be
     * read. The numbers of those that are forgotten stay unused.
     */
    private void keepOnlyThoseThatMoved() {
        for (SeenFile known : seen.all()) {
            if (files.stat(known.path()).filter(known.file()::isSameAs).isEmpty()) {
                seen.forget(known);
            }
        }
    }

    /** Takes in the files that are new, and says whether there were any. */
    boolean takeNew() {
        InputFile newest = null;
        for (InputFile file : watch.look()) {
            if (age.mayBeForgotten(file) || seen.hasNamesake(file)) {
                continue;
            }
            if (age.isTooOld(file)) {
                seen.put(SeenFile.skipped(file));
                notices.add(Notice.Kind.TOO_OLD, files.nameOf(file.path()));
            } else {
                seen.take(file, firstState);
                newest = file;
            }
        }
        // Only now, so that files which arrive together are not measured against each other.
        if (newest != null) {
            age.advanceTo(newest);
        }
        age.makeRoom(seen);
        return newest != null;
    }

    /**
     * Compares known files with what is there now. Call it after {@link #takeNew}.
     *
     * @param planned the number of the first file that belongs to no batch yet
     */
    void review(long planned) {
        for (SeenFile known : seen.nextToReview(files.isRemote() ? Integer.MAX_VALUE : LOCAL_FILES_PER_REVIEW)) {
            InputFile current = watch.current(known.path()).orElse(null);
            if (current == null) {
                if (seen.isCommitted(known) && age.isTooOld(known.file())) {
                    seen.forget(known);
                }
            } else if (known.state() == SeenFile.State.SKIPPED) {
                if (!age.isTooOld(current) && current.size() > 0 && !seen.hasNamesake(current)) {
                    seen.take(current, firstState);
                }
            } else if (known.state() != SeenFile.State.CHANGED && !current.isSameAs(known.file())) {
                noteChange(known, current, planned);
            }
        }
    }

    private void noteChange(SeenFile known, InputFile current, long planned) {
        if (known.number() >= planned) {
            seen.put(new SeenFile(current, known.number(), known.state()));
        } else {
            seen.put(known.with(SeenFile.State.CHANGED));
            notices.add(Notice.Kind.CHANGED, files.nameOf(known.path()));
        }
    }
}
