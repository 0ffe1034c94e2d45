# `make run` and `make dist` need only Go. The tests and checks also need Node.js.

ADDRESS ?= 127.0.0.1:8080
BIN := build/bin
GOLANGCI_VERSION := v2.15.0
GOLANGCI := $(BIN)/golangci-lint-$(GOLANGCI_VERSION)/golangci-lint
# Not ./..., which would reach into web/node_modules.
PACKAGES := ./core/... ./wasm/... ./web/site/... ./web/bench/...
SNAPSHOTS := ./core/cmd/checkpointlab/internal/snapshots
NODE_MODULES := web/node_modules/.package-lock.json

.PHONY: run dist tools browser test test-go test-browser test-engines test-tex lint format fuzz soak bench bench-prove bench-thin bench-mark results bounds verify atlas zones screenshot clean

run: tools
	$(BIN)/site -address $(ADDRESS) build serve

# Brotli is slow to make, so `make run` leaves it out.
BROTLI ?= true
dist: tools
	$(BIN)/site -brotli=$(BROTLI) -archive build/checkpointlab-site.tar.gz build

# Without information for a debugger, a first build is some seconds shorter.
tools:
	@echo "Building the site builder and the command. The first build takes a few minutes in all, later ones seconds."
	go build -buildvcs=auto -gcflags=all=-dwarf=false -ldflags=-w -o $(BIN)/ ./web/site ./core/cmd/checkpointlab

$(NODE_MODULES): web/package-lock.json
	@command -v npm >/dev/null || { echo "Install Node.js 20.19 or later, with npm: the tests and checks need it." >&2; exit 1; }
	cd web && npm ci --ignore-scripts --no-audit --no-fund

browser: $(NODE_MODULES)
	node web/test/install.js chromium

test: test-go test-browser

test-go:
	go test $(PACKAGES)

