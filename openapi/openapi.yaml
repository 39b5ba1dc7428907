---
openapi: 3.1.0
components:
  schemas:
    Accepted:
      description: "The answer to a push, given once its rows are durable."
      type: object
      required:
      - accepted
      properties:
        accepted:
          type: integer
          format: int32
          description: The number of rows in the request.
    BuiltInFunction:
      description: "A built-in function or operator, under one of its names."
      type: object
      required:
      - name
      - kind
      - signatures
      - description
      - example
      - result
      properties:
        name:
          type: string
          examples:
          - upper
        kind:
          type: string
          examples:
          - scalar
        signatures:
          type: array
          items:
            type: string
        description:
          type: string
        example:
          type: string
          description: "A call, or a whole query, that uses it."
        result:
          type: string
          description: What the example gives.
    Catalog:
      description: "The unit of sharing. It holds connections, tables, views, queries\
        \ and files."
      type: object
      required:
      - name
      - role
      properties:
        name:
          type: string
        role:
          type: string
          description: The caller's role.
          enum:
          - viewer
          - editor
          - owner
    CatalogSpec:
      description: Asks for a catalog.
      type: object
      properties:
        name:
          type: string
          examples:
          - sales
    Column:
      type: object
      required:
      - name
      - type
      properties:
        name:
          type: string
        type:
          type: string
          examples:
          - "array<decimal(10,2)>"
    Connection:
      description: "A way to an outside system. Of its secrets, only the names are\
        \ shown."
      type: object
      required:
      - name
      - type
      - options
      - secretNames
      properties:
        name:
          type: string
        type:
          type: string
        options:
          type: object
          additionalProperties:
            type: string
        secretNames:
          type: array
          items:
            type: string
    ConnectionReport:
      description: The answer to a test of a connection that works.
      type: object
      required:
      - detail
      properties:
        detail:
          type: string
          description: What answered.
    ConnectionSpec:
      description: "Defines a way to an outside system, for the tables and sinks of\
        \ one catalog."
      type: object
      properties:
        name:
          type: string
          examples:
          - bus
        type:
          type: string
          examples:
          - kafka
          - filesystem
          - jdbc
        options:
          type: object
          additionalProperties:
            type: string
        secrets:
          type: object
          additionalProperties:
            type: string
          description: "Never shown again. Left out of a replacement, the stored secrets\
            \ are kept."
      required:
      - type
    DropDuplicates:
      description: Keeps only the first row of each key.
      type: object
      properties:
        columns:
          type: array
          items:
            type: string
          description: "The key. By default, all columns."
        withinWatermark:
          type: boolean
          description: Whether a key is forgotten once the watermark is its delay
            past the key's first row.
    FileEntry:
      description: A file or a folder in a catalog's own folder.
      type: object
      required:
      - name
      - path
      - directory
      - size
      - modifiedAt
      properties:
        name:
          type: string
        path:
          type: string
          description: Relative to the catalog's folder.
        directory:
          type: boolean
        size:
          type: integer
          format: int64
          description: In bytes; 0 for a folder.
        modifiedAt:
          type: string
          $ref: "#/components/schemas/Instant"
    HostedQuery:
      type: object
      properties:
        catalog:
          type: string
        name:
          type: string
        id:
          $ref: "#/components/schemas/UUID"
        runId:
          $ref: "#/components/schemas/UUID"
        state:
          $ref: "#/components/schemas/QueryState"
    Instant:
      type: string
      format: date-time
      examples:
      - 2022-03-10T16:15:50Z
    IssuedToken:
      description: "A new token, with the secret to send as `Authorization: Bearer\
        \ TOKEN`."
      type: object
      required:
      - name
      - token
      properties:
        name:
          type: string
        token:
          type: string
    Item:
      description: Something that an outside system holds.
      type: object
      required:
      - name
      - kind
      properties:
        name:
          type: string
          description: "Names it in a table's options, or as the `parent` of a listing."
        kind:
          type: string
          enum:
          - topic
          - folder
          - file
          - schema
          - table
          - view
        size:
          type:
          - integer
          - "null"
          format: int64
          description: "A file's bytes, or a topic's partitions."
    ListenerEvent:
      type: object
      required:
      - type
      - id
      - runId
      - name
      - timestamp
      properties:
        type:
          $ref: "#/components/schemas/ListenerEventType"
        id:
          description: The query's id.
          type: string
          $ref: "#/components/schemas/UUID"
        runId:
          $ref: "#/components/schemas/UUID"
        name:
          type: string
        timestamp:
          type: string
        progress:
          description: Only in a `progress` event.
          type: object
          $ref: "#/components/schemas/StreamingQueryProgress"
        exception:
          type:
          - string
          - "null"
          description: "In a `terminated` event, the cause if the run failed."
        errorClassOnException:
          type:
          - string
          - "null"
    ListenerEventType:
      type: string
      enum:
      - started
      - progress
      - idle
      - terminated
    LiveQuery:
      type: object
      properties:
        runId:
          $ref: "#/components/schemas/UUID"
        state:
          $ref: "#/components/schemas/QueryState"
        status:
          $ref: "#/components/schemas/QueryStatus"
        lastProgress:
          $ref: "#/components/schemas/StreamingQueryProgress"
        exception:
          $ref: "#/components/schemas/QueryFailure"
    Member:
      description: A user's role in a catalog.
      type: object
      properties:
        name:
          type: string
          description: The user's name.
        role:
          type: string
          enum:
          - viewer
          - editor
          - owner
      required:
      - role
    Node:
      type: object
      properties:
        id:
          type: integer
          format: int32
        name:
          type: string
        detail:
          type: string
        inputs:
          type: array
          items:
            type: integer
            format: int32
        counters:
          type: object
          additionalProperties:
            type: integer
            format: int64
    Output:
      type: object
      required:
      - batches
      properties:
        batches:
          type: array
          items:
            $ref: "#/components/schemas/OutputBatch"
    OutputBatch:
      type: object
      required:
      - batchId
      - numRows
      - truncated
      - rows
      properties:
        batchId:
          type: integer
          format: int64
        numRows:
          type: integer
          format: int64
          description: All the rows that the sink was given.
        truncated:
          type: boolean
          description: Whether `rows` holds only the first of them.
        rows:
          type: array
          items:
            type: object
    PageBuiltInFunction:
      type: object
      required:
      - items
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/BuiltInFunction"
        next:
          type:
          - string
          - "null"
          description: "The `cursor` of the next page, or null on the last."
    PageCatalogDescription:
      type: object
      required:
      - items
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/Catalog"
        next:
          type:
          - string
          - "null"
          description: "The `cursor` of the next page, or null on the last."
    PageConnectionDescription:
      type: object
      required:
      - items
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/Connection"
        next:
          type:
          - string
          - "null"
          description: "The `cursor` of the next page, or null on the last."
    PageFileEntry:
      type: object
      required:
      - items
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/FileEntry"
        next:
          type:
          - string
          - "null"
          description: "The `cursor` of the next page, or null on the last."
    PageFunctionSpec:
      type: object
      required:
      - items
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/StoredFunction"
        next:
          type:
          - string
          - "null"
          description: "The `cursor` of the next page, or null on the last."
    PageItemDescription:
      type: object
      required:
      - items
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/Item"
        next:
          type:
          - string
          - "null"
          description: "The `cursor` of the next page, or null on the last."
    PageListenerEvent:
      type: object
      required:
      - items
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/ListenerEvent"
        next:
          type:
          - string
          - "null"
          description: "The `cursor` of the next page, or null on the last."
    PageMember:
      type: object
      required:
      - items
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/Member"
        next:
          type:
          - string
          - "null"
          description: "The `cursor` of the next page, or null on the last."
    PageQueryDescription:
      type: object
      required:
      - items
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/Query"
        next:
          type:
          - string
          - "null"
          description: "The `cursor` of the next page, or null on the last."
    PageRejectDescription:
      type: object
      required:
      - items
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/Reject"
        next:
          type:
          - string
          - "null"
          description: "The `cursor` of the next page, or null on the last."
    PageRunDescription:
      type: object
      required:
      - items
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/Run"
        next:
          type:
          - string
          - "null"
          description: "The `cursor` of the next page, or null on the last."
    PageRunnerDescription:
      type: object
      required:
      - items
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/Runner"
        next:
          type:
          - string
          - "null"
          description: "The `cursor` of the next page, or null on the last."
    PageStreamingQueryProgress:
      type: object
      required:
      - items
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/StreamingQueryProgress"
        next:
          type:
          - string
          - "null"
          description: "The `cursor` of the next page, or null on the last."
    PageTableDescription:
      type: object
      required:
      - items
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/Table"
        next:
          type:
          - string
          - "null"
          description: "The `cursor` of the next page, or null on the last."
    PageToken:
      type: object
      required:
      - items
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/Token"
        next:
          type:
          - string
          - "null"
          description: "The `cursor` of the next page, or null on the last."
    PageUser:
      type: object
      required:
      - items
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/User"
        next:
          type:
          - string
          - "null"
          description: "The `cursor` of the next page, or null on the last."
    PageViewDescription:
      type: object
      required:
      - items
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/View"
        next:
          type:
          - string
          - "null"
          description: "The `cursor` of the next page, or null on the last."
    Parameter:
      type: object
      description: A parameter of a stored function.
      required:
      - name
      - type
      properties:
        name:
          type: string
          examples:
          - celsius
        type:
          type: string
          examples:
          - double
        default:
          type:
          - string
          - "null"
          description: The expression that stands in for an argument that is left
            out.
    PlanReport:
      type: object
      properties:
        text:
          type: string
        operators:
          type: array
          items:
            $ref: "#/components/schemas/Node"
    Problem:
      description: "An error, as in RFC 9457."
      type: object
      required:
      - type
      - title
      - status
      - code
      - detail
      properties:
        type:
          type: string
        title:
          type: string
          description: The name of the HTTP status.
        status:
          type: integer
          format: int32
        code:
          type: string
          description: "Stable: Spark's error class where there is one."
        detail:
          type: string
          description: The cause and the remedy.
        line:
          type: integer
          format: int32
          description: "In the SQL text, from 1."
        column:
          type: integer
          format: int32
          description: "In the SQL text, from 1."
    Query:
      description: "A query's definition, and how it is doing."
      type: object
      required:
      - id
      - name
      - version
      - sql
      - outputMode
      - trigger
      - sink
      - engine
      - conf
      - columns
      - warnings
      - state
      - status
      properties:
        id:
          description: Kept across restarts and edits.
          type: string
          $ref: "#/components/schemas/UUID"
        name:
          type: string
        version:
          type: integer
          format: int64
          description: "Counts the edits, from 1."
        sql:
          type: string
        outputMode:
          type: string
          enum:
          - append
          - update
          - complete
        trigger:
          $ref: "#/components/schemas/Trigger"
        sink:
          $ref: "#/components/schemas/Sink"
        rejectTable:
          type:
          - string
          - "null"
        engine:
          type: string
        checkpointLocation:
          type:
          - string
          - "null"
          description: Null where the platform manages it.
        checkpointConnection:
          type:
          - string
          - "null"
        conf:
          type: object
          additionalProperties:
            type: string
        columns:
          type: array
          items:
            $ref: "#/components/schemas/Column"
        warnings:
          type: array
          items:
            type: string
        runId:
          description: Of the latest run.
          type:
          - string
          - "null"
          anyOf:
          - $ref: "#/components/schemas/UUID"
          - type: "null"
        state:
          $ref: "#/components/schemas/QueryState"
        status:
          $ref: "#/components/schemas/QueryStatus"
        lastProgress:
          anyOf:
          - $ref: "#/components/schemas/StreamingQueryProgress"
          - type: "null"
        exception:
          anyOf:
          - $ref: "#/components/schemas/QueryFailure"
          - type: "null"
    QueryFailure:
      type: object
      description: Why a run failed.
      required:
      - code
      - message
      properties:
        code:
          type: string
        message:
          type: string
    QuerySpec:
      description: Defines a streaming query.
      type: object
      properties:
        name:
          type: string
          examples:
          - per_url
        sql:
          type: string
          examples:
          - "SELECT url, count(*) AS n FROM clicks GROUP BY url"
        outputMode:
          type: string
          description: "By default, `append`."
          enum:
          - append
          - update
          - complete
        trigger:
          $ref: "#/components/schemas/Trigger"
        sink:
          $ref: "#/components/schemas/Sink"
        rejectTable:
          type: string
          description: A table of format `http` that takes a row for every record
            that cannot be decoded.
        engine:
          type: string
          enum:
          - native
        checkpointLocation:
          type: string
          description: "By default, a folder that the platform manages."
        checkpointConnection:
          type: string
          description: The filesystem connection to which `checkpointLocation` is
            relative.
        conf:
          type: object
          additionalProperties:
            type: string
      required:
      - sql
    QueryState:
      type: string
      enum:
      - stopped
      - starting
      - running
      - stopping
      - restarting
      - finished
      - failed
    QueryStatus:
      type: object
      description: What a query is doing at this moment.
      required:
      - message
      - isDataAvailable
      - isTriggerActive
      properties:
        message:
          type: string
        isDataAvailable:
          type: boolean
        isTriggerActive:
          type: boolean
        waiting:
          description: Only while an outside system holds the query up.
          type: object
          $ref: "#/components/schemas/Waiting"
    Reject:
      type: object
      required:
      - reason
      - record
      - truncated
      - tableName
      - origin
      - detail
      - batchId
      - rejectedAt
      properties:
        reason:
          type: string
          enum:
          - malformed
          - late
          - future
          - error
        record:
          type: string
          description: "The record as text, or its beginning if it is long."
        raw:
          type:
          - string
          - "null"
          description: "The record's bytes in Base64, if it has bytes."
          format: byte
        truncated:
          type: boolean
          description: Whether the record is longer than `raw`.
        tableName:
          type: string
          description: The table that it was read for.
        origin:
          type: string
          description: "Where it came from: a file and line, or a partition and offset."
        detail:
          type: string
        batchId:
          type: integer
          format: int64
        rejectedAt:
          type: string
          description: The batch's processing time.
          format: date-time
    Run:
      type: object
      required:
      - runId
      - epoch
      - runner
      - assignedAt
      properties:
        runId:
          $ref: "#/components/schemas/UUID"
        epoch:
          type: integer
          format: int64
          description: "Grows with each run, and fences out the earlier ones."
        runner:
          type: string
        version:
          type:
          - integer
          - "null"
          format: int64
          description: The version of the query that it ran.
        assignedAt:
          type: string
          $ref: "#/components/schemas/Instant"
        startedAt:
          description: "Null if it has not started, or could not."
          type:
          - string
          - "null"
          anyOf:
          - $ref: "#/components/schemas/Instant"
          - type: "null"
        endedAt:
          type:
          - string
          - "null"
          anyOf:
          - $ref: "#/components/schemas/Instant"
          - type: "null"
        cause:
          type:
          - string
          - "null"
          enum:
          - stopped
          - finished
          - failed
          - runner_shutdown
          - runner_lost
        exception:
          anyOf:
          - $ref: "#/components/schemas/QueryFailure"
          - type: "null"
    Runner:
      type: object
      required:
      - name
      - state
      - cores
      - load
      - registeredAt
      - lastSeenAt
      - queries
      properties:
        name:
          type: string
        state:
          type: string
          enum:
          - live
          - leaving
          - silent
        cores:
          type: integer
          format: int32
        load:
          type: number
          format: double
          description: Its queries for each core.
        registeredAt:
          type: string
          $ref: "#/components/schemas/Instant"
        lastSeenAt:
          type: string
          $ref: "#/components/schemas/Instant"
        queries:
          type: array
          items:
            $ref: "#/components/schemas/HostedQuery"
    Sink:
      type: object
      description: "Where a query's output goes. By default, to the runner's memory."
      required:
      - format
      properties:
        format:
          type: string
          examples:
          - memory
          - kafka
          - json
        connection:
          type:
          - string
          - "null"
        options:
          type: object
          additionalProperties:
            type: string
        partitionBy:
          type: array
          items:
            type: string
    SinkProgress:
      type: object
      properties:
        description:
          type: string
        numOutputRows:
          type: integer
          format: int64
    SourceProgress:
      type: object
      properties:
        description:
          type: string
        startOffset: {}
        endOffset: {}
        latestOffset: {}
        numInputRows:
          type: integer
          format: int64
        numRejectedRows:
          type: integer
          format: int64
        inputRowsPerSecond:
          type: number
          format: double
        processedRowsPerSecond:
          type: number
          format: double
        metrics:
          type: object
          additionalProperties:
            type: string
    StateOperatorProgress:
      type: object
      properties:
        operatorName:
          type: string
        numRowsTotal:
          type: integer
          format: int64
        numRowsUpdated:
          type: integer
          format: int64
        allUpdatesTimeMs:
          type: integer
          format: int64
        numRowsRemoved:
          type: integer
          format: int64
        allRemovalsTimeMs:
          type: integer
          format: int64
        commitTimeMs:
          type: integer
          format: int64
        memoryUsedBytes:
          type: integer
          format: int64
        numRowsDroppedByWatermark:
          type: integer
          format: int64
        numShufflePartitions:
          type: integer
          format: int64
        numStateStoreInstances:
          type: integer
          format: int64
        customMetrics:
          type: object
          additionalProperties:
            type: integer
            format: int64
    StatementResult:
      description: The result of a statement.
      type: object
      required:
      - columns
      - rows
      - truncated
      properties:
        columns:
          type: array
          items:
            $ref: "#/components/schemas/Column"
        rows:
          type: array
          items:
            type: object
            additionalProperties: {}
        truncated:
          type: boolean
          description: "Whether rows were left out, past `maxRows` or 32 MiB."
    StatementSpec:
      description: A statement to run once.
      type: object
      required:
      - sql
      properties:
        sql:
          type: string
          examples:
          - "SELECT url, count(*) AS n FROM clicks GROUP BY url"
        conf:
          type: object
          additionalProperties:
            type: string
        args:
          description: "An object with the value of each `:name`, or an array with\
            \ that of each `?`."
        maxRows:
          type: integer
          format: int64
          minimum: 0
          description: "The most rows to return. For JSON 100,000 by default, and\
            \ 1,000,000 at most."
        timeout:
          type: string
          description: "By default 45 seconds for JSON, and 10 minutes otherwise.\
            \ At most 1 hour."
          examples:
          - 5 minutes
    StoredFunction:
      description: A function that is written in SQL.
      type: object
      properties:
        name:
          type: string
          examples:
          - fahrenheit
        parameters:
          type: array
          items:
            $ref: "#/components/schemas/Parameter"
        returns:
          type: string
          description: "The type of its result. By default, that of the body."
          examples:
          - double
        body:
          type: string
          examples:
          - celsius * 1.8 + 32
        comment:
          type:
          - string
          - "null"
      required:
      - body
    StreamingQueryProgress:
      type: object
      properties:
        id:
          $ref: "#/components/schemas/UUID"
        runId:
          $ref: "#/components/schemas/UUID"
        name:
          type: string
        timestamp:
          type: string
        batchId:
          type: integer
          format: int64
        batchDuration:
          type: integer
          format: int64
        numInputRows:
          type: integer
          format: int64
        inputRowsPerSecond:
          type: number
          format: double
        processedRowsPerSecond:
          type: number
          format: double
        durationMs:
          type: object
          additionalProperties:
            type: integer
            format: int64
        eventTime:
          type: object
          additionalProperties:
            type: string
        stateOperators:
          type: array
          items:
            $ref: "#/components/schemas/StateOperatorProgress"
        sources:
          type: array
          items:
            $ref: "#/components/schemas/SourceProgress"
        sink:
          $ref: "#/components/schemas/SinkProgress"
    Table:
      description: "A table's definition, and all its columns, those that its source\
        \ provides included."
      type: object
      required:
      - name
      - format
      - options
      - static
      - partitionBy
      - columns
      properties:
        name:
          type: string
        format:
          type: string
        connection:
          type:
          - string
          - "null"
        options:
          type: object
          additionalProperties:
            type: string
        schema:
          type:
          - string
          - "null"
        static:
          type: boolean
        watermark:
          anyOf:
          - $ref: "#/components/schemas/Watermark"
          - type: "null"
        dropDuplicates:
          anyOf:
          - $ref: "#/components/schemas/DropDuplicates"
          - type: "null"
        refreshInterval:
          type:
          - string
          - "null"
        partitionBy:
          type: array
          items:
            type: string
        comment:
          type:
          - string
          - "null"
        columns:
          type: array
          items:
            $ref: "#/components/schemas/Column"
    TablePreview:
      description: The columns and first rows that a table would have.
      type: object
      required:
      - schema
      - columns
      - rows
      - rejects
      properties:
        schema:
          type: string
          description: "The columns as DDL, for a table's `schema`."
        columns:
          type: array
          items:
            $ref: "#/components/schemas/Column"
        rows:
          type: array
          items:
            type: object
        rejects:
          type: array
          items:
            $ref: "#/components/schemas/Unread"
          description: Records among the first that gave no row.
    TableSpec:
      description: Defines a table.
      type: object
      properties:
        name:
          type: string
          examples:
          - clicks
        format:
          type: string
          examples:
          - http
          - kafka
          - json
        connection:
          type: string
        options:
          type: object
          additionalProperties:
            type: string
        schema:
          type: string
          description: "The columns, as DDL."
          examples:
          - "id STRING, ts TIMESTAMP"
        static:
          type: boolean
          description: "Whether a query reads it whole, at its start, instead of as\
            \ a stream."
        watermark:
          $ref: "#/components/schemas/Watermark"
        dropDuplicates:
          $ref: "#/components/schemas/DropDuplicates"
        refreshInterval:
          type: string
          description: "For a static table: how often a running query reads it again."
          examples:
          - 5 minutes
        partitionBy:
          type: array
          items:
            type: string
          description: "For a table of files: the columns that name the folders into\
            \ which INSERT writes."
        comment:
          type: string
      required:
      - format
    Token:
      description: A bearer token. Its secret is never shown again after its creation.
      type: object
      required:
      - name
      - createdAt
      properties:
        name:
          type: string
        createdAt:
          type: string
          $ref: "#/components/schemas/Instant"
    TokenSpec:
      description: Asks for a new token.
      type: object
      required:
      - name
      properties:
        name:
          type: string
          examples:
          - laptop
    Trigger:
      type: object
      description: "When a query runs a batch. By default, as soon as there is data."
      required:
      - type
      properties:
        type:
          type: string
          enum:
          - processingTime
          - once
          - availableNow
          - continuous
        interval:
          type: string
          description: "For `processingTime`: at most one batch in this time. For\
            \ `continuous`: the time between checkpoints, by default 1 second."
          examples:
          - 2 seconds
    UUID:
      type: string
      format: uuid
      pattern: "[a-fA-F0-9]{8}-[a-fA-F0-9]{4}-[a-fA-F0-9]{4}-[a-fA-F0-9]{4}-[a-fA-F0-9]{12}"
    Unread:
      type: object
      properties:
        record:
          type: string
        origin:
          type: string
        detail:
          type: string
    User:
      description: Someone who may call the API.
      type: object
      properties:
        name:
          type: string
          examples:
          - ada
        admin:
          type: boolean
          description: "An administrator owns every catalog, and may name hosts and\
            \ absolute paths."
    View:
      description: "A view's definition, and the columns that it gives."
      type: object
      required:
      - name
      - sql
      - columns
      properties:
        name:
          type: string
        sql:
          type: string
        watermark:
          anyOf:
          - $ref: "#/components/schemas/Watermark"
          - type: "null"
        dropDuplicates:
          anyOf:
          - $ref: "#/components/schemas/DropDuplicates"
          - type: "null"
        comment:
          type:
          - string
          - "null"
        columns:
          type: array
          items:
            $ref: "#/components/schemas/Column"
    ViewSpec:
      description: Defines a view.
      type: object
      properties:
        name:
          type: string
          examples:
          - recent
        sql:
          type: string
          examples:
          - "SELECT id, ts FROM clicks"
        watermark:
          $ref: "#/components/schemas/Watermark"
        dropDuplicates:
          $ref: "#/components/schemas/DropDuplicates"
        comment:
          type: string
      required:
      - sql
    Waiting:
      type: object
      description: What a query waits for.
      required:
      - cause
      - since
      - failedTries
      properties:
        cause:
          type: string
          description: "What does not answer, or how the last try failed."
        since:
          type: string
          $ref: "#/components/schemas/Instant"
        failedTries:
          type: integer
          format: int32
          description: The tries that have failed in a row.
        nextTryAt:
          description: Null while a try is under way.
          type:
          - string
          - "null"
          anyOf:
          - $ref: "#/components/schemas/Instant"
          - type: "null"
    Watermark:
      type: object
      description: "Names the event time, and says how late a row may arrive."
      required:
      - column
      - delay
      properties:
        column:
          type: string
          examples:
          - ts
        delay:
          type: string
          examples:
          - 10 minutes
  responses:
    Problem:
      description: "The request was refused, or failed"
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
  securitySchemes:
    token:
      type: http
      scheme: bearer
