-- Every named thing keeps its name as it was typed, and in lower case as name_key, by which it is found and listed.
-- Definitions are JSON in text columns: jsonb cannot hold the NUL character, which is a valid option value.
-- The uses column holds the ids of the connections, tables and views that a definition needs.

CREATE TABLE users (
    id       uuid PRIMARY KEY,
    name     text NOT NULL,
    name_key text COLLATE "C" NOT NULL UNIQUE,
    version  bigint NOT NULL,
    admin    boolean NOT NULL
);

CREATE TABLE tokens (
    id         uuid PRIMARY KEY,
    user_id    uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    name       text NOT NULL,
    name_key   text COLLATE "C" NOT NULL,
    version    bigint NOT NULL,
    sha256     bytea NOT NULL UNIQUE,
    created_at timestamptz NOT NULL,
    UNIQUE (user_id, name_key)
);

CREATE TABLE catalogs (
    id       uuid PRIMARY KEY,
    name     text NOT NULL,
    name_key text COLLATE "C" NOT NULL UNIQUE,
    version  bigint NOT NULL
);

CREATE TABLE members (
    id         uuid PRIMARY KEY,
    catalog_id uuid NOT NULL REFERENCES catalogs ON DELETE CASCADE,
    user_id    uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    role       text NOT NULL CHECK (role IN ('VIEWER', 'EDITOR', 'OWNER')),
    UNIQUE (catalog_id, user_id)
);

CREATE INDEX members_by_user ON members (user_id);

CREATE TABLE connections (
    id         uuid PRIMARY KEY,
    catalog_id uuid NOT NULL REFERENCES catalogs ON DELETE CASCADE,
    name       text NOT NULL,
    name_key   text COLLATE "C" NOT NULL,
    version    bigint NOT NULL,
    uses       uuid[] NOT NULL,
    definition text NOT NULL,
    secrets    bytea,
    UNIQUE (catalog_id, name_key)
);

-- Tables and views, which share one name space.
CREATE TABLE relations (
    id         uuid PRIMARY KEY,
    catalog_id uuid NOT NULL REFERENCES catalogs ON DELETE CASCADE,
    kind       text NOT NULL CHECK (kind IN ('table', 'view')),
    name       text NOT NULL,
    name_key   text COLLATE "C" NOT NULL,
    version    bigint NOT NULL,
    uses       uuid[] NOT NULL,
    definition text NOT NULL,
    columns    text NOT NULL,
    -- Whether a table's schema was worked out from its data.
    inferred   boolean,
    -- The folder that CACHE TABLE filled.
    cache      text,
    UNIQUE (catalog_id, name_key)
);

CREATE TABLE functions (
    id         uuid PRIMARY KEY,
    catalog_id uuid NOT NULL REFERENCES catalogs ON DELETE CASCADE,
    name       text NOT NULL,
    name_key   text COLLATE "C" NOT NULL,
    version    bigint NOT NULL,
    uses       uuid[] NOT NULL,
    definition text NOT NULL,
    UNIQUE (catalog_id, name_key)
);

-- The folders that were made for tables and caches, within their catalog's own.
CREATE TABLE table_folders (
    catalog_id uuid NOT NULL REFERENCES catalogs ON DELETE CASCADE,
    folder     text NOT NULL,
    -- Null while a table or a view names it.
    keep_until timestamptz,
    PRIMARY KEY (catalog_id, folder)
);

CREATE TABLE queries (
    id         uuid PRIMARY KEY,
    catalog_id uuid NOT NULL REFERENCES catalogs ON DELETE CASCADE,
    name       text NOT NULL,
    name_key   text COLLATE "C" NOT NULL,
    version    bigint NOT NULL,
    uses       uuid[] NOT NULL,
    -- The output columns and warnings, which change when a table that the query reads is replaced.
    analysis   text NOT NULL,
    -- Relative to the storage root where it lies inside it, so that the root can be moved.
    checkpoint text NOT NULL UNIQUE,
    UNIQUE (catalog_id, name_key)
);

CREATE TABLE query_versions (
    id         uuid PRIMARY KEY,
    query_id   uuid NOT NULL REFERENCES queries ON DELETE CASCADE,
    version    bigint NOT NULL,
    definition text NOT NULL,
    author     text NOT NULL,
    created_at timestamptz NOT NULL,
    UNIQUE (query_id, version)
);

-- One row for each table of format http. An append holds this row's lock until it commits, which numbers the entries
-- without gaps and in commit order.
CREATE TABLE row_logs (
    table_id      uuid PRIMARY KEY REFERENCES relations ON DELETE CASCADE,
    table_version bigint NOT NULL,
    first_entry   bigint NOT NULL DEFAULT 0,
    next_entry    bigint NOT NULL DEFAULT 0
) WITH (fillfactor = 20);

-- There is no foreign key: a table's entries are deleted after it, as leftovers.
CREATE TABLE row_log_entries (
    table_id        uuid NOT NULL,
    -- 0 for the log itself. Under a writer's stage wait the pieces of a batch that is not yet committed.
    stage           bigint NOT NULL DEFAULT 0,
    entry           bigint NOT NULL,
    format          smallint NOT NULL,
    row_count       integer NOT NULL,
    rows            bytea NOT NULL,
    idempotency_key text,
    request_sha256  bytea,
    created_at      timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (table_id, stage, entry)
);

-- Postgres's default compression is slower than the disk that it saves.
ALTER TABLE row_log_entries ALTER COLUMN rows SET STORAGE EXTERNAL;

CREATE UNIQUE INDEX row_log_entries_by_key ON row_log_entries (table_id, idempotency_key)
    WHERE idempotency_key IS NOT NULL;

-- One row for each checkpoint whose sink appends to a table. It outlives its query, as the checkpoint may.
CREATE TABLE row_log_writers (
    stage    bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    table_id uuid NOT NULL REFERENCES row_logs ON DELETE CASCADE,
    writer   uuid NOT NULL,
    -- The query and the epoch of the run that opened it last, and the last batch that was committed.
    query_id uuid NOT NULL,
    epoch    bigint NOT NULL,
    batch_id bigint NOT NULL DEFAULT -1,
    created_at timestamptz NOT NULL DEFAULT now(),
    UNIQUE (table_id, writer)
) WITH (fillfactor = 20);

-- The ids of deleted things whose folder, checkpoint or pushed rows may still be there.
CREATE TABLE leftovers (
    id         uuid PRIMARY KEY,
    deleted_at timestamptz NOT NULL DEFAULT now()
);
