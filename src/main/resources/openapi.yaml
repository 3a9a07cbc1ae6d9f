openapi: 3.1.0
info:
  title: Remnant
  version: "1"
  summary: Remaining life of machine parts, from sensor and inspection events.
  description: |
    Any node answers any request. Later releases add fields and routes, so ignore what you do not know.

    A service with tokens wants `Authorization: Bearer TOKEN`. Each operation's `security` names the token that it
    needs; the admin token opens them all. A query parameter that a list does not know is refused.
  license: {name: Apache-2.0, identifier: Apache-2.0}
servers:
  - url: .
security: [{read: []}]
tags: [{name: events}, {name: components}, {name: alerts}, {name: subscriptions}, {name: service}]

paths:
  /api/v1/events:
    post:
      operationId: sendEvents
      tags: [events]
      summary: Store events, all or none
      description: >
        The content tells the format, whatever the media type. An accepted event can still be rejected for its part's
        state, and then shows under /api/v1/rejected.
      security: [{ingest: []}]
      parameters:
        - {name: once, in: query, schema: {type: boolean}, description: "Gives the events ids from their content, as `send` does, so that a file posted again counts once."}
        - {name: source, in: query, schema: {type: string}, description: "As once, but apart from equal events under another name."}
        - {name: zone, in: query, schema: {type: string}, description: "Of times without one, such as Europe/Berlin."}
        - {name: dates, in: query, schema: {enum: [dmy, mdy, ymd]}}
        - {name: decimal, in: query, schema: {enum: [point, comma]}}
        - {name: encoding, in: query, schema: {type: string}, description: Of text that is not Unicode.}
        - {name: sheet, in: query, schema: {type: string}, description: Which sheet of a workbook to read.}
        - {name: column, in: query, schema: {type: array, items: {type: string}}, description: "The body is a logger's file, and these are the columns to read."}
        - {name: component, in: query, schema: {type: array, items: {type: string}}, description: "One, or one for each column; so too channel and unit."}
        - {name: channel, in: query, schema: {type: array, items: {type: string}}}
        - {name: unit, in: query, schema: {type: array, items: {type: string}}}
        - {name: rate, in: query, schema: {type: number}, description: The logger's samples per second.}
        - {name: start, in: query, schema: {type: string}, description: When its first sample was taken.}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              oneOf:
                - $ref: "#/components/schemas/Event"
                - {type: array, items: {$ref: "#/components/schemas/Event"}}
                - {type: object, description: Telegraf's JSON., not: {required: [event]}, anyOf: [{required: [fields]}, {required: [metrics]}]}
          application/x-ndjson: {schema: {type: string, description: One event to a line.}}
          text/csv: {schema: {type: string, description: A table with the events' fields as headings.}}
          application/cloudevents+json: {schema: {type: object, description: An envelope whose data is an event.}}
          text/plain: {schema: {type: string, description: "InfluxDB line protocol, or a logger's file."}}
          application/octet-stream: {schema: {description: "An xlsx workbook, or any of the others gzipped."}}
      responses:
        "202":
          description: Kafka has them.
          content:
            application/json:
              schema: {type: object, required: [accepted], properties: {accepted: {type: integer}}}
        default: {$ref: "#/components/responses/Problem"}

  /api/v1/rejected:
    get:
      operationId: listRejected
      tags: [events]
      summary: The latest events that could not be applied, newest first
      parameters:
        - {name: reason, in: query, schema: {type: array, items: {type: string}}}
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: A page.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Page"
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Rejection"}}
        default: {$ref: "#/components/responses/Problem"}

  /api/v1/fleet:
    get:
      operationId: getFleet
      tags: [components]
      summary: Counts over the whole fleet
      responses:
        "200":
          description: The counts.
          content: {application/json: {schema: {$ref: "#/components/schemas/Fleet"}}}
        default: {$ref: "#/components/responses/Problem"}

  /api/v1/components:
    get:
      operationId: listComponents
      tags: [components]
      summary: The statuses of the watched components
      parameters:
        - $ref: "#/components/parameters/state"
        - $ref: "#/components/parameters/type"
        - $ref: "#/components/parameters/label"
        - $ref: "#/components/parameters/search"
        - $ref: "#/components/parameters/due_within_days"
        - $ref: "#/components/parameters/sort"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: A page.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Page"
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Status"}}
        default: {$ref: "#/components/responses/Problem"}

  /api/v1/components.csv:
    get:
      operationId: exportComponents
      tags: [components]
      summary: The same list as one sheet, of up to 100,000 rows
      parameters:
        - $ref: "#/components/parameters/state"
        - $ref: "#/components/parameters/type"
        - $ref: "#/components/parameters/label"
        - $ref: "#/components/parameters/search"
        - $ref: "#/components/parameters/due_within_days"
        - $ref: "#/components/parameters/sort"
      responses:
        "200":
          description: UTF-8 with a byte-order mark. Text that a spreadsheet could take for a formula follows an apostrophe.
          content: {text/csv: {schema: {type: string}}}
        default: {$ref: "#/components/responses/Problem"}

  /api/v1/components/{id}:
    parameters: [{$ref: "#/components/parameters/id"}]
    get:
      operationId: getComponent
      tags: [components]
      summary: One component's status
      responses:
        "200": {$ref: "#/components/responses/Status"}
        default: {$ref: "#/components/responses/Problem"}
    put:
      operationId: registerComponent
      tags: [components]
      summary: Register a component, change it, or bring back a retired one
      description: Answers 409, and changes nothing, if the stored damage cannot be carried over.
      security: [{admin: []}]
      requestBody:
        description: An entry as under `components` in the fleet file. Without a body, the file's own entry holds.
        content:
          application/json: {schema: {$ref: "#/components/schemas/Definition"}}
          application/yaml: {schema: {$ref: "#/components/schemas/Definition"}}
      responses:
        "200": {$ref: "#/components/responses/Status"}
        "201": {$ref: "#/components/responses/Status"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: retireComponent
      tags: [components]
      summary: Stop watching a component, and resolve its alerts
      security: [{admin: []}]
      parameters:
        - {name: forget, in: query, description: Also drop its stored damage., schema: {type: boolean, default: false}}
      responses:
        "204": {description: Retired.}
        default: {$ref: "#/components/responses/Problem"}

  /api/v1/components/{id}/history:
    parameters: [{$ref: "#/components/parameters/id"}]
    get:
      operationId: getHistory
      tags: [components]
      summary: The present part's entries, damage, forecast and loads, and the parts before it
      responses:
        "200":
          description: All that is kept.
          content: {application/json: {schema: {$ref: "#/components/schemas/History"}}}
        default: {$ref: "#/components/responses/Problem"}

  /api/v1/alerts:
    get:
      operationId: listAlerts
      tags: [alerts]
      summary: The open alerts, the critical first and then the newest
      parameters:
        - $ref: "#/components/parameters/severity"
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/component"
        - $ref: "#/components/parameters/type"
        - $ref: "#/components/parameters/label"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: A page.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Page"
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Alert"}}
        default: {$ref: "#/components/responses/Problem"}

  /api/v1/alerts/stream:
    get:
      operationId: streamAlerts
      tags: [alerts]
      summary: Changes of alerts, as server-sent events
      parameters:
        - $ref: "#/components/parameters/severity"
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/component"
        - $ref: "#/components/parameters/type"
        - $ref: "#/components/parameters/label"
        - name: event
          in: query
          description: By default firing and resolved.
          schema: {type: array, items: {$ref: "#/components/schemas/Step"}}
        - name: Last-Event-ID
          in: header
          description: Resumes after that event, on any node; 0 gives all that is kept.
          schema: {type: string}
      responses:
        "200":
          description: Each event's data is an alert as JSON.
          content: {text/event-stream: {schema: {type: string}}}
        default: {$ref: "#/components/responses/Problem"}

  /api/v1/alerts/{alert}/history:
    parameters: [{$ref: "#/components/parameters/alert"}]
    get:
      operationId: getAlertHistory
      tags: [alerts]
      summary: What happened to an alert, oldest first
      responses:
        "200":
          description: All that is kept.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Page"
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/AlertStep"}}
        default: {$ref: "#/components/responses/Problem"}

  /api/v1/alerts/{alert}/ack:
    parameters: [{$ref: "#/components/parameters/alert"}]
    post:
      operationId: acknowledgeAlert
      tags: [alerts]
      summary: Acknowledge an alert, until it worsens
      security: [{admin: []}]
      requestBody: {$ref: "#/components/requestBodies/Who"}
      responses:
        "200": {$ref: "#/components/responses/Alert"}
        default: {$ref: "#/components/responses/Problem"}

  /api/v1/alerts/{alert}/shelve:
    parameters: [{$ref: "#/components/parameters/alert"}]
    post:
      operationId: shelveAlert
      tags: [alerts]
      summary: Set an alert aside until a time
      security: [{admin: []}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Who"
              required: [until]
              properties:
                until: {$ref: "#/components/schemas/GivenTime"}
      responses:
        "200": {$ref: "#/components/responses/Alert"}
        default: {$ref: "#/components/responses/Problem"}

  /api/v1/alerts/{alert}/unshelve:
    parameters: [{$ref: "#/components/parameters/alert"}]
    post:
      operationId: unshelveAlert
      tags: [alerts]
      summary: Bring a shelved alert back now
      security: [{admin: []}]
      requestBody: {$ref: "#/components/requestBodies/Who"}
      responses:
        "200": {$ref: "#/components/responses/Alert"}
        default: {$ref: "#/components/responses/Problem"}

  /api/v1/subscriptions:
    get:
      operationId: listSubscriptions
      tags: [subscriptions]
      summary: Who gets which alerts, and how delivery goes
      security: [{admin: []}]
      responses:
        "200":
          description: All of them.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Page"
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Subscription"}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: createSubscription
      tags: [subscriptions]
      summary: Subscribe
      security: [{admin: []}]
      requestBody: {$ref: "#/components/requestBodies/Subscription"}
      responses:
        "201": {$ref: "#/components/responses/Subscription"}
        default: {$ref: "#/components/responses/Problem"}

  /api/v1/subscriptions/{id}:
    parameters: [{$ref: "#/components/parameters/subscription"}]
    get:
      operationId: getSubscription
      tags: [subscriptions]
      summary: One subscription
      security: [{admin: []}]
      responses:
        "200": {$ref: "#/components/responses/Subscription"}
        default: {$ref: "#/components/responses/Problem"}
    put:
      operationId: putSubscription
      tags: [subscriptions]
      summary: Create or replace a subscription, keeping its backlog
      security: [{admin: []}]
      requestBody: {$ref: "#/components/requestBodies/Subscription"}
      responses:
        "200": {$ref: "#/components/responses/Subscription"}
        "201": {$ref: "#/components/responses/Subscription"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: deleteSubscription
      tags: [subscriptions]
      summary: Delete a subscription and its backlog
      security: [{admin: []}]
      responses:
        "204": {description: Deleted.}
        default: {$ref: "#/components/responses/Problem"}

  /api/v1/subscriptions/{id}/test:
    parameters: [{$ref: "#/components/parameters/subscription"}]
    post:
      operationId: testSubscription
      tags: [subscriptions]
      summary: Send a sample now
      security: [{admin: []}]
      responses:
        "200":
          description: The receiver took it.
          content:
            application/json:
              schema: {type: object, required: [delivered], properties: {delivered: {const: true}}}
        default: {$ref: "#/components/responses/Problem"}

  /api/v1/subscriptions/{id}/given-up:
    parameters: [{$ref: "#/components/parameters/subscription"}]
    get:
      operationId: listGivenUp
      tags: [subscriptions]
      summary: The messages that were given up, oldest first
      security: [{admin: []}]
      parameters: [{$ref: "#/components/parameters/limit"}, {$ref: "#/components/parameters/cursor"}]
      responses:
        "200":
          description: A page of them.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Page"
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/GivenUp"}}
        default: {$ref: "#/components/responses/Problem"}

  /api/v1/subscriptions/{id}/retry:
    parameters: [{$ref: "#/components/parameters/subscription"}]
    post:
      operationId: retrySubscription
      tags: [subscriptions]
      summary: Try again now, also with what was given up
      security: [{admin: []}]
      responses:
        "200": {$ref: "#/components/responses/Subscription"}
        default: {$ref: "#/components/responses/Problem"}

  /health/live:
    get:
      operationId: live
      tags: [service]
      summary: Whether the process answers
      security: []
      responses:
        "200":
          description: It does.
          content:
            application/json:
              schema: {type: object, required: [status], properties: {status: {const: live}}}

  /health/ready:
    get:
      operationId: ready
      tags: [service]
      summary: Whether the state is restored and Kafka answers
      description: Otherwise a 503 says why not.
      security: []
      responses:
        "200":
          description: Ready.
          content:
            application/json:
              schema:
                type: object
                required: [status, warnings]
                properties: {status: {const: ready}, warnings: {$ref: "#/components/schemas/Texts"}}
        default: {$ref: "#/components/responses/Problem"}

  /metrics:
    get:
      operationId: metrics
      tags: [service]
      summary: This node's metrics, for Prometheus
      responses:
        "200": {description: Prometheus's text format., content: {text/plain: {schema: {type: string}}}}
        default: {$ref: "#/components/responses/Problem"}

  /openapi.yaml:
    get:
      operationId: openapi
      tags: [service]
      summary: This description
      security: []
      responses:
        "200": {description: OpenAPI 3.1., content: {application/yaml: {}}}

  /:
    get:
      operationId: page
      tags: [service]
      summary: The built-in page
      security: []
      responses:
        "200": {description: The page., content: {text/html: {}}}

  /page/{file}:
    get:
      operationId: pageFile
      tags: [service]
      summary: The page's scripts and styles, which may change with any release
      security: []
      parameters: [{name: file, in: path, required: true, schema: {type: string}}]
      responses:
        "200": {description: The file., content: {text/javascript: {}, text/css: {}, image/svg+xml: {}}}
        default: {$ref: "#/components/responses/Problem"}

components:
  securitySchemes:
    read: {type: http, scheme: bearer, description: The value of --read-token or --admin-token.}
    ingest: {type: http, scheme: bearer, description: The value of --ingest-token or --admin-token.}
    admin: {type: http, scheme: bearer, description: The value of --admin-token.}

  parameters:
    id: {name: id, in: path, required: true, schema: {type: string, maxLength: 256}}
    alert: {name: alert, in: path, required: true, description: The `alert` of an alert., schema: {type: string}}
    subscription: {name: id, in: path, required: true, schema: {$ref: "#/components/schemas/SubscriptionId"}}
    limit: {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 100}}
    cursor: {name: cursor, in: query, description: The `next` of the page before., schema: {type: string}}
    state: {name: state, in: query, schema: {type: array, items: {$ref: "#/components/schemas/State"}}}
    severity: {name: severity, in: query, schema: {type: array, items: {$ref: "#/components/schemas/Severity"}}}
    type: {name: type, in: query, schema: {$ref: "#/components/schemas/Texts"}}
    name: {name: name, in: query, schema: {$ref: "#/components/schemas/Texts"}}
    component: {name: component, in: query, schema: {$ref: "#/components/schemas/Texts"}}
    label:
      name: label
      in: query
      description: NAME=VALUE. All that are given must hold.
      schema: {$ref: "#/components/schemas/Texts"}
    search:
      name: search
      in: query
      description: Words that must each occur, in any letter case, in the id, the type or a label's value.
      schema: {type: string}
    due_within_days:
      name: due_within_days
      in: query
      description: Those due by then, and always the exhausted, the critical, and warnings without a date.
      schema: {type: integer, minimum: 1, maximum: 36500}
    sort:
      name: sort
      in: query
      description: >
        `life` is the shortest nominal life first, whatever its unit. `due` is the exhausted, the critical, warnings
        without a date, the rest by date, and last those without one.
      schema: {enum: [life, due], default: life}

  requestBodies:
    Subscription:
      required: true
      content: {application/json: {schema: {$ref: "#/components/schemas/NewSubscription"}}}
    Who:
      required: true
      content: {application/json: {schema: {$ref: "#/components/schemas/Who"}}}

  responses:
    Status:
      description: The component's status.
      content: {application/json: {schema: {$ref: "#/components/schemas/Status"}}}
    Alert:
      description: The alert as it is now.
      content: {application/json: {schema: {$ref: "#/components/schemas/Alert"}}}
    Subscription:
      description: The subscription, without its secrets.
      content: {application/json: {schema: {$ref: "#/components/schemas/Subscription"}}}
    Problem:
      description: >
        400 bad input, 401 no valid token, 403 the wrong token, host or origin, 404 unknown, 409 at odds with the state,
        413 too large, 502 a test message was not delivered, 503 not now (see Retry-After).
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}

  schemas:
    Texts: {type: array, items: {type: string}}
    Labels: {type: object, additionalProperties: {type: string}}
    Time: {type: string, format: date-time}
    OptionalTime: {type: [string, "null"], format: date-time}
    GivenTime:
      type: [string, number]
      description: RFC 3339, or epoch seconds, milli-, micro- or nanoseconds.
    State: {enum: [ok, unknown, warning, critical, exhausted]}
    Severity: {enum: [warning, critical]}
    Step: {enum: [firing, resolved, acknowledged, shelved, returned, reminder]}
    Conditions:
      type: array
      items:
        enum: [overload, under_tightened, over_tightened, low_safety, section_shifted, not_reusable, suspect_reading, silent]

    Page:
      type: object
      required: [items, next, total]
      properties:
        items: {type: array}
        next: {type: [string, "null"], description: The cursor of the next page; null on the last.}
        total: {type: integer, description: The items on all pages.}

    Problem:
      type: object
      description: RFC 9457.
      required: [type, title, status, detail]
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer}
        detail: {type: string, description: The cause and the mend.}
        errors:
          type: array
          description: The bad lines of a body of events.
          items:
            type: object
            required: [line, reason, detail]
            properties: {line: {type: integer}, reason: {type: string}, detail: {type: string}}

    Event:
      type: object
      required: [component, event]
      properties:
        component: {type: string, maxLength: 256}
        event:
          enum: [load_cycles, load_samples, meter, wear_reading, crack_reading, seal_tightening, seal_reading, replaced, cleared, retract]
        time: {$ref: "#/components/schemas/GivenTime"}
        usage: {type: number, description: The machine's meter at the end of the event. A `meter` needs it.}
        usage_unit: {type: string, description: "Of usage and span, where that is not the clock's."}
        file_place: {type: string, description: "Written by `send`, to know the rows of a long file again."}
        unit: {type: string, description: "Of the loads or the reading. Defaults: mm, N, and the mechanism's load.unit."}
        id: {type: string, description: "A repeat is applied once, and `retract` can name it."}
        mechanism: {type: string, description: "Which one a reading is for, where two could take it."}
        range: {type: number, description: "`load_cycles`: from valley to peak."}
        mean: {type: number, description: "`load_cycles`: without it a cycle rises from zero."}
        count: {type: number, description: "`load_cycles`: 1 unless given."}
        values: {type: array, items: {type: [number, "null"]}, description: "`load_samples`: null is a missing sample."}
        rate: {type: number, description: "`load_samples`: in Hz."}
        contact: {type: number, description: "Loads: the contact stress in MPa."}
        span: {type: number, description: "Loads: the usage that they cover."}
        channel: {type: string, description: "Loads: `main` unless given."}
        reset: {type: boolean, description: "`meter`: it was changed, and counts on from this value."}
        depth: {type: number, description: "`wear_reading`: what is worn away."}
        thickness: {type: number, description: "`wear_reading`: what is left, in place of depth."}
        length: {type: number, description: "`crack_reading`."}
        force: {type: number, description: "`seal_tightening` and `seal_reading`."}
        reassembled: {type: boolean, description: "`seal_tightening`: false for a re-torque."}
        target: {type: string, description: "`retract`: the id of the event to undo."}
      examples:
        - {component: knife-1, event: crack_reading, usage: 130, length: 4.5}

    Rejection:
      type: object
      required: [time, reason, message, origin, component, key, value, size]
      properties:
        time: {$ref: "#/components/schemas/Time"}
        reason: {type: string}
        message: {type: string}
        origin: {type: string, description: Where the record is in Kafka.}
        component: {type: [string, "null"]}
        key: {type: [string, "null"]}
        value: {type: [string, "null"], description: The start of the record.}
        size: {type: integer, description: Of the whole record in bytes.}

    Definition:
      type: object
      required: [type]
      additionalProperties: true
      properties:
        type: {type: string}
        labels: {$ref: "#/components/schemas/Labels"}
        installed_usage: {type: [number, string], description: The machine's meter when the first part was installed.}
        installed: {type: string, description: When a calendar clock began.}

    Fleet:
      type: object
      required: [total, in_use, states, alerts, types, patterns, warnings, not_ready]
      properties:
        total: {type: integer, description: Watched components.}
        in_use: {type: integer, description: Those with any usage or damage.}
        states: {type: object, propertyNames: {$ref: "#/components/schemas/State"}, additionalProperties: {type: integer}}
        alerts: {type: object, propertyNames: {$ref: "#/components/schemas/Severity"}, additionalProperties: {type: integer}}
        types: {$ref: "#/components/schemas/Texts"}
        patterns: {$ref: "#/components/schemas/Texts", description: Under which components register themselves.}
        warnings: {$ref: "#/components/schemas/Texts"}
        not_ready: {type: [string, "null"], description: Why the figures may be out of date.}

    Remaining:
      type: object
      description: In the clock's unit. The numbers are null unless the kind is finite.
      required: [kind, nominal, p05, p50, p95]
      properties:
        kind: {enum: [finite, unlimited, unknown]}
        nominal: {type: [number, "null"], minimum: 0}
        p05: {type: [number, "null"], minimum: 0}
        p50: {type: [number, "null"], minimum: 0}
        p95: {type: [number, "null"], minimum: 0}

    Status:
      type: object
      required: [component, type, labels, usage, usage_unit, state, governing, due, remaining, conditions, mechanisms]
      properties:
        component: {type: string}
        type: {type: string}
        labels: {$ref: "#/components/schemas/Labels"}
        usage: {type: number, description: Since the present part was new.}
        usage_unit: {type: string}
        state: {$ref: "#/components/schemas/State"}
        governing: {type: [string, "null"], description: The mechanism with the shortest life.}
        due: {$ref: "#/components/schemas/OptionalTime", description: When the recent pace spends the life that alerts go by.}
        remaining: {$ref: "#/components/schemas/Remaining"}
        conditions: {$ref: "#/components/schemas/Conditions"}
        mechanisms:
          type: object
          additionalProperties:
            type: object
            required: [model, life_used, remaining, conditions, values, explanation]
            properties:
              model: {type: string}
              life_used: {type: number, minimum: 0, maximum: 1}
              remaining: {$ref: "#/components/schemas/Remaining"}
              conditions: {$ref: "#/components/schemas/Conditions"}
              values:
                type: object
                description: The model's own results. A name ends in its unit.
                additionalProperties: {type: [number, string, array, "null"]}
              explanation: {type: string}

    History:
      type: object
      required: [component, usage, usage_unit, meter, thresholds, mechanisms, items, next, lives]
      properties:
        component: {type: string}
        usage: {type: number, description: "Since the present part was new, as is every usage under `mechanisms`."}
        usage_unit: {type: string}
        meter: {type: [number, "null"], description: What the machine's meter shows; null on a calendar clock.}
        thresholds:
          type: object
          description: The lives under which alerts fire; 0 where none is set.
          required: [warning, critical, basis]
          properties: {warning: {type: number}, critical: {type: number}, basis: {enum: [p05, p50, nominal]}}
        mechanisms:
          type: object
          additionalProperties:
            type: object
            required: [takes, damage, loads]
            properties:
              takes: {type: array, items: {$ref: "#/components/schemas/Measure"}}
              damage: {oneOf: [{$ref: "#/components/schemas/Damage"}, {type: "null"}]}
              loads: {oneOf: [{$ref: "#/components/schemas/Loads"}, {type: "null"}]}
        items:
          type: array
          description: The readings, tightenings and meter values that can be retracted, the latest first.
          items:
            $ref: "#/components/schemas/Measure"
            required: [id, time, part_usage, value]
            properties:
              id: {type: string}
              time: {$ref: "#/components/schemas/OptionalTime"}
              part_usage: {type: number}
              mechanism: {type: string}
              value: {type: number, description: "In `unit`; for a meter, what it showed."}
              reset: {type: boolean}
        next: {type: "null"}
        lives:
          type: array
          description: The earlier parts, the latest first.
          items:
            type: object
            required: [id, installed, replaced, usage, mechanism, life_used, retractable]
            properties:
              id: {type: string, description: Of the replacement that ended it.}
              installed: {$ref: "#/components/schemas/OptionalTime"}
              replaced: {$ref: "#/components/schemas/OptionalTime"}
              usage: {type: [number, "null"], description: How long it served.}
              mechanism: {type: [string, "null"], description: The one that had spent the most.}
              life_used: {type: [number, "null"], description: As known when the replacement was recorded.}
              retractable: {type: boolean}

    Measure:
      type: object
      description: A kind of entry, by its event and the field that holds its value.
      required: [event]
      properties:
        event: {type: string}
        field: {type: string}
        unit: {type: string}
        reassembled: {type: boolean}

    Point:
      type: object
      required: [usage, size]
      properties: {usage: {type: number}, size: {type: number}}

    Curve: {type: array, items: {$ref: "#/components/schemas/Point"}}

    Damage:
      type: object
      description: Damage over usage, as a size that rises to a limit.
      required: [name, unit, limit, path, readings, forecast]
      properties:
        name: {type: string, examples: [crack length]}
        unit: {type: string, description: Empty for a pure number.}
        limit: {type: number}
        path: {$ref: "#/components/schemas/Curve", description: "Through the readings, then at the nominal rate."}
        readings:
          type: array
          items: {$ref: "#/components/schemas/Point", required: [id], properties: {id: {type: string}}}
        forecast:
          type: [object, "null"]
          description: From the last reading to the limit, which each curve reaches when that remaining life is spent.
          required: [p05, p50, p95]
          properties:
            p05: {$ref: "#/components/schemas/Curve"}
            p50: {$ref: "#/components/schemas/Curve"}
            p95: {$ref: "#/components/schemas/Curve"}

    Loads:
      type: object
      required: [unit, source, classes]
      properties:
        unit: {type: string}
        source:
          enum: [measured, shared, assumed]
          description: >
            `assumed` is the fleet file's duty. `shared` follows a replacement that was reported late: the count is this
            part's, and the shape also its forerunner's.
        classes:
          type: array
          items:
            type: object
            required: [from, to, cycles, damage_share]
            properties:
              from: {type: number}
              to: {type: number, description: The ranges are over `from` and up to this.}
              cycles: {type: number}
              damage_share: {type: number, description: Of what all the cycles do to a new part.}

    Alert:
      type: object
      description: An alert's latest change, and how it was handled.
      required: [id, alert, component, type, name, status, severity, mechanism, time, threshold, remaining, usage_unit, due,
        labels, summary, acknowledged, shelved]
      properties:
        id: {type: string, description: Names this change.}
        alert: {type: string, description: Stays the same from firing to resolved.}
        component: {type: string}
        type: {type: string}
        name: {type: string, description: "`remaining_life`, or a condition."}
        status: {enum: [firing, resolved]}
        severity: {$ref: "#/components/schemas/Severity"}
        mechanism: {type: [string, "null"]}
        time: {$ref: "#/components/schemas/OptionalTime"}
        threshold: {type: [number, "null"]}
        remaining: {$ref: "#/components/schemas/Remaining"}
        usage_unit: {type: string}
        due: {$ref: "#/components/schemas/OptionalTime"}
        labels: {$ref: "#/components/schemas/Labels"}
        summary: {type: string}
        acknowledged: {$ref: "#/components/schemas/Note"}
        shelved: {$ref: "#/components/schemas/Note"}

    Who:
      type: object
      required: [by]
      properties: {by: {type: string, maxLength: 100}, reason: {type: string, maxLength: 500}}

    Note:
      type: [object, "null"]
      required: [by, reason, time]
      properties:
        by: {type: string}
        reason: {type: [string, "null"]}
        time: {$ref: "#/components/schemas/Time"}
        until: {$ref: "#/components/schemas/Time"}

    AlertStep:
      type: object
      required: [event, time, severity]
      properties:
        event: {$ref: "#/components/schemas/Step"}
        time: {$ref: "#/components/schemas/Time"}
        severity: {$ref: "#/components/schemas/Severity"}
        summary: {type: string}
        by: {type: string}
        reason: {type: [string, "null"]}
        until: {$ref: "#/components/schemas/Time"}

    SubscriptionId: {type: string, pattern: "^[A-Za-z0-9][A-Za-z0-9_-]{0,63}$"}
    SubscriptionKind: {enum: [webhook, slack, email, alertmanager]}
    OneOrMore: {type: [string, array], items: {type: string}}

    Match:
      type: object
      description: Every field must fit, by any one of its values. Names and labels may have the wildcards * and ?.
      properties:
        event: {$ref: "#/components/schemas/OneOrMore"}
        severity: {$ref: "#/components/schemas/OneOrMore"}
        name: {$ref: "#/components/schemas/OneOrMore"}
        type: {$ref: "#/components/schemas/OneOrMore"}
        component: {$ref: "#/components/schemas/OneOrMore"}
        labels: {type: object, additionalProperties: {$ref: "#/components/schemas/OneOrMore"}}

    NewSubscription:
      type: object
      description: Mail needs `to`, `from` and `smtp`; the other kinds need `url`.
      required: [kind]
      properties:
        id: {$ref: "#/components/schemas/SubscriptionId"}
        kind: {$ref: "#/components/schemas/SubscriptionKind"}
        match: {$ref: "#/components/schemas/Match"}
        url: {type: string}
        ca: {type: string, description: PEM certificates to trust in place of the public authorities.}
        secret: {type: string, description: "Signs a webhook: whsec_ and 24 to 64 bytes in base64."}
        format: {enum: [plain, cloudevents], description: Of a webhook.}
        to: {$ref: "#/components/schemas/OneOrMore"}
        from: {type: string}
        smtp:
          type: object
          required: [host]
          properties:
            host: {type: string}
            port: {type: integer}
            tls: {enum: [starttls, implicit, none]}
            username: {type: string}
            password: {type: string}
            ca: {type: string}

    Subscription:
      type: object
      required: [id, kind, source, match, state, backlog, given_up, last_success, last_error]
      properties:
        id: {$ref: "#/components/schemas/SubscriptionId"}
        kind: {$ref: "#/components/schemas/SubscriptionKind"}
        source: {enum: [api, file]}
        target: {type: string, description: "The receiver's scheme, host and port. Not for Slack."}
        format: {enum: [plain, cloudevents]}
        signed: {type: boolean}
        to: {$ref: "#/components/schemas/Texts"}
        from: {type: string}
        match: {$ref: "#/components/schemas/Match"}
        state: {enum: [ok, failing, disabled]}
        backlog: {type: integer}
        given_up: {type: integer}
        last_success: {$ref: "#/components/schemas/OptionalTime"}
        last_error:
          type: [object, "null"]
          required: [time, message]
          properties: {time: {$ref: "#/components/schemas/Time"}, message: {type: string}}

    GivenUp:
      type: object
      required: [id, event, alert, component, time, error, number]
      properties:
        id: {type: string}
        event: {$ref: "#/components/schemas/Step"}
        alert: {type: string}
        component: {type: string}
        time: {$ref: "#/components/schemas/Time", description: When it was given up.}
        error: {type: string}
        number: {type: integer, description: Its id in the stream of alerts.}
