# Generated from the schemas in libs/contracts.
asyncapi: 3.0.0
info:
  title: Fairlead
  version: "1"
  description: Reports go in, and plan changes come out, as CloudEvents 1.0.
defaultContentType: application/json
servers:
  local:
    host: 127.0.0.1:4222
    protocol: nats
channels:
  reports:
    address: fairlead.in.{terminal}
    description: Kept by the JetStream stream FAIRLEAD_IN
    parameters:
      terminal:
        description: The terminal's id
    messages:
      TerminalConfigured:
        $ref: "#/components/messages/TerminalConfigured"
      TerminalRetired:
        $ref: "#/components/messages/TerminalRetired"
      TideUpdated:
        $ref: "#/components/messages/TideUpdated"
      CallAnnounced:
        $ref: "#/components/messages/CallAnnounced"
      CallRevised:
        $ref: "#/components/messages/CallRevised"
      CallCancelled:
        $ref: "#/components/messages/CallCancelled"
      VesselDelayed:
        $ref: "#/components/messages/VesselDelayed"
      VesselArrived:
        $ref: "#/components/messages/VesselArrived"
      VesselBerthed:
        $ref: "#/components/messages/VesselBerthed"
      WorkReported:
        $ref: "#/components/messages/WorkReported"
      VesselDeparted:
        $ref: "#/components/messages/VesselDeparted"
      CraneFailed:
        $ref: "#/components/messages/CraneFailed"
      CraneRestored:
        $ref: "#/components/messages/CraneRestored"
      QuayClosed:
        $ref: "#/components/messages/QuayClosed"
      QuayReopened:
        $ref: "#/components/messages/QuayReopened"
      LimitSet:
        $ref: "#/components/messages/LimitSet"
      LimitLifted:
        $ref: "#/components/messages/LimitLifted"
      CallPinned:
        $ref: "#/components/messages/CallPinned"
      CallUnpinned:
        $ref: "#/components/messages/CallUnpinned"
      PlanAdopted:
        $ref: "#/components/messages/PlanAdopted"
      PlanApproved:
        $ref: "#/components/messages/PlanApproved"
      EventRetracted:
        $ref: "#/components/messages/EventRetracted"
  plans:
    address: fairlead.out.{terminal}.plan.changed
    description: Kept by the JetStream stream FAIRLEAD_OUT
    parameters:
      terminal:
        description: The terminal's id
    messages:
      PlanChanged:
        $ref: "#/components/messages/PlanChanged"
  approvals:
    address: fairlead.out.{terminal}.plan.approved
    description: Kept by the JetStream stream FAIRLEAD_OUT
    parameters:
      terminal:
        description: The terminal's id
    messages:
      PlanApprovedOut:
        $ref: "#/components/messages/PlanApprovedOut"
  rejections:
    address: fairlead.out.{terminal}.event.rejected
    description: Kept by the JetStream stream FAIRLEAD_OUT
    parameters:
      terminal:
        description: The terminal's id
    messages:
      EventRejected:
        $ref: "#/components/messages/EventRejected"
  portCalls:
    address: fairlead.dcsa.in.{terminal}
    description: Kept by the JetStream stream FAIRLEAD_DCSA_IN
    parameters:
      terminal:
        description: The terminal's id
    messages:
      PortCall:
        $ref: "#/components/messages/PortCall"
  portCallReplies:
    address: fairlead.dcsa.out.{terminal}
    description: Kept by the JetStream stream FAIRLEAD_DCSA_OUT
    parameters:
      terminal:
        description: The terminal's id
    messages:
      PortCall:
        $ref: "#/components/messages/PortCall"
operations:
  takeReports:
    action: receive
    channel:
      $ref: "#/channels/reports"
  publishPlans:
    action: send
    channel:
      $ref: "#/channels/plans"
  publishApprovals:
    action: send
    channel:
      $ref: "#/channels/approvals"
  publishRejections:
    action: send
    channel:
      $ref: "#/channels/rejections"
  takePortCalls:
    action: receive
    channel:
      $ref: "#/channels/portCalls"
  replyToPortCalls:
    action: send
    channel:
      $ref: "#/channels/portCallReplies"
