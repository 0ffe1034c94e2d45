version: "2"
linters:
  default: standard
  enable: [copyloopvar, errorlint, gocritic, intrange, nilerr, revive, unconvert, unparam, usestdlibvars, wastedassign]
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
