version: "2"

linters:
  default: none
  enable: [depguard, errcheck, exhaustive, gochecksumtype, govet, ineffassign, staticcheck, unused]
  settings:
    errcheck:
      # Note and Guess return their own receiver, for chaining; that is not a failure to check.
      exclude-functions: ["(*lockstep/internal/source.Diagnostic).Note", "(*lockstep/internal/source.Diagnostic).Guess"]
    # A switch over an enumeration, or over an interface marked //sumtype:decl,
    # names every member even if it has a default. A sum type is seen only by
    # the packages that import its own directly.
    gochecksumtype:
      default-signifies-exhaustive: false
    exhaustive:
      default-signifies-exhaustive: false
      ignore-constants: 'Count$'
      # Nothing switches over all of these.
      ignore-types: 'syntax\.Token$|prim\.Op$|source\.Kind$|bubbletea\.'
    # Imports point one way: cmd → tui → stepper → machines → compiler → internal.
    depguard:
      rules:
        tui:
          files: ["${base-path}/tui/**"]
          deny:
            - { pkg: lockstep/cmd, desc: the commands are above the screen }
        stepper:
          files: ["${base-path}/stepper/**"]
          deny:
            - { pkg: lockstep/tui, desc: the stepper knows no front end }
            - { pkg: lockstep/cmd, desc: the stepper knows no front end }
            - { pkg: github.com/charmbracelet/bubbletea, desc: the stepper has no terminal code }
        # The debugger knows no language and no machine, but for its ways in for a compiled program.
        debugger:
          files: ["${base-path}/tui/**", "${base-path}/stepper/**", "!$test"]
          deny:
            - { pkg: lockstep/internal/ir, desc: &subject ask the Subject }
        any-subject:
          files:
            - "${base-path}/tui/**"
            - "${base-path}/stepper/**"
            - "!$test"
            - "!${base-path}/tui/program.go"
            - "!${base-path}/stepper/program.go"
            - "!${base-path}/stepper/panes.go"
          deny:
            - { pkg: lockstep/machines, desc: *subject }
            - { pkg: lockstep/compiler, desc: *subject }
        machines:
          files: ["${base-path}/machines/**"]
          deny: &above-machines
            - { pkg: lockstep/tui, desc: imports point towards the compiler }
            - { pkg: lockstep/stepper, desc: imports point towards the compiler }
            - { pkg: lockstep/cmd, desc: imports point towards the compiler }
        compiler:
          files: ["${base-path}/compiler/**"]
          deny: *above-machines
        # The tests of a pass may run its output on a machine.
        passes:
          files: ["${base-path}/compiler/**", "!$test"]
          deny:
            - { pkg: lockstep/machines, desc: the compiler knows no machine }
        ground-floor:
          files: ["${base-path}/internal/**", "!${base-path}/internal/test/**", "!$test"]
          deny:
            - { pkg: lockstep/cmd, desc: &ground internal/ imports nothing above it }
            - { pkg: lockstep/tui, desc: *ground }
            - { pkg: lockstep/stepper, desc: *ground }
            - { pkg: lockstep/machines, desc: *ground }
            - { pkg: lockstep/compiler, desc: *ground }
            - { pkg: lockstep/demos, desc: *ground }
        product:
          files: ["$all", "!${base-path}/internal/test/**", "!${base-path}/tui/internal/screenshot/**", "!$test"]
          deny:
            - { pkg: lockstep/internal/test, desc: only tests use it }
  exclusions:
    rules:
      # A switch that picks out a few members, and treats all others alike, says so.
      - linters: [exhaustive, gochecksumtype]
        source: '\{ // partial$'

formatters:
  enable: [gofmt]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