components:
  messages:
    TerminalConfigured:
      name: terminal.configured
      summary: Sets a terminal's quays, cranes, weights and settings
      payload:
        $ref: "#/components/schemas/TerminalConfigured"
    TerminalRetired:
      name: terminal.retired
      summary: Stops planning a terminal and takes it off the list. Its log stays
      payload:
        $ref: "#/components/schemas/TerminalRetired"
    TideUpdated:
      name: tide.updated
      summary: Replaces the tide table
      payload:
        $ref: "#/components/schemas/TideUpdated"
    CallAnnounced:
      name: call.announced
      summary: Adds a call or replaces its schedule, and reinstates it if it was cancelled
      payload:
        $ref: "#/components/schemas/CallAnnounced"
    CallRevised:
      name: call.revised
      summary: Changes only the fields of a call that it gives. A null removes one
      payload:
        $ref: "#/components/schemas/CallRevised"
    CallCancelled:
      name: call.cancelled
      summary: Takes a call out of the plan
      payload:
        $ref: "#/components/schemas/CallCancelled"
    VesselDelayed:
      name: vessel.delayed
      summary: Gives a new ETA, later or earlier
      payload:
        $ref: "#/components/schemas/VesselDelayed"
    VesselArrived:
      name: vessel.arrived
      summary: The vessel is waiting and ready to berth
      payload:
        $ref: "#/components/schemas/VesselArrived"
    VesselBerthed:
      name: vessel.berthed
      summary: The vessel is alongside, by default at its planned place
      payload:
        $ref: "#/components/schemas/VesselBerthed"
    WorkReported:
      name: work.reported
      summary: The moves or hours that remain, as of the time of the event
      payload:
        $ref: "#/components/schemas/WorkReported"
    VesselDeparted:
      name: vessel.departed
      summary: The vessel has sailed
      payload:
        $ref: "#/components/schemas/VesselDeparted"
    CraneFailed:
      name: crane.failed
      summary: A crane is out of service, by default from the time of the event
      payload:
        $ref: "#/components/schemas/CraneFailed"
    CraneRestored:
      name: crane.restored
      summary: Ends the outage with this id, or those of the crane that are under way
      payload:
        $ref: "#/components/schemas/CraneRestored"
    QuayClosed:
      name: quay.closed
      summary: A stretch of quay cannot be used
      payload:
        $ref: "#/components/schemas/QuayClosed"
    QuayReopened:
      name: quay.reopened
      summary: Ends a closure
      payload:
        $ref: "#/components/schemas/QuayReopened"
    LimitSet:
      name: limit.set
      summary: Limits the cranes or movements, by default from the time of the event
      payload:
        $ref: "#/components/schemas/LimitSet"
    LimitLifted:
      name: limit.lifted
      summary: Ends a limit
      payload:
        $ref: "#/components/schemas/LimitLifted"
    CallPinned:
      name: call.pinned
      summary: Fixes a call's quay, position or start
      payload:
        $ref: "#/components/schemas/CallPinned"
    CallUnpinned:
      name: call.unpinned
      summary: Removes the pin
      payload:
        $ref: "#/components/schemas/CallUnpinned"
    PlanAdopted:
      name: plan.adopted
      summary: Makes these assignments, or an earlier version, the next version of the plan
      payload:
        $ref: "#/components/schemas/PlanAdopted"
    PlanApproved:
      name: plan.approved
      summary: A planner stands behind this version
      payload:
        $ref: "#/components/schemas/PlanApproved"
    EventRetracted:
      name: event.retracted
      summary: Makes the facts as if another event had never come
      payload:
        $ref: "#/components/schemas/EventRetracted"
    PlanChanged:
      name: plan.changed
      summary: A new version of the plan, with what changed and why
      contentType: application/cloudevents+json
      payload:
        $ref: "#/components/schemas/PlanChanged"
    PlanApprovedOut:
      name: plan.approved
      summary: A planner stands behind a version; with what changed since the last such one
      contentType: application/cloudevents+json
      payload:
        $ref: "#/components/schemas/PlanApprovedOut"
    EventRejected:
      name: event.rejected
      summary: An event was not valid; it is kept in the log with the reason
      contentType: application/cloudevents+json
      payload:
        $ref: "#/components/schemas/EventRejected"
    PortCall:
      name: PortCall
      summary: Events of DCSA Port Call 2.0.0
      payload:
        type: object
        properties:
          events:
            type: array
            items:
              type: object
        required:
          - events
  schemas:
    TerminalConfigured:
      type: object
      properties:
        specversion:
          type: string
          const: "1.0"
        source:
          default: /
          allOf:
            - $ref: "#/components/schemas/Id"
        id:
          $ref: "#/components/schemas/Id"
        type:
          type: string
          const: terminal.configured
        time:
          description: When it was reported. By default, when it is first stored
          type: string
          maxLength: 64
          format: date-time
        data:
          type: object
          properties:
            id:
              type: string
              pattern: ^[A-Za-z0-9_-]{1,64}$
            name:
              type: string
              maxLength: 2000
            timeZone:
              default: UTC
              type: string
            slotMinutes:
              default: 30
              type: integer
              minimum: 1
              maximum: 1440
            quays:
              minItems: 1
              maxItems: 64
              type: array
              items:
                type: object
                properties:
                  id:
                    $ref: "#/components/schemas/Id"
                  lengthM:
                    type: number
                    exclusiveMinimum: 0
                    maximum: 100000
                  gridM:
                    default: 10
                    type: number
                    minimum: 0.1
                    maximum: 100000
                  clearanceM:
                    default: 0
                    type: number
                    minimum: 0
                    maximum: 100000
                  depthM:
                    type: number
                    minimum: 0
                    maximum: 100000
                  berths:
                    description: In quay order. Without them the quay is continuous
                    minItems: 1
                    maxItems: 500
                    type: array
                    items:
                      type: object
                      properties:
                        id:
                          $ref: "#/components/schemas/Id"
                        fromM:
                          type: number
                          minimum: 0
                          maximum: 100000
                        toM:
                          type: number
                          minimum: 0
                          maximum: 100000
                        depthM:
                          type: number
                          minimum: 0
                          maximum: 100000
                      required:
                        - id
                        - fromM
                        - toM
                      additionalProperties: false
                  cranes:
                    description: On one rail, in rail order, each with its reach
                    maxItems: 100
                    type: array
                    items:
                      type: object
                      properties:
                        id:
                          $ref: "#/components/schemas/Id"
                        fromM:
                          type: number
                          minimum: 0
                          maximum: 100000
                        toM:
                          type: number
                          minimum: 0
                          maximum: 100000
                      required:
                        - id
                      additionalProperties: false
                  bollards:
                    description: They name places, and constrain nothing
                    maxItems: 2000
                    type: array
                    items:
                      type: object
                      properties:
                        id:
                          $ref: "#/components/schemas/Id"
                        atM:
                          type: number
                          minimum: 0
                          maximum: 100000
                      required:
                        - id
                        - atM
                      additionalProperties: false
                required:
                  - id
                  - lengthM
                additionalProperties: false
            movesPerCraneHour:
              default: 25
              type: number
              minimum: 0.1
              maximum: 10000
            craneInterference:
              default: 0.9
              type: number
              exclusiveMinimum: 0
              maximum: 1
            extraWorkPer100M:
              default: 0
              type: number
              minimum: 0
              maximum: 10
            mooringMinutes:
              default: 0
              type: number
              minimum: 0
              maximum: 1440
            unmooringMinutes:
              default: 0
              type: number
              minimum: 0
              maximum: 1440
            craneTransferMinutes:
              description: A crane stands idle this long between two vessels
              type: number
              minimum: 0
              maximum: 1440
            turnoverMinutes:
              description: A place stays empty this long between two vessels
              type: number
              minimum: 0
              maximum: 1440
            limits:
              description: Standing limits, such as the gangs on each shift
              maxItems: 500
              type: array
              items:
                type: object
                properties:
                  id:
                    $ref: "#/components/schemas/Id"
                  on:
                    type: string
                    enum:
                      - cranes
                      - movements
                  count:
                    type: integer
                    minimum: 0
                    maximum: 10000
                  quay:
                    description: Without it, the whole terminal is counted
                    allOf:
                      - $ref: "#/components/schemas/Id"
                  from:
                    allOf:
                      - $ref: "#/components/schemas/Time"
                  until:
                    allOf:
                      - $ref: "#/components/schemas/Time"
                  daily:
                    description: On the terminal's clocks
                    type: object
                    properties:
                      from:
                        type: string
                        pattern: ^([01]\d|2[0-3]):[0-5]\d$
                      until:
                        type: string
                        pattern: ^([01]\d|2[0-3]):[0-5]\d$
                        description: It may be past midnight. Equal times mean 24 hours
                      days:
                        description: The days on which it begins
                        minItems: 1
                        maxItems: 7
                        type: array
                        items:
                          type: string
                          enum:
                            - mon
                            - tue
                            - wed
                            - thu
                            - fri
                            - sat
                            - sun
                    required:
                      - from
                      - until
                    additionalProperties: false
                  replaces:
                    description: A standing limit that gives way to this one
                    allOf:
                      - $ref: "#/components/schemas/Id"
                required:
                  - id
                  - on
                  - count
                additionalProperties: false
            windows:
              description: Without it, proForma has no effect
              type: object
              properties:
                graceHours:
                  default: 2
                  type: number
                  minimum: 0
                  maximum: 8760
                offWindowShare:
                  default: 0.25
                  type: number
                  minimum: 0
                  maximum: 1
                fromFirstEta:
                  default: false
                  type: boolean
              additionalProperties: false
            dcsaReplies:
              description: The plans from which DCSA replies are sent. By default, live
              type: string
              enum:
                - live
                - approved
            sources:
              description: Sources of ETAs, the most trusted first
              maxItems: 100
              type: array
              items:
                $ref: "#/components/schemas/Id"
            tide:
              allOf:
                - $ref: "#/components/schemas/Tide"
            noticeHours:
              default: 4
              type: number
              minimum: 0
              maximum: 8760
            costs:
              allOf:
                - $ref: "#/components/schemas/Weights"
            horizonHours:
              default: 336
              type: number
              exclusiveMinimum: 0
              maximum: 8760
            clock:
              default: wall
              type: string
              enum:
                - wall
                - events
            progress:
              default: reported
              type: string
              enum:
                - reported
                - assumed
            replan:
              default: {}
              type: object
              properties:
                method:
                  default: auto
                  type: string
                  enum:
                    - auto
                    - vns
                    - benders
                    - mip
                    - seda
                    - fcfs
                    - vnd
                    - ms-vnd
                    - gvns
                    - svns
                    - alns
                    - heabap
                    - ga
                    - pso
                    - nsga2
                timeLimitSeconds:
                  default: 1
                  type: number
                  exclusiveMinimum: 0
                  maximum: 600
                quietMs:
                  default: 250
                  type: number
                  minimum: 0
                  maximum: 600000
                maxWaitMs:
                  default: 2000
                  type: number
                  minimum: 0
                  maximum: 600000
                improvements:
                  description: What becomes of a better plan that the background run finds. By default, suggest
                  type: string
                  enum:
                    - suggest
                    - publish
              additionalProperties: false
          required:
            - id
            - quays
          additionalProperties: false
      required:
        - id
        - type
        - data
      description: Sets a terminal's quays, cranes, weights and settings
    TerminalRetired:
      type: object
      properties:
        specversion:
          type: string
          const: "1.0"
        source:
          default: /
          allOf:
            - $ref: "#/components/schemas/Id"
        id:
          $ref: "#/components/schemas/Id"
        type:
          type: string
          const: terminal.retired
        time:
          description: When it was reported. By default, when it is first stored
          type: string
          maxLength: 64
          format: date-time
        data:
          type: object
          properties:
            note:
              type: string
              maxLength: 2000
          additionalProperties: false
      required:
        - id
        - type
        - data
      description: Stops planning a terminal and takes it off the list. Its log stays
    TideUpdated:
      type: object
      properties:
        specversion:
          type: string
          const: "1.0"
        source:
          default: /
          allOf:
            - $ref: "#/components/schemas/Id"
        id:
          $ref: "#/components/schemas/Id"
        type:
          type: string
          const: tide.updated
        time:
          description: When it was reported. By default, when it is first stored
          type: string
          maxLength: 64
          format: date-time
        data:
          $ref: "#/components/schemas/Tide"
      required:
        - id
        - type
        - data
      description: Replaces the tide table
    CallAnnounced:
      type: object
      properties:
        specversion:
          type: string
          const: "1.0"
        source:
          default: /
          allOf:
            - $ref: "#/components/schemas/Id"
        id:
          $ref: "#/components/schemas/Id"
        type:
          type: string
          const: call.announced
        time:
          description: When it was reported. By default, when it is first stored
          type: string
          maxLength: 64
          format: date-time
        data:
          type: object
          properties:
            id:
              $ref: "#/components/schemas/Id"
            vessel:
              type: object
              properties:
                name:
                  type: string
                  maxLength: 2000
                imo:
                  anyOf:
                    - $ref: "#/components/schemas/Id"
                    - type: integer
                lengthM:
                  type: number
                  exclusiveMinimum: 0
                  maximum: 100000
                draftM:
                  type: number
                  minimum: 0
                  maximum: 100000
                departureDraftM:
                  type: number
                  minimum: 0
                  maximum: 100000
              additionalProperties: false
            eta:
              $ref: "#/components/schemas/Time"
            earliest:
              allOf:
                - $ref: "#/components/schemas/Time"
            due:
              allOf:
                - $ref: "#/components/schemas/Time"
            penaltyAfter:
              allOf:
                - $ref: "#/components/schemas/Time"
            deadline:
              allOf:
                - $ref: "#/components/schemas/Time"
            work:
              anyOf:
                - type: object
                  properties:
                    moves:
                      type: number
                      minimum: 0
                      maximum: 100000
                    minCranes:
                      default: 1
                      type: integer
                      minimum: 1
                      maximum: 30
                    maxCranes:
                      type: integer
                      minimum: 1
                      maximum: 30
                    movesPerCraneHour:
                      type: number
                      minimum: 0.1
                      maximum: 10000
                    cranes:
                      description: The only cranes that may work it
                      minItems: 1
                      maxItems: 1000
                      type: array
                      items:
                        $ref: "#/components/schemas/Id"
                  required:
                    - moves
                    - maxCranes
                  additionalProperties: false
                - type: object
                  properties:
                    hours:
                      type: number
                      minimum: 0
                      maximum: 8760
                  required:
                    - hours
                  additionalProperties: false
                - type: object
                  properties:
                    hoursByBerth:
                      type: object
                      additionalProperties:
                        type: number
                        minimum: 0
                      minProperties: 1
                  required:
                    - hoursByBerth
                  additionalProperties: false
            preferred:
              type: object
              properties:
                quay:
                  allOf:
                    - $ref: "#/components/schemas/Id"
                positionM:
                  type: number
                  minimum: 0
                  maximum: 100000
                berth:
                  allOf:
                    - $ref: "#/components/schemas/Id"
                bollard:
                  description: The one at the hull's low end
                  allOf:
                    - $ref: "#/components/schemas/Id"
              additionalProperties: false
            costs:
              allOf:
                - $ref: "#/components/schemas/Weights"
            proForma:
              description: The arrival that its line has agreed
              allOf:
                - $ref: "#/components/schemas/Time"
            allowed:
              description: The hull lies within one
              minItems: 1
              maxItems: 100
              type: array
              items:
                type: object
                properties:
                  quay:
                    $ref: "#/components/schemas/Id"
                  fromM:
                    type: number
                    minimum: 0
                    maximum: 100000
                  toM:
                    type: number
                    minimum: 0
                    maximum: 100000
                required:
                  - quay
                additionalProperties: false
            service:
              type: string
              maxLength: 2000
            line:
              type: string
              maxLength: 2000
            voyage:
              type: string
              maxLength: 2000
            side:
              type: string
              maxLength: 2000
            remarks:
              type: string
              maxLength: 2000
          required:
            - id
            - eta
            - work
          additionalProperties: false
      required:
        - id
        - type
        - data
      description: Adds a call or replaces its schedule, and reinstates it if it was cancelled
    CallRevised:
      type: object
      properties:
        specversion:
          type: string
          const: "1.0"
        source:
          default: /
          allOf:
            - $ref: "#/components/schemas/Id"
        id:
          $ref: "#/components/schemas/Id"
        type:
          type: string
          const: call.revised
        time:
          description: When it was reported. By default, when it is first stored
          type: string
          maxLength: 64
          format: date-time
        data:
          type: object
          properties:
            call:
              $ref: "#/components/schemas/Id"
            eta:
              allOf:
                - $ref: "#/components/schemas/Time"
            work:
              type: object
              properties:
                moves:
                  anyOf:
                    - type: number
                      minimum: 0
                      maximum: 100000
                    - type: "null"
                minCranes:
                  anyOf:
                    - type: integer
                      minimum: 1
                      maximum: 30
                    - type: "null"
                maxCranes:
                  anyOf:
                    - type: integer
                      minimum: 1
                      maximum: 30
                    - type: "null"
                movesPerCraneHour:
                  anyOf:
                    - type: number
                      minimum: 0.1
                      maximum: 10000
                    - type: "null"
                cranes:
                  anyOf:
                    - description: The only cranes that may work it
                      minItems: 1
                      maxItems: 1000
                      type: array
                      items:
                        $ref: "#/components/schemas/Id"
                    - type: "null"
                hours:
                  anyOf:
                    - type: number
                      minimum: 0
                      maximum: 8760
                    - type: "null"
                hoursByBerth:
                  anyOf:
                    - type: object
                      additionalProperties:
                        type: number
                        minimum: 0
                      minProperties: 1
                    - type: "null"
              additionalProperties: false
            vessel:
              anyOf:
                - type: object
                  properties:
                    name:
                      anyOf:
                        - type: string
                          maxLength: 2000
                        - type: "null"
                    imo:
                      anyOf:
                        - anyOf:
                            - $ref: "#/components/schemas/Id"
                            - type: integer
                        - type: "null"
                    lengthM:
                      anyOf:
                        - type: number
                          exclusiveMinimum: 0
                          maximum: 100000
                        - type: "null"
                    draftM:
                      anyOf:
                        - type: number
                          minimum: 0
                          maximum: 100000
                        - type: "null"
                    departureDraftM:
                      anyOf:
                        - type: number
                          minimum: 0
                          maximum: 100000
                        - type: "null"
                  additionalProperties: false
                - type: "null"
            earliest:
              anyOf:
                - allOf:
                    - $ref: "#/components/schemas/Time"
                - type: "null"
            due:
              anyOf:
                - allOf:
                    - $ref: "#/components/schemas/Time"
                - type: "null"
            penaltyAfter:
              anyOf:
                - allOf:
                    - $ref: "#/components/schemas/Time"
                - type: "null"
            deadline:
              anyOf:
                - allOf:
                    - $ref: "#/components/schemas/Time"
                - type: "null"
            preferred:
              anyOf:
                - type: object
                  properties:
                    quay:
                      allOf:
                        - $ref: "#/components/schemas/Id"
                    positionM:
                      type: number
                      minimum: 0
                      maximum: 100000
                    berth:
                      allOf:
                        - $ref: "#/components/schemas/Id"
                    bollard:
                      description: The one at the hull's low end
                      allOf:
                        - $ref: "#/components/schemas/Id"
                  additionalProperties: false
                - type: "null"
            costs:
              anyOf:
                - allOf:
                    - $ref: "#/components/schemas/Weights"
                - type: "null"
            proForma:
              anyOf:
                - description: The arrival that its line has agreed
                  allOf:
                    - $ref: "#/components/schemas/Time"
                - type: "null"
            allowed:
              anyOf:
                - description: The hull lies within one
                  minItems: 1
                  maxItems: 100
                  type: array
                  items:
                    type: object
                    properties:
                      quay:
                        $ref: "#/components/schemas/Id"
                      fromM:
                        type: number
                        minimum: 0
                        maximum: 100000
                      toM:
                        type: number
                        minimum: 0
                        maximum: 100000
                    required:
                      - quay
                    additionalProperties: false
                - type: "null"
            service:
              anyOf:
                - type: string
                  maxLength: 2000
                - type: "null"
            line:
              anyOf:
                - type: string
                  maxLength: 2000
                - type: "null"
            voyage:
              anyOf:
                - type: string
                  maxLength: 2000
                - type: "null"
            side:
              anyOf:
                - type: string
                  maxLength: 2000
                - type: "null"
            remarks:
              anyOf:
                - type: string
                  maxLength: 2000
                - type: "null"
          required:
            - call
          additionalProperties: false
      required:
        - id
        - type
        - data
      description: Changes only the fields of a call that it gives. A null removes one
    CallCancelled:
      type: object
      properties:
        specversion:
          type: string
          const: "1.0"
        source:
          default: /
          allOf:
            - $ref: "#/components/schemas/Id"
        id:
          $ref: "#/components/schemas/Id"
        type:
          type: string
          const: call.cancelled
        time:
          description: When it was reported. By default, when it is first stored
          type: string
          maxLength: 64
          format: date-time
        data:
          type: object
          properties:
            call:
              $ref: "#/components/schemas/Id"
          required:
            - call
          additionalProperties: false
      required:
        - id
        - type
        - data
      description: Takes a call out of the plan
    VesselDelayed:
      type: object
      properties:
        specversion:
          type: string
          const: "1.0"
        source:
          default: /
          allOf:
            - $ref: "#/components/schemas/Id"
        id:
          $ref: "#/components/schemas/Id"
        type:
          type: string
          const: vessel.delayed
        time:
          description: When it was reported. By default, when it is first stored
          type: string
          maxLength: 64
          format: date-time
        data:
          type: object
          properties:
            call:
              $ref: "#/components/schemas/Id"
            eta:
              $ref: "#/components/schemas/Time"
            earliest:
              allOf:
                - $ref: "#/components/schemas/Time"
            reason:
              type: string
              maxLength: 2000
          required:
            - call
            - eta
          additionalProperties: false
      required:
        - id
        - type
        - data
      description: Gives a new ETA, later or earlier
    VesselArrived:
      type: object
      properties:
        specversion:
          type: string
          const: "1.0"
        source:
          default: /
          allOf:
            - $ref: "#/components/schemas/Id"
        id:
          $ref: "#/components/schemas/Id"
        type:
          type: string
          const: vessel.arrived
        time:
          description: When it was reported. By default, when it is first stored
          type: string
          maxLength: 64
          format: date-time
        data:
          type: object
          properties:
            call:
              $ref: "#/components/schemas/Id"
            at:
              $ref: "#/components/schemas/Time"
          required:
            - call
            - at
          additionalProperties: false
      required:
        - id
        - type
        - data
      description: The vessel is waiting and ready to berth
    VesselBerthed:
      type: object
      properties:
        specversion:
          type: string
          const: "1.0"
        source:
          default: /
          allOf:
            - $ref: "#/components/schemas/Id"
        id:
          $ref: "#/components/schemas/Id"
        type:
          type: string
          const: vessel.berthed
        time:
          description: When it was reported. By default, when it is first stored
          type: string
          maxLength: 64
          format: date-time
        data:
          type: object
          properties:
            call:
              $ref: "#/components/schemas/Id"
            at:
              $ref: "#/components/schemas/Time"
            quay:
              allOf:
                - $ref: "#/components/schemas/Id"
            positionM:
              type: number
              minimum: 0
              maximum: 100000
            berth:
              allOf:
                - $ref: "#/components/schemas/Id"
            bollard:
              description: The one at the hull's low end
              allOf:
                - $ref: "#/components/schemas/Id"
          required:
            - call
            - at
          additionalProperties: false
      required:
        - id
        - type
        - data
      description: The vessel is alongside, by default at its planned place
    WorkReported:
      type: object
      properties:
        specversion:
          type: string
          const: "1.0"
        source:
          default: /
          allOf:
            - $ref: "#/components/schemas/Id"
        id:
          $ref: "#/components/schemas/Id"
        type:
          type: string
          const: work.reported
        time:
          description: When it was reported. By default, when it is first stored
          type: string
          maxLength: 64
          format: date-time
        data:
          type: object
          properties:
            call:
              $ref: "#/components/schemas/Id"
            movesRemaining:
              type: number
              minimum: 0
              maximum: 100000
            hoursRemaining:
              type: number
              minimum: 0
              maximum: 8760
          required:
            - call
          additionalProperties: false
      required:
        - id
        - type
        - data
      description: The moves or hours that remain, as of the time of the event
    VesselDeparted:
      type: object
      properties:
        specversion:
          type: string
          const: "1.0"
        source:
          default: /
          allOf:
            - $ref: "#/components/schemas/Id"
        id:
          $ref: "#/components/schemas/Id"
        type:
          type: string
          const: vessel.departed
        time:
          description: When it was reported. By default, when it is first stored
          type: string
          maxLength: 64
          format: date-time
        data:
          type: object
          properties:
            call:
              $ref: "#/components/schemas/Id"
            at:
              $ref: "#/components/schemas/Time"
          required:
            - call
            - at
          additionalProperties: false
      required:
        - id
        - type
        - data
      description: The vessel has sailed
    CraneFailed:
      type: object
      properties:
        specversion:
          type: string
          const: "1.0"
        source:
          default: /
          allOf:
            - $ref: "#/components/schemas/Id"
        id:
          $ref: "#/components/schemas/Id"
        type:
          type: string
          const: crane.failed
        time:
          description: When it was reported. By default, when it is first stored
          type: string
          maxLength: 64
          format: date-time
        data:
          type: object
          properties:
            id:
              allOf:
                - $ref: "#/components/schemas/Id"
            crane:
              $ref: "#/components/schemas/Id"
            from:
              allOf:
                - $ref: "#/components/schemas/Time"
            until:
              allOf:
                - $ref: "#/components/schemas/Time"
            blocksAtM:
              description: "Where it is stuck: no other crane passes this mark"
              type: number
              minimum: 0
              maximum: 100000
          required:
            - crane
          additionalProperties: false
      required:
        - id
        - type
        - data
      description: A crane is out of service, by default from the time of the event
    CraneRestored:
      type: object
      properties:
        specversion:
          type: string
          const: "1.0"
        source:
          default: /
          allOf:
            - $ref: "#/components/schemas/Id"
        id:
          $ref: "#/components/schemas/Id"
        type:
          type: string
          const: crane.restored
        time:
          description: When it was reported. By default, when it is first stored
          type: string
          maxLength: 64
          format: date-time
        data:
          type: object
          properties:
            crane:
              $ref: "#/components/schemas/Id"
            id:
              allOf:
                - $ref: "#/components/schemas/Id"
          required:
            - crane
          additionalProperties: false
      required:
        - id
        - type
        - data
      description: Ends the outage with this id, or those of the crane that are under way
    QuayClosed:
      type: object
      properties:
        specversion:
          type: string
          const: "1.0"
        source:
          default: /
          allOf:
            - $ref: "#/components/schemas/Id"
        id:
          $ref: "#/components/schemas/Id"
        type:
          type: string
          const: quay.closed
        time:
          description: When it was reported. By default, when it is first stored
          type: string
          maxLength: 64
          format: date-time
        data:
          type: object
          properties:
            id:
              $ref: "#/components/schemas/Id"
            quay:
              $ref: "#/components/schemas/Id"
            fromM:
              type: number
              minimum: 0
              maximum: 100000
            toM:
              type: number
              minimum: 0
              maximum: 100000
            from:
              allOf:
                - $ref: "#/components/schemas/Time"
            until:
              allOf:
                - $ref: "#/components/schemas/Time"
          required:
            - id
            - quay
          additionalProperties: false
      required:
        - id
        - type
        - data
      description: A stretch of quay cannot be used
    QuayReopened:
      type: object
      properties:
        specversion:
          type: string
          const: "1.0"
        source:
          default: /
          allOf:
            - $ref: "#/components/schemas/Id"
        id:
          $ref: "#/components/schemas/Id"
        type:
          type: string
          const: quay.reopened
        time:
          description: When it was reported. By default, when it is first stored
          type: string
          maxLength: 64
          format: date-time
        data:
          type: object
          properties:
            id:
              $ref: "#/components/schemas/Id"
          required:
            - id
          additionalProperties: false
      required:
        - id
        - type
        - data
      description: Ends a closure
    LimitSet:
      type: object
      properties:
        specversion:
          type: string
          const: "1.0"
        source:
          default: /
          allOf:
            - $ref: "#/components/schemas/Id"
        id:
          $ref: "#/components/schemas/Id"
        type:
          type: string
          const: limit.set
        time:
          description: When it was reported. By default, when it is first stored
          type: string
          maxLength: 64
          format: date-time
        data:
          type: object
          properties:
            id:
              $ref: "#/components/schemas/Id"
            on:
              type: string
              enum:
                - cranes
                - movements
            count:
              type: integer
              minimum: 0
              maximum: 10000
            quay:
              description: Without it, the whole terminal is counted
              allOf:
                - $ref: "#/components/schemas/Id"
            from:
              allOf:
                - $ref: "#/components/schemas/Time"
            until:
              allOf:
                - $ref: "#/components/schemas/Time"
            daily:
              description: On the terminal's clocks
              type: object
              properties:
                from:
                  type: string
                  pattern: ^([01]\d|2[0-3]):[0-5]\d$
                until:
                  type: string
                  pattern: ^([01]\d|2[0-3]):[0-5]\d$
                  description: It may be past midnight. Equal times mean 24 hours
                days:
                  description: The days on which it begins
                  minItems: 1
                  maxItems: 7
                  type: array
                  items:
                    type: string
                    enum:
                      - mon
                      - tue
                      - wed
                      - thu
                      - fri
                      - sat
                      - sun
              required:
                - from
                - until
              additionalProperties: false
            replaces:
              description: A standing limit that gives way to this one
              allOf:
                - $ref: "#/components/schemas/Id"
          required:
            - id
            - on
            - count
          additionalProperties: false
      required:
        - id
        - type
        - data
      description: Limits the cranes or movements, by default from the time of the event
    LimitLifted:
      type: object
      properties:
        specversion:
          type: string
          const: "1.0"
        source:
          default: /
          allOf:
            - $ref: "#/components/schemas/Id"
        id:
          $ref: "#/components/schemas/Id"
        type:
          type: string
          const: limit.lifted
        time:
          description: When it was reported. By default, when it is first stored
          type: string
          maxLength: 64
          format: date-time
        data:
          type: object
          properties:
            id:
              $ref: "#/components/schemas/Id"
          required:
            - id
          additionalProperties: false
      required:
        - id
        - type
        - data
      description: Ends a limit
    CallPinned:
      type: object
      properties:
        specversion:
          type: string
          const: "1.0"
        source:
          default: /
          allOf:
            - $ref: "#/components/schemas/Id"
        id:
          $ref: "#/components/schemas/Id"
        type:
          type: string
          const: call.pinned
        time:
          description: When it was reported. By default, when it is first stored
          type: string
          maxLength: 64
          format: date-time
        data:
          type: object
          properties:
            call:
              $ref: "#/components/schemas/Id"
            quay:
              allOf:
                - $ref: "#/components/schemas/Id"
            positionM:
              type: number
              minimum: 0
              maximum: 100000
            berth:
              allOf:
                - $ref: "#/components/schemas/Id"
            bollard:
              description: The one at the hull's low end
              allOf:
                - $ref: "#/components/schemas/Id"
            start:
              allOf:
                - $ref: "#/components/schemas/Time"
            note:
              type: string
              maxLength: 2000
          required:
            - call
          additionalProperties: false
      required:
        - id
        - type
        - data
      description: Fixes a call's quay, position or start
    CallUnpinned:
      type: object
      properties:
        specversion:
          type: string
          const: "1.0"
        source:
          default: /
          allOf:
            - $ref: "#/components/schemas/Id"
        id:
          $ref: "#/components/schemas/Id"
        type:
          type: string
          const: call.unpinned
        time:
          description: When it was reported. By default, when it is first stored
          type: string
          maxLength: 64
          format: date-time
        data:
          type: object
          properties:
            call:
              $ref: "#/components/schemas/Id"
          required:
            - call
          additionalProperties: false
      required:
        - id
        - type
        - data
      description: Removes the pin
    PlanAdopted:
      type: object
      properties:
        specversion:
          type: string
          const: "1.0"
        source:
          default: /
          allOf:
            - $ref: "#/components/schemas/Id"
        id:
          $ref: "#/components/schemas/Id"
        type:
          type: string
          const: plan.adopted
        time:
          description: When it was reported. By default, when it is first stored
          type: string
          maxLength: 64
          format: date-time
        data:
          type: object
          properties:
            assignments:
              maxItems: 2500
              type: array
              items:
                type: object
                properties:
                  call:
                    $ref: "#/components/schemas/Id"
                  quay:
                    $ref: "#/components/schemas/Id"
                  berth:
                    allOf:
                      - $ref: "#/components/schemas/Id"
                  positionM:
                    type: number
                  start:
                    $ref: "#/components/schemas/Time"
                  workEnd:
                    allOf:
                      - $ref: "#/components/schemas/Time"
                  end:
                    $ref: "#/components/schemas/Time"
                  cranes:
                    default: []
                    type: array
                    items:
                      type: object
                      properties:
                        from:
                          $ref: "#/components/schemas/Time"
                        until:
                          $ref: "#/components/schemas/Time"
                        ids:
                          type: array
                          items:
                            $ref: "#/components/schemas/Id"
                      required:
                        - from
                        - until
                        - ids
                  cost:
                    allOf:
                      - $ref: "#/components/schemas/Cost"
                required:
                  - call
                  - quay
                  - positionM
                  - start
                  - end
            version:
              type: integer
              minimum: 1
            note:
              type: string
              maxLength: 2000
          additionalProperties: false
      required:
        - id
        - type
        - data
      description: Makes these assignments, or an earlier version, the next version of the plan
    PlanApproved:
      type: object
      properties:
        specversion:
          type: string
          const: "1.0"
        source:
          default: /
          allOf:
            - $ref: "#/components/schemas/Id"
        id:
          $ref: "#/components/schemas/Id"
        type:
          type: string
          const: plan.approved
        time:
          description: When it was reported. By default, when it is first stored
          type: string
          maxLength: 64
          format: date-time
        data:
          type: object
          properties:
            version:
              type: integer
              minimum: 1
            note:
              type: string
              maxLength: 2000
          required:
            - version
          additionalProperties: false
      required:
        - id
        - type
        - data
      description: A planner stands behind this version
    EventRetracted:
      type: object
      properties:
        specversion:
          type: string
          const: "1.0"
        source:
          default: /
          allOf:
            - $ref: "#/components/schemas/Id"
        id:
          $ref: "#/components/schemas/Id"
        type:
          type: string
          const: event.retracted
        time:
          description: When it was reported. By default, when it is first stored
          type: string
          maxLength: 64
          format: date-time
        data:
          type: object
          properties:
            source:
              description: By default, the retraction's own
              allOf:
                - $ref: "#/components/schemas/Id"
            id:
              $ref: "#/components/schemas/Id"
          required:
            - id
          additionalProperties: false
      required:
        - id
        - type
        - data
      description: Makes the facts as if another event had never come
    PlanChanged:
      type: object
      properties:
        specversion:
          type: string
          const: "1.0"
        id:
          type: string
          description: A repeat keeps it
        source:
          type: string
        type:
          type: string
          const: plan.changed
        time:
          $ref: "#/components/schemas/Time"
        data:
          type: object
          properties:
            terminal:
              type: string
            version:
              type: integer
            previousVersion:
              type:
                - integer
                - "null"
            causes:
              type: array
              items:
                $ref: "#/components/schemas/EventRef"
            changes:
              type: array
              items:
                $ref: "#/components/schemas/Change"
            cost:
              $ref: "#/components/schemas/Cost"
            bound:
              type:
                - number
                - "null"
            unplaced:
              type: array
              items:
                type: object
                properties:
                  call:
                    $ref: "#/components/schemas/Id"
                  reason:
                    type: string
                required:
                  - call
                  - reason
            warnings:
              type: array
              items:
                type: object
                properties:
                  code:
                    type: string
                  call:
                    allOf:
                      - $ref: "#/components/schemas/Id"
                  message:
                    type: string
                required:
                  - code
                  - message
            truncated:
              type: boolean
          required:
            - terminal
            - version
            - previousVersion
            - causes
            - changes
            - cost
            - bound
            - unplaced
            - warnings
            - truncated
      required:
        - specversion
        - id
        - source
        - type
        - time
        - data
    PlanApprovedOut:
      type: object
      properties:
        specversion:
          type: string
          const: "1.0"
        id:
          type: string
          description: A repeat keeps it
        source:
          type: string
        type:
          type: string
          const: plan.approved
        time:
          $ref: "#/components/schemas/Time"
        data:
          type: object
          properties:
            terminal:
              type: string
            version:
              type: integer
            previousVersion:
              description: The version that was approved before
              type:
                - integer
                - "null"
            causes:
              type: array
              items:
                $ref: "#/components/schemas/EventRef"
            changes:
              type: array
              items:
                $ref: "#/components/schemas/Change"
              description: Since the version that was approved before
            cost:
              $ref: "#/components/schemas/Cost"
            bound:
              type:
                - number
                - "null"
            unplaced:
              type: array
              items:
                type: object
                properties:
                  call:
                    $ref: "#/components/schemas/Id"
                  reason:
                    type: string
                required:
                  - call
                  - reason
            warnings:
              type: array
              items:
                type: object
                properties:
                  code:
                    type: string
                  call:
                    allOf:
                      - $ref: "#/components/schemas/Id"
                  message:
                    type: string
                required:
                  - code
                  - message
            truncated:
              type: boolean
            sequence:
              type: integer
              description: Of the event that brought it about. A stream resumes from it
            approvedBy:
              type: string
            note:
              type: string
          required:
            - terminal
            - version
            - previousVersion
            - causes
            - changes
            - cost
            - bound
            - unplaced
            - warnings
            - truncated
            - sequence
            - approvedBy
      required:
        - specversion
        - id
        - source
        - type
        - time
        - data
    EventRejected:
      type: object
      properties:
        specversion:
          type: string
          const: "1.0"
        id:
          type: string
          description: A repeat keeps it
        source:
          type: string
        type:
          type: string
          const: event.rejected
        time:
          $ref: "#/components/schemas/Time"
        data:
          type: object
          properties:
            terminal:
              type: string
            event: {}
            reason:
              type: string
          required:
            - terminal
            - event
            - reason
      required:
        - specversion
        - id
        - source
        - type
        - time
        - data
    Assignment:
      type: object
      properties:
        call:
          $ref: "#/components/schemas/Id"
        quay:
          $ref: "#/components/schemas/Id"
        berth:
          allOf:
            - $ref: "#/components/schemas/Id"
        positionM:
          type: number
        start:
          $ref: "#/components/schemas/Time"
        workEnd:
          $ref: "#/components/schemas/Time"
        end:
          $ref: "#/components/schemas/Time"
        cranes:
          type: array
          items:
            type: object
            properties:
              from:
                $ref: "#/components/schemas/Time"
              until:
                $ref: "#/components/schemas/Time"
              ids:
                type: array
                items:
                  $ref: "#/components/schemas/Id"
            required:
              - from
              - until
              - ids
        cost:
          $ref: "#/components/schemas/Cost"
      required:
        - call
        - quay
        - positionM
        - start
        - workEnd
        - end
        - cranes
        - cost
    Change:
      type: object
      properties:
        call:
          type: string
        kind:
          type: string
          enum:
            - added
            - removed
            - moved
            - retimed
            - cranes
        cause:
          type: object
          properties:
            code:
              type: string
              description: Such as delayed, displaced, crane-failed, departed, cancelled, unplaced or improved
            call:
              description: The other call through which the change came
              type: string
            crane:
              type: string
            event:
              allOf:
                - $ref: "#/components/schemas/EventRef"
          required:
            - code
        reason:
          type: string
        before:
          anyOf:
            - $ref: "#/components/schemas/Assignment"
            - type: "null"
        after:
          anyOf:
            - $ref: "#/components/schemas/Assignment"
            - type: "null"
      required:
        - call
        - kind
        - cause
        - reason
        - before
        - after
    Id:
      type: string
      minLength: 1
      maxLength: 256
    Time:
      type: string
      maxLength: 64
      format: date-time
    Weights:
      type: object
      properties:
        waitPerHour:
          type: number
          minimum: 0
          maximum: 1000000000
        earlyPerHour:
          type: number
          minimum: 0
          maximum: 1000000000
        alongsidePerHour:
          type: number
          minimum: 0
          maximum: 1000000000
        latePerHour:
          type: number
          minimum: 0
          maximum: 1000000000
        latePenalty:
          type: number
          minimum: 0
          maximum: 1000000000
        perCraneHour:
          type: number
          minimum: 0
          maximum: 1000000000
        perCraneStint:
          type: number
          minimum: 0
          maximum: 1000000000
        offPositionPer100M:
          type: number
          minimum: 0
          maximum: 1000000000
        offBerthPerHour:
          type: number
          minimum: 0
          maximum: 1000000000
        otherQuay:
          type: number
          minimum: 0
          maximum: 1000000000
        perChange:
          type: number
          minimum: 0
          maximum: 1000000000
        perShortNoticeChange:
          type: number
          minimum: 0
          maximum: 1000000000
        perLongNoticeChange:
          type: number
          minimum: 0
          maximum: 1000000000
        perHourShifted:
          type: number
          minimum: 0
          maximum: 1000000000
        per100MShifted:
          type: number
          minimum: 0
          maximum: 1000000000
        perPlaceChange:
          type: number
          minimum: 0
          maximum: 1000000000
        perLatePlaceChange:
          type: number
          minimum: 0
          maximum: 1000000000
        perChangeDayAhead:
          type: number
          minimum: 0
          maximum: 1000000000
        perEndChange:
          type: number
          minimum: 0
          maximum: 1000000000
        perCraneChange:
          type: number
          minimum: 0
          maximum: 1000000000
      additionalProperties: false
    Tide:
      type: object
      properties:
        anyTimeDraftM:
          type: number
          minimum: 0
          maximum: 100000
          description: A deeper vessel berths and sails only in a window
        windows:
          maxItems: 5000
          type: array
          items:
            type: object
            properties:
              from:
                $ref: "#/components/schemas/Time"
              until:
                $ref: "#/components/schemas/Time"
              maxDraftM:
                type: number
                minimum: 0
                maximum: 100000
            required:
              - from
              - until
              - maxDraftM
            additionalProperties: false
      required:
        - anyTimeDraftM
        - windows
      additionalProperties: false
    Cost:
      type: object
      properties:
        total:
          type: number
        waitPerHour:
          type: number
        earlyPerHour:
          type: number
        alongsidePerHour:
          type: number
        latePerHour:
          type: number
        latePenalty:
          type: number
        perCraneHour:
          type: number
        perCraneStint:
          type: number
        offPositionPer100M:
          type: number
        offBerthPerHour:
          type: number
        otherQuay:
          type: number
        perChange:
          type: number
        perShortNoticeChange:
          type: number
        perLongNoticeChange:
          type: number
        perHourShifted:
          type: number
        per100MShifted:
          type: number
        perPlaceChange:
          type: number
        perLatePlaceChange:
          type: number
        perChangeDayAhead:
          type: number
        perEndChange:
          type: number
        perCraneChange:
          type: number
      required:
        - total
    EventRef:
      type: object
      properties:
        sequence:
          type: integer
        source:
          type: string
        id:
          type: string
        type:
          type: string
      required:
        - sequence
        - source
        - id
        - type