test-browser: dist browser
	node web/test/install.js readers
	cd web && node --test --test-concurrency=2 --test-reporter=spec test/*.test.js

# The main path in Firefox and WebKit, and figures in real site generators. It needs Linux.
test-engines: test-tex dist browser
	node web/test/install.js firefox webkit readers sites
	cd web && xvfb-run -a -s '-screen 0 1400x1000x24' dbus-run-session node --test --test-concurrency=1 --test-reporter=spec test/engines/*.test.js

# Compiles every figure for a paper. KEEP=folder leaves the PDFs there.
test-tex: $(NODE_MODULES)
	node web/test/install.js tex
	go test -tags tex -count 1 ./wasm/internal/shell -run Pdflatex -keep '$(abspath $(KEEP))'

$(GOLANGCI):
	GOBIN="$(abspath $(dir $@))" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_VERSION)

lint: $(GOLANGCI) $(NODE_MODULES)
	$(GOLANGCI) run --build-tags tex $(PACKAGES)
	GOOS=js GOARCH=wasm $(GOLANGCI) run $(PACKAGES)
	cd web && npx eslint . && npx tsc -p src && npx tsc -p bench && npx prettier --check .

format: $(GOLANGCI) $(NODE_MODULES)
	$(GOLANGCI) fmt core wasm web/site web/bench
	cd web && npx prettier --write --log-level=warn .

FUZZTIME ?= 30s
fuzz:
	go test ./core/link -run '^$$' -fuzz FuzzParse -fuzztime $(FUZZTIME)
	go test ./core/link -run '^$$' -fuzz FuzzTimes -fuzztime $(FUZZTIME)
	go test ./core/solve -run '^$$' -fuzz FuzzLinkIn -fuzztime $(FUZZTIME)
	go test ./core/exercise -run '^$$' -fuzz FuzzMark -fuzztime $(FUZZTIME) -fuzzminimizetime 10x
	go test ./core/internal/seal -run '^$$' -fuzz FuzzFind -fuzztime $(FUZZTIME)
	go test ./core/plan -run '^$$' -fuzz FuzzParseCalendar -fuzztime $(FUZZTIME)
	go test ./core/plan -run '^$$' -fuzz FuzzCheckNames -fuzztime $(FUZZTIME)
	go test ./core/internal/typed -run '^$$' -fuzz FuzzNumbers -fuzztime $(FUZZTIME)
	go test $(SNAPSHOTS) -run '^$$' -fuzz FuzzThin -fuzztime $(FUZZTIME)
	go test $(SNAPSHOTS)/match -run '^$$' -fuzz FuzzPattern -fuzztime $(FUZZTIME)

soak:
	go test ./core/lp -run RandomPrograms -v -cases 1000000
	go test ./wasm/internal/shell -run 'Random|AtOnceOrLate' -seeds 2500 -timeout 2h
	go test $(SNAPSHOTS) -run Survives -seeds 200 -timeout 30m

# `make bench BASELINE=commit` also measures the page of that commit, in the same run.
ifdef BASELINE
BASELINE_COMMIT := $(shell git rev-parse --verify --quiet --short '$(BASELINE)^{commit}')
BASELINE_DIR := build/baseline/$(or $(BASELINE_COMMIT),$(error BASELINE: "$(BASELINE)" is not a commit))
BASELINE_SITE := $(BASELINE_DIR)/dist/index.html
$(BASELINE_SITE):
	mkdir -p $(BASELINE_DIR)
	git archive $(BASELINE_COMMIT) | tar -x -C $(BASELINE_DIR)
	$(MAKE) -C $(BASELINE_DIR) dist
endif

bench: bench-prove bench-thin bench-mark dist browser $(BASELINE_SITE)
	node web/bench/solver.js
	BASELINE_DIR=$(BASELINE_DIR) node web/bench/page.js
	go test ./core ./core/link -run '^$$' -bench 'Greedy|DraggedTimes'

# With BASELINE, that commit's command runs beside this one.
COMMANDS := $(BIN)/checkpointlab $(if $(BASELINE),$(BASELINE_DIR)/$(BIN)/checkpointlab)

# k = 14 to 16, which takes some minutes.
bench-prove: tools $(BASELINE_SITE)
	go run ./core/tools/bench prove $(COMMANDS)

bench-thin: tools $(BASELINE_SITE)
	go run ./core/tools/bench thin $(COMMANDS)

bench-mark: tools $(BASELINE_SITE)
	go run ./core/tools/bench mark $(COMMANDS)

# Proves the bounds' file again from k = FROM to TO, and keeps the other entries.
WORDS ?= 100000
bounds:
	go run ./core/tools/bounds -from $(FROM) -to $(TO) -words $(WORDS)

# Proves the stored bounds from k = FROM to TO with the stand-alone checker.
verify: TO = 13
verify:
	go run ./core/verify -from $(FROM) -to $(TO)

results:
	go run ./core/tools/results

# The better part of an hour on two cores. It only ever improves an entry.
SEED ?= 1
FROM ?= 2
TO ?= 128
ANNEAL ?= true
atlas:
	mkdir -p build
	go run ./core/tools/atlas -seed $(SEED) -from $(FROM) -to $(TO) -anneal=$(ANNEAL) >build/atlas.txt
	mv build/atlas.txt core/search/atlas.txt

# Renews the time zones from IANA's newest release. It needs curl, awk, and zic 2024a or later.
# The PACKRAT settings keep each place's history before 1970, as Go and Debian do.
TZDATA ?= https://data.iana.org/time-zones/tzdata-latest.tar.gz
ZIC ?= zic
zones:
	rm -rf build/tzdata && mkdir -p build/tzdata
	curl -fsSL -o build/tzdata.tar.gz '$(TZDATA)'
	tar -xzf build/tzdata.tar.gz -C build/tzdata
	$(MAKE) -C build/tzdata PACKRATDATA=backzone PACKRATLIST=zone.tab VERSION_DEPS= tzdata.zi
	$(ZIC) -b slim -d build/tzdata/zoneinfo build/tzdata/tzdata.zi
	go run ./core/tools/zones -version "$$(cat build/tzdata/version)" -from build/tzdata/zoneinfo
	go test ./core/zones

screenshot: dist browser
	node web/bench/screenshot.js

clean:
	rm -rf build dist
