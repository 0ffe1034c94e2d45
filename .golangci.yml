version: "2"
linters:
  default: standard
  enable:
    [copyloopvar, errorlint, gocritic, intrange, lll, nilerr, revive, unconvert, unparam, usestdlibvars, wastedassign]
  settings:
    gocritic:
      # This check keeps calls with side effects out of the header of an if.
      enabled-checks: [initClause]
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