info:
  description: Streaming SQL as a service.
  title: Freshet
  version: "1"
servers:
- url: /
security:
- token: []
tags:
- name: Catalogs
- name: Connections
- name: Discovery
- name: Files
- name: Functions
- name: Queries
- name: Runners
- name: SQL
- name: Tables
- name: Users
- name: Views
paths:
  /api/v1/catalogs:
    get:
      summary: List the catalogs that the caller can see
      operationId: listCatalogs
      tags:
      - Catalogs
      parameters:
      - description: The `next` of the page before.
        name: cursor
        in: query
        schema:
          type: string
      - description: The most items on a page.
        schema:
          maximum: 1000
          minimum: 1
          type: integer
        name: limit
        in: query
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageCatalogDescription"
        default:
          $ref: "#/components/responses/Problem"
    post:
      summary: "Create a catalog, owned by the caller"
      operationId: createCatalog
      tags:
      - Catalogs
      parameters:
      - description: "Makes every check, but keeps nothing."
        name: dryRun
        in: query
        schema:
          type: boolean
      - description: The ETag that it must still have.
        name: If-Match
        in: header
        schema:
          type: string
      - description: '`*` if it must not exist.'
        name: If-None-Match
        in: header
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/CatalogSpec"
        required: true
      responses:
        "200":
          description: Nothing new was created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Catalog"
        "201":
          description: Created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Catalog"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/catalogs/{catalog}:
    put:
      summary: "Create a catalog, unless it exists"
      operationId: putCatalog
      tags:
      - Catalogs
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - description: "Makes every check, but keeps nothing."
        name: dryRun
        in: query
        schema:
          type: boolean
      - description: The ETag that it must still have.
        name: If-Match
        in: header
        schema:
          type: string
      - description: '`*` if it must not exist.'
        name: If-None-Match
        in: header
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/CatalogSpec"
        required: true
      responses:
        "200":
          description: Nothing new was created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Catalog"
        "201":
          description: Created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Catalog"
        default:
          $ref: "#/components/responses/Problem"
    get:
      summary: Read a catalog
      operationId: getCatalog
      tags:
      - Catalogs
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Catalog"
        default:
          $ref: "#/components/responses/Problem"
    delete:
      summary: Delete a catalog
      operationId: deleteCatalog
      tags:
      - Catalogs
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - description: "Also deletes all that needs it, and stops the queries among\
          \ that."
        name: cascade
        in: query
        schema:
          type: boolean
      - description: The ETag that it must still have.
        name: If-Match
        in: header
        schema:
          type: string
      responses:
        "204":
          description: No Content
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/catalogs/{catalog}/connections:
    get:
      summary: List a catalog's connections
      operationId: listConnections
      tags:
      - Connections
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - description: The `next` of the page before.
        name: cursor
        in: query
        schema:
          type: string
      - description: The most items on a page.
        schema:
          maximum: 1000
          minimum: 1
          type: integer
        name: limit
        in: query
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageConnectionDescription"
        default:
          $ref: "#/components/responses/Problem"
    post:
      summary: Create a connection
      operationId: createConnection
      tags:
      - Connections
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - description: "Makes every check, but keeps nothing."
        name: dryRun
        in: query
        schema:
          type: boolean
      - description: The ETag that it must still have.
        name: If-Match
        in: header
        schema:
          type: string
      - description: '`*` if it must not exist.'
        name: If-None-Match
        in: header
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ConnectionSpec"
        required: true
      responses:
        "200":
          description: Nothing new was created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Connection"
        "201":
          description: Created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Connection"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/catalogs/{catalog}/connections/{connection}:
    put:
      summary: Create or replace a connection
      operationId: putConnection
      tags:
      - Connections
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - name: connection
        in: path
        required: true
        schema:
          type: string
      - description: "Makes every check, but keeps nothing."
        name: dryRun
        in: query
        schema:
          type: boolean
      - description: The ETag that it must still have.
        name: If-Match
        in: header
        schema:
          type: string
      - description: '`*` if it must not exist.'
        name: If-None-Match
        in: header
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ConnectionSpec"
        required: true
      responses:
        "200":
          description: Nothing new was created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Connection"
        "201":
          description: Created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Connection"
        default:
          $ref: "#/components/responses/Problem"
    get:
      summary: Read a connection
      operationId: getConnection
      tags:
      - Connections
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - name: connection
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Connection"
        default:
          $ref: "#/components/responses/Problem"
    delete:
      summary: Delete a connection
      operationId: deleteConnection
      tags:
      - Connections
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - name: connection
        in: path
        required: true
        schema:
          type: string
      - description: "Also deletes all that needs it, and stops the queries among\
          \ that."
        name: cascade
        in: query
        schema:
          type: boolean
      - description: The ETag that it must still have.
        name: If-Match
        in: header
        schema:
          type: string
      responses:
        "204":
          description: No Content
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/catalogs/{catalog}/connections/{connection}/items:
    get:
      summary: "List a connection's topics, folders or tables"
      operationId: listConnectionItems
      tags:
      - Connections
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - name: connection
        in: path
        required: true
        schema:
          type: string
      - description: The `next` of the page before.
        name: cursor
        in: query
        schema:
          type: string
      - description: The most items on a page.
        schema:
          maximum: 1000
          minimum: 1
          type: integer
        name: limit
        in: query
      - description: "The folder or schema to look into. By default, the top."
        name: parent
        in: query
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageItemDescription"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/catalogs/{catalog}/connections/{connection}/test:
    post:
      summary: Reach a connection's system and log in
      operationId: testConnection
      tags:
      - Connections
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - name: connection
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ConnectionReport"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/catalogs/{catalog}/discovery/connection:
    post:
      summary: Test a connection without storing it
      operationId: testConnectionDraft
      tags:
      - Discovery
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ConnectionSpec"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ConnectionReport"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/catalogs/{catalog}/discovery/table:
    post:
      summary: "Infer a table's schema and read its first rows, without storing it"
      operationId: previewTable
      tags:
      - Discovery
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - description: The most rows to show.
        schema:
          maximum: 1000
          minimum: 0
          type: integer
          default: "20"
        name: rows
        in: query
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/TableSpec"
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TablePreview"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/catalogs/{catalog}/events:
    get:
      summary: "List the recent listener events of all a catalog's queries, oldest\
        \ first"
      description: "With `Accept: text/event-stream` the answer stays open, has one\
        \ server-sent event for each item, and resumes after `Last-Event-ID`."
      operationId: listCatalogEvents
      tags:
      - Queries
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - description: The `next` of the page before.
        name: cursor
        in: query
        schema:
          type: string
      - description: The most items on a page.
        schema:
          maximum: 1000
          minimum: 1
          type: integer
        name: limit
        in: query
      - name: Last-Event-ID
        in: header
        description: "For a stream, the `id` of the last event received."
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageListenerEvent"
            text/event-stream:
              schema:
                type: string
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/catalogs/{catalog}/files:
    get:
      summary: List the top of a catalog's own folder
      operationId: listFiles
      tags:
      - Files
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - description: The `next` of the page before.
        name: cursor
        in: query
        schema:
          type: string
      - description: The most items on a page.
        schema:
          maximum: 1000
          minimum: 1
          type: integer
        name: limit
        in: query
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageFileEntry"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/catalogs/{catalog}/files/{path}:
    put:
      summary: "Upload a file, which appears whole or not at all"
      operationId: putFile
      tags:
      - Files
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - name: path
        in: path
        required: true
        schema:
          type: string
          pattern: .+
      - name: If-Match
        in: header
        schema:
          type: string
      - name: If-None-Match
        in: header
        schema:
          type: string
      requestBody:
        content:
          application/octet-stream:
            schema:
              format: binary
              type: string
        required: true
      responses:
        "200":
          description: Nothing new was created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/FileEntry"
        "201":
          description: Created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/FileEntry"
        default:
          $ref: "#/components/responses/Problem"
    get:
      summary: "Download a file, or list a folder"
      operationId: getFile
      tags:
      - Files
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - name: path
        in: path
        required: true
        schema:
          type: string
          pattern: .+
      - description: The `next` of the page before.
        name: cursor
        in: query
        schema:
          type: string
      - description: The most items on a page.
        schema:
          maximum: 1000
          minimum: 1
          type: integer
        name: limit
        in: query
      responses:
        "200":
          description: "A file's bytes, or a folder's entries"
          content:
            application/octet-stream:
              schema:
                format: binary
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/PageFileEntry"
        default:
          $ref: "#/components/responses/Problem"
    delete:
      summary: Delete a file or a folder
      operationId: deleteFile
      tags:
      - Files
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - name: path
        in: path
        required: true
        schema:
          type: string
          pattern: .+
      - description: "Also deletes all that needs it, and stops the queries among\
          \ that."
        name: cascade
        in: query
        schema:
          type: boolean
      - description: The ETag that it must still have.
        name: If-Match
        in: header
        schema:
          type: string
      responses:
        "204":
          description: No Content
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/catalogs/{catalog}/functions:
    get:
      summary: List a catalog's stored functions
      operationId: listFunctions
      tags:
      - Functions
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - description: The `next` of the page before.
        name: cursor
        in: query
        schema:
          type: string
      - description: The most items on a page.
        schema:
          maximum: 1000
          minimum: 1
          type: integer
        name: limit
        in: query
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageFunctionSpec"
        default:
          $ref: "#/components/responses/Problem"
    post:
      summary: Create a stored function
      operationId: createFunction
      tags:
      - Functions
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - description: "Makes every check, but keeps nothing."
        name: dryRun
        in: query
        schema:
          type: boolean
      - description: The ETag that it must still have.
        name: If-Match
        in: header
        schema:
          type: string
      - description: '`*` if it must not exist.'
        name: If-None-Match
        in: header
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/StoredFunction"
        required: true
      responses:
        "200":
          description: Nothing new was created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/StoredFunction"
        "201":
          description: Created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/StoredFunction"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/catalogs/{catalog}/functions/{function}:
    put:
      summary: Create or replace a stored function
      operationId: putFunction
      tags:
      - Functions
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - name: function
        in: path
        required: true
        schema:
          type: string
      - description: "Makes every check, but keeps nothing."
        name: dryRun
        in: query
        schema:
          type: boolean
      - description: The ETag that it must still have.
        name: If-Match
        in: header
        schema:
          type: string
      - description: '`*` if it must not exist.'
        name: If-None-Match
        in: header
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/StoredFunction"
        required: true
      responses:
        "200":
          description: Nothing new was created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/StoredFunction"
        "201":
          description: Created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/StoredFunction"
        default:
          $ref: "#/components/responses/Problem"
    get:
      summary: Read a stored function
      operationId: getFunction
      tags:
      - Functions
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - name: function
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/StoredFunction"
        default:
          $ref: "#/components/responses/Problem"
    delete:
      summary: Delete a stored function
      operationId: deleteFunction
      tags:
      - Functions
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - name: function
        in: path
        required: true
        schema:
          type: string
      - description: "Also deletes all that needs it, and stops the queries among\
          \ that."
        name: cascade
        in: query
        schema:
          type: boolean
      - description: The ETag that it must still have.
        name: If-Match
        in: header
        schema:
          type: string
      responses:
        "204":
          description: No Content
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/catalogs/{catalog}/members:
    get:
      summary: List a catalog's members
      operationId: listMembers
      tags:
      - Catalogs
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - description: The `next` of the page before.
        name: cursor
        in: query
        schema:
          type: string
      - description: The most items on a page.
        schema:
          maximum: 1000
          minimum: 1
          type: integer
        name: limit
        in: query
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageMember"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/catalogs/{catalog}/members/{user}:
    put:
      summary: Give a user a role in a catalog
      operationId: putMember
      tags:
      - Catalogs
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - name: user
        in: path
        required: true
        schema:
          type: string
      - description: "Makes every check, but keeps nothing."
        name: dryRun
        in: query
        schema:
          type: boolean
      - description: The ETag that it must still have.
        name: If-Match
        in: header
        schema:
          type: string
      - description: '`*` if it must not exist.'
        name: If-None-Match
        in: header
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Member"
        required: true
      responses:
        "200":
          description: Nothing new was created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Member"
        "201":
          description: Created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Member"
        default:
          $ref: "#/components/responses/Problem"
    get:
      summary: Read a member's role
      operationId: getMember
      tags:
      - Catalogs
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - name: user
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Member"
        default:
          $ref: "#/components/responses/Problem"
    delete:
      summary: Remove a member from a catalog
      operationId: deleteMember
      tags:
      - Catalogs
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - name: user
        in: path
        required: true
        schema:
          type: string
      - description: "Also deletes all that needs it, and stops the queries among\
          \ that."
        name: cascade
        in: query
        schema:
          type: boolean
      - description: The ETag that it must still have.
        name: If-Match
        in: header
        schema:
          type: string
      responses:
        "204":
          description: No Content
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/catalogs/{catalog}/queries:
    get:
      summary: List a catalog's queries
      operationId: listQueries
      tags:
      - Queries
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - description: The `next` of the page before.
        name: cursor
        in: query
        schema:
          type: string
      - description: The most items on a page.
        schema:
          maximum: 1000
          minimum: 1
          type: integer
        name: limit
        in: query
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageQueryDescription"
        default:
          $ref: "#/components/responses/Problem"
    post:
      summary: "Create a query, which starts out stopped"
      operationId: createQuery
      tags:
      - Queries
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - description: "Makes every check, but keeps nothing."
        name: dryRun
        in: query
        schema:
          type: boolean
      - description: The ETag that it must still have.
        name: If-Match
        in: header
        schema:
          type: string
      - description: '`*` if it must not exist.'
        name: If-None-Match
        in: header
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/QuerySpec"
        required: true
      responses:
        "200":
          description: Nothing new was created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Query"
        "201":
          description: Created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Query"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/catalogs/{catalog}/queries/{query}:
    put:
      summary: Create or edit a query; a running one restarts on the new version
      operationId: putQuery
      tags:
      - Queries
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - name: query
        in: path
        required: true
        schema:
          type: string
      - description: "Makes every check, but keeps nothing."
        name: dryRun
        in: query
        schema:
          type: boolean
      - description: The ETag that it must still have.
        name: If-Match
        in: header
        schema:
          type: string
      - description: '`*` if it must not exist.'
        name: If-None-Match
        in: header
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/QuerySpec"
        required: true
      responses:
        "200":
          description: Nothing new was created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Query"
        "201":
          description: Created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Query"
        default:
          $ref: "#/components/responses/Problem"
    get:
      summary: Read a query and how it is doing
      operationId: getQuery
      tags:
      - Queries
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - name: query
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Query"
        default:
          $ref: "#/components/responses/Problem"
    delete:
      summary: "Stop and delete a query, with its managed checkpoint"
      operationId: deleteQuery
      tags:
      - Queries
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - name: query
        in: path
        required: true
        schema:
          type: string
      - description: "Also deletes all that needs it, and stops the queries among\
          \ that."
        name: cascade
        in: query
        schema:
          type: boolean
      - description: The ETag that it must still have.
        name: If-Match
        in: header
        schema:
          type: string
      responses:
        "204":
          description: No Content
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/catalogs/{catalog}/queries/{query}/await:
    post:
      summary: "Read a query once it has ended, or the time is up"
      operationId: awaitQuery
      tags:
      - Queries
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - name: query
        in: path
        required: true
        schema:
          type: string
      - description: "How long to wait, such as `60s` or `5 minutes`."
        name: timeout
        in: query
        schema:
          type: string
          default: 60s
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Query"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/catalogs/{catalog}/queries/{query}/events:
    get:
      summary: "List a query's recent listener events, oldest first"
      description: "With `Accept: text/event-stream` the answer stays open, has one\
        \ server-sent event for each item, and resumes after `Last-Event-ID`."
      operationId: listEvents
      tags:
      - Queries
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - name: query
        in: path
        required: true
        schema:
          type: string
      - description: The `next` of the page before.
        name: cursor
        in: query
        schema:
          type: string
      - description: The most items on a page.
        schema:
          maximum: 1000
          minimum: 1
          type: integer
        name: limit
        in: query
      - name: Last-Event-ID
        in: header
        description: "For a stream, the `id` of the last event received."
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageListenerEvent"
            text/event-stream:
              schema:
                type: string
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/catalogs/{catalog}/queries/{query}/flush:
    post:
      summary: Answer once all that has arrived is committed
      operationId: flushQuery
      tags:
      - Queries
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - name: query
        in: path
        required: true
        schema:
          type: string
      - description: "How long to wait, such as `60s` or `5 minutes`."
        name: timeout
        in: query
        schema:
          type: string
          default: 10m
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LiveQuery"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/catalogs/{catalog}/queries/{query}/output:
    get:
      summary: Read a query's recent output
      description: "With `Accept: text/event-stream` the answer stays open, has one\
        \ server-sent event for each item, and resumes after `Last-Event-ID`."
      operationId: getOutput
      tags:
      - Queries
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - name: query
        in: path
        required: true
        schema:
          type: string
      - description: The last batch already seen; -1 for all that are kept.
        schema:
          format: int64
          type: integer
        name: after
        in: query
      - name: Last-Event-ID
        in: header
        description: "For a stream, the `id` of the last event received."
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Output"
            text/event-stream:
              schema:
                type: string
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/catalogs/{catalog}/queries/{query}/plan:
    get:
      summary: "Read a query's plan, with its counters if it runs"
      operationId: getPlan
      tags:
      - Queries
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - name: query
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlanReport"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/catalogs/{catalog}/queries/{query}/progress:
    get:
      summary: "List the progress of a query's recent batches, oldest first"
      operationId: listProgress
      tags:
      - Queries
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - name: query
        in: path
        required: true
        schema:
          type: string
      - description: The `next` of the page before.
        name: cursor
        in: query
        schema:
          type: string
      - description: The most items on a page.
        schema:
          maximum: 1000
          minimum: 1
          type: integer
        name: limit
        in: query
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageStreamingQueryProgress"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/catalogs/{catalog}/queries/{query}/rejects:
    get:
      summary: "List the records that a query set aside recently, oldest first"
      operationId: listRejects
      tags:
      - Queries
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - name: query
        in: path
        required: true
        schema:
          type: string
      - description: The `next` of the page before.
        name: cursor
        in: query
        schema:
          type: string
      - description: The most items on a page.
        schema:
          maximum: 1000
          minimum: 1
          type: integer
        name: limit
        in: query
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageRejectDescription"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/catalogs/{catalog}/queries/{query}/runs:
    get:
      summary: "List a query's runs, oldest first"
      operationId: listRuns
      tags:
      - Queries
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - name: query
        in: path
        required: true
        schema:
          type: string
      - description: The `next` of the page before.
        name: cursor
        in: query
        schema:
          type: string
      - description: The most items on a page.
        schema:
          maximum: 1000
          minimum: 1
          type: integer
        name: limit
        in: query
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageRunDescription"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/catalogs/{catalog}/queries/{query}/start:
    post:
      summary: "Start a query, and answer once it runs"
      operationId: startQuery
      tags:
      - Queries
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - name: query
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Query"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/catalogs/{catalog}/queries/{query}/stop:
    post:
      summary: "Stop a query, and answer once it has stopped"
      operationId: stopQuery
      tags:
      - Queries
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - name: query
        in: path
        required: true
        schema:
          type: string
      - description: "First process what has arrived, and close every open window."
        name: drain
        in: query
        schema:
          type: boolean
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Query"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/catalogs/{catalog}/sql:
    post:
      summary: "Run a statement once, over every table as it stands"
      operationId: runSql
      tags:
      - SQL
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/StatementSpec"
        required: true
      responses:
        "200":
          description: "The result. NDJSON and CSV are streamed, and a failure part-way\
            \ breaks the connection."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/StatementResult"
            application/x-ndjson:
              schema:
                type: string
            text/csv:
              schema:
                type: string
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/catalogs/{catalog}/tables:
    get:
      summary: List a catalog's tables
      operationId: listTables
      tags:
      - Tables
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - description: The `next` of the page before.
        name: cursor
        in: query
        schema:
          type: string
      - description: The most items on a page.
        schema:
          maximum: 1000
          minimum: 1
          type: integer
        name: limit
        in: query
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageTableDescription"
        default:
          $ref: "#/components/responses/Problem"
    post:
      summary: Create a table
      operationId: createTable
      tags:
      - Tables
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - description: "Makes every check, but keeps nothing."
        name: dryRun
        in: query
        schema:
          type: boolean
      - description: The ETag that it must still have.
        name: If-Match
        in: header
        schema:
          type: string
      - description: '`*` if it must not exist.'
        name: If-None-Match
        in: header
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/TableSpec"
        required: true
      responses:
        "200":
          description: Nothing new was created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Table"
        "201":
          description: Created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Table"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/catalogs/{catalog}/tables/{table}:
    put:
      summary: Create or replace a table
      operationId: putTable
      tags:
      - Tables
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - name: table
        in: path
        required: true
        schema:
          type: string
      - description: "Makes every check, but keeps nothing."
        name: dryRun
        in: query
        schema:
          type: boolean
      - description: The ETag that it must still have.
        name: If-Match
        in: header
        schema:
          type: string
      - description: '`*` if it must not exist.'
        name: If-None-Match
        in: header
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/TableSpec"
        required: true
      responses:
        "200":
          description: Nothing new was created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Table"
        "201":
          description: Created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Table"
        default:
          $ref: "#/components/responses/Problem"
    get:
      summary: Read a table
      operationId: getTable
      tags:
      - Tables
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - name: table
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Table"
        default:
          $ref: "#/components/responses/Problem"
    delete:
      summary: "Delete a table, with any rows pushed to it"
      operationId: deleteTable
      tags:
      - Tables
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - name: table
        in: path
        required: true
        schema:
          type: string
      - description: "Also deletes all that needs it, and stops the queries among\
          \ that."
        name: cascade
        in: query
        schema:
          type: boolean
      - description: The ETag that it must still have.
        name: If-Match
        in: header
        schema:
          type: string
      responses:
        "204":
          description: No Content
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/catalogs/{catalog}/tables/{table}/rows:
    post:
      summary: "Append rows to a table of format `http`: all of them, or none"
      operationId: pushRows
      tags:
      - Tables
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - name: table
        in: path
        required: true
        schema:
          type: string
      - description: Makes a retry of the same body safe.
        name: Idempotency-Key
        in: header
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              type: array
              items:
                type: object
          application/x-ndjson:
            schema:
              type: string
          text/csv:
            schema:
              type: string
        required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Accepted"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/catalogs/{catalog}/views:
    get:
      summary: List a catalog's views
      operationId: listViews
      tags:
      - Views
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - description: The `next` of the page before.
        name: cursor
        in: query
        schema:
          type: string
      - description: The most items on a page.
        schema:
          maximum: 1000
          minimum: 1
          type: integer
        name: limit
        in: query
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageViewDescription"
        default:
          $ref: "#/components/responses/Problem"
    post:
      summary: Create a view
      operationId: createView
      tags:
      - Views
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - description: "Makes every check, but keeps nothing."
        name: dryRun
        in: query
        schema:
          type: boolean
      - description: The ETag that it must still have.
        name: If-Match
        in: header
        schema:
          type: string
      - description: '`*` if it must not exist.'
        name: If-None-Match
        in: header
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ViewSpec"
        required: true
      responses:
        "200":
          description: Nothing new was created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/View"
        "201":
          description: Created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/View"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/catalogs/{catalog}/views/{view}:
    put:
      summary: Create or replace a view
      operationId: putView
      tags:
      - Views
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - name: view
        in: path
        required: true
        schema:
          type: string
      - description: "Makes every check, but keeps nothing."
        name: dryRun
        in: query
        schema:
          type: boolean
      - description: The ETag that it must still have.
        name: If-Match
        in: header
        schema:
          type: string
      - description: '`*` if it must not exist.'
        name: If-None-Match
        in: header
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ViewSpec"
        required: true
      responses:
        "200":
          description: Nothing new was created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/View"
        "201":
          description: Created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/View"
        default:
          $ref: "#/components/responses/Problem"
    get:
      summary: Read a view
      operationId: getView
      tags:
      - Views
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - name: view
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/View"
        default:
          $ref: "#/components/responses/Problem"
    delete:
      summary: Delete a view
      operationId: deleteView
      tags:
      - Views
      parameters:
      - name: catalog
        in: path
        required: true
        schema:
          type: string
      - name: view
        in: path
        required: true
        schema:
          type: string
      - description: "Also deletes all that needs it, and stops the queries among\
          \ that."
        name: cascade
        in: query
        schema:
          type: boolean
      - description: The ETag that it must still have.
        name: If-Match
        in: header
        schema:
          type: string
      responses:
        "204":
          description: No Content
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/functions:
    get:
      summary: List the built-in functions and operators
      operationId: listBuiltInFunctions
      tags:
      - SQL
      parameters:
      - description: The `next` of the page before.
        name: cursor
        in: query
        schema:
          type: string
      - description: The most items on a page.
        schema:
          maximum: 1000
          minimum: 1
          type: integer
        name: limit
        in: query
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageBuiltInFunction"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/runners:
    get:
      summary: "List the runners, each with its load and queries"
      operationId: listRunners
      tags:
      - Runners
      parameters:
      - description: The `next` of the page before.
        name: cursor
        in: query
        schema:
          type: string
      - description: The most items on a page.
        schema:
          maximum: 1000
          minimum: 1
          type: integer
        name: limit
        in: query
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageRunnerDescription"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/users:
    get:
      summary: List the users
      operationId: listUsers
      tags:
      - Users
      parameters:
      - description: The `next` of the page before.
        name: cursor
        in: query
        schema:
          type: string
      - description: The most items on a page.
        schema:
          maximum: 1000
          minimum: 1
          type: integer
        name: limit
        in: query
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageUser"
        default:
          $ref: "#/components/responses/Problem"
    post:
      summary: Create a user
      operationId: createUser
      tags:
      - Users
      parameters:
      - description: "Makes every check, but keeps nothing."
        name: dryRun
        in: query
        schema:
          type: boolean
      - description: The ETag that it must still have.
        name: If-Match
        in: header
        schema:
          type: string
      - description: '`*` if it must not exist.'
        name: If-None-Match
        in: header
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/User"
        required: true
      responses:
        "200":
          description: Nothing new was created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/User"
        "201":
          description: Created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/User"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/users/{user}:
    put:
      summary: Create or change a user
      operationId: putUser
      tags:
      - Users
      parameters:
      - name: user
        in: path
        required: true
        schema:
          type: string
      - description: "Makes every check, but keeps nothing."
        name: dryRun
        in: query
        schema:
          type: boolean
      - description: The ETag that it must still have.
        name: If-Match
        in: header
        schema:
          type: string
      - description: '`*` if it must not exist.'
        name: If-None-Match
        in: header
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/User"
        required: true
      responses:
        "200":
          description: Nothing new was created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/User"
        "201":
          description: Created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/User"
        default:
          $ref: "#/components/responses/Problem"
    get:
      summary: Read a user; `me` is the caller
      operationId: getUser
      tags:
      - Users
      parameters:
      - name: user
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/User"
        default:
          $ref: "#/components/responses/Problem"
    delete:
      summary: "Delete a user, with their tokens and memberships"
      operationId: deleteUser
      tags:
      - Users
      parameters:
      - name: user
        in: path
        required: true
        schema:
          type: string
      - description: "Also deletes all that needs it, and stops the queries among\
          \ that."
        name: cascade
        in: query
        schema:
          type: boolean
      - description: The ETag that it must still have.
        name: If-Match
        in: header
        schema:
          type: string
      responses:
        "204":
          description: No Content
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/users/{user}/tokens:
    get:
      summary: List a user's tokens
      operationId: listTokens
      tags:
      - Users
      parameters:
      - name: user
        in: path
        required: true
        schema:
          type: string
      - description: The `next` of the page before.
        name: cursor
        in: query
        schema:
          type: string
      - description: The most items on a page.
        schema:
          maximum: 1000
          minimum: 1
          type: integer
        name: limit
        in: query
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageToken"
        default:
          $ref: "#/components/responses/Problem"
    post:
      summary: "Issue a token, which is shown only this once"
      operationId: issueToken
      tags:
      - Users
      parameters:
      - name: user
        in: path
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/TokenSpec"
        required: true
      responses:
        "201":
          description: Created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/IssuedToken"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/users/{user}/tokens/{token}:
    delete:
      summary: "Revoke a token, by its name"
      operationId: revokeToken
      tags:
      - Users
      parameters:
      - name: token
        in: path
        required: true
        schema:
          type: string
      - name: user
        in: path
        required: true
        schema:
          type: string
      responses:
        "204":
          description: No Content
        default:
          $ref: "#/components/responses/Problem"
