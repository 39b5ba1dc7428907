-- One row for each life of a runner process. A name passes to the process that registered under it last.
CREATE TABLE runners (
    session       uuid PRIMARY KEY,
    name          text COLLATE "C" NOT NULL,
    url           text NOT NULL,
    cores         integer NOT NULL,
    standing      text NOT NULL CHECK (standing IN ('ACTIVE', 'LEAVING', 'REPLACED')),
    registered_at timestamptz NOT NULL,
    -- The lease on all of this runner's runs counts from here.
    renewed_at    timestamptz NOT NULL
);

CREATE UNIQUE INDEX runners_by_name ON runners (name) WHERE standing <> 'REPLACED';

-- The desired and the observed state of each query that has ever been started.
CREATE TABLE query_lifecycles (
    query_id     uuid PRIMARY KEY REFERENCES queries ON DELETE CASCADE,
    desired      text NOT NULL,
    state        text NOT NULL,
    -- Set while the query waits for a run: the earliest time for the next one.
    due_at       timestamptz,
    -- While outside systems fail its runs: since when, how many runs, and how the last one failed.
    outage_since timestamptz,
    failures     integer NOT NULL,
    outage_cause text,
    crashes      integer NOT NULL,
    failure      text,
    start_failed boolean NOT NULL,
    -- The latest run, and its epoch.
    run_id       uuid,
    epoch        bigint NOT NULL DEFAULT 0
);

CREATE INDEX query_lifecycles_waiting ON query_lifecycles (due_at) WHERE due_at IS NOT NULL;

CREATE TABLE runs (
    id            uuid PRIMARY KEY,
    query_id      uuid NOT NULL REFERENCES queries ON DELETE CASCADE,
    epoch         bigint NOT NULL,
    session       uuid NOT NULL,
    runner        text NOT NULL,
    goal          text NOT NULL,
    -- What the runner was handed: the version of the query, and the tables of pushed rows that it may read and write.
    query_version bigint,
    row_logs      uuid[] NOT NULL DEFAULT '{}',
    written_logs  uuid[] NOT NULL DEFAULT '{}',
    -- The sequence number of the last report stored.
    reported      bigint NOT NULL DEFAULT 0,
    proven        boolean NOT NULL DEFAULT false,
    assigned_at   timestamptz NOT NULL,
    started_at    timestamptz,
    ended_at      timestamptz,
    cause         text,
    failure       text,
    UNIQUE (query_id, epoch)
);

CREATE UNIQUE INDEX runs_one_active ON runs (query_id) WHERE ended_at IS NULL;
CREATE INDEX runs_by_session ON runs (session) WHERE ended_at IS NULL;

-- Events are added under one lock, so their ids are in commit order and a stream can resume after any of them.
CREATE TABLE query_events (
    id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    query_id   uuid NOT NULL REFERENCES queries ON DELETE CASCADE,
    catalog_id uuid NOT NULL,
    type       text NOT NULL,
    event      text NOT NULL
);

CREATE INDEX query_events_by_query ON query_events (query_id, type, id);
CREATE INDEX query_events_by_catalog ON query_events (catalog_id, id);

CREATE TABLE query_rejects (
    id           bigint GENERATED ALWAYS AS IDENTITY,
    query_id     uuid NOT NULL REFERENCES queries ON DELETE CASCADE,
    -- A replay has the same id and processing time. A new checkpoint gives the id again, but at another time.
    batch_id     bigint NOT NULL,
    batch_millis bigint NOT NULL,
    place        integer NOT NULL,
    reject       text NOT NULL,
    PRIMARY KEY (query_id, id),
    UNIQUE (query_id, batch_id, batch_millis, place)
);
