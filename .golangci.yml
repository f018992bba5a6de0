version: "2"

linters:
  default: none
  enable: [depguard, errcheck, govet, ineffassign, staticcheck, unused]
  settings:
    errcheck:
      # Note returns its own receiver, for chaining; that is not a failure to check.
      exclude-functions: ["(*lockstep/internal/source.Diagnostic).Note"]
    # Imports point one way: tui → stepper → machines → compiler → internal/ir.
    depguard:
      rules:
        stepper:
          files: ["${base-path}/stepper/**"]
          deny:
            - { pkg: lockstep/tui, desc: the stepper knows no front end }
            - { pkg: lockstep/cmd, desc: the stepper knows no front end }
            - { pkg: github.com/charmbracelet/bubbletea, desc: the stepper has no terminal code }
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
        shared:
          files: ["${base-path}/internal/{ir,machine,pretty,source,value}/**", "!$test"]
          deny:
            - { pkg: lockstep/tui, desc: shared packages import only each other }
            - { pkg: lockstep/stepper, desc: shared packages import only each other }
            - { pkg: lockstep/machines, desc: shared packages import only each other }
            - { pkg: lockstep/compiler, desc: shared packages import only each other }
            - { pkg: lockstep/cmd, desc: shared packages import only each other }

formatters:
  enable: [gofmt]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
