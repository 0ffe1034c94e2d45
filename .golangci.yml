version: "2"
linters:
  default: standard
  enable:
    [copyloopvar, errorlint, gocritic, intrange, lll, nilerr, revive, unconvert, unparam, usestdlibvars, wastedassign]
  settings:
    gocritic:
      # These two keep side effects out of the header of an if.
      enabled-checks: [initClause, ruleguard]
      settings:
        ruleguard:
          rules: ${base-path}/core/internal/lint/rules.go
          failOn: all
    lll:
      line-length: 120
      tab-width: 4
formatters:
  enable: [gofumpt, goimports]
  settings:
    goimports:
      local-prefixes: [checkpointlab]
    gofumpt:
      module-path: checkpointlab
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
