LINT_VERSION := 2.15.0
LINT := $(or $(shell go env GOBIN),$(shell go env GOPATH)/bin)/golangci-lint

.PHONY: test solvers lint bench

# Every test. One that cannot load HiGHS or lp_solve fails instead of skipping.
test: solvers
	LEASENET_REQUIRE_SOLVERS=1 go test ./...

# Installs HiGHS and lp_solve if they are missing.
solvers:
	sh scripts/install-solvers.sh

# Installs the linter if this version is missing, and runs it.
lint:
	"$(LINT)" version 2>/dev/null | grep -qF 'version $(LINT_VERSION) ' || \
		go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v$(LINT_VERSION)
	"$(LINT)" run ./...

# Rewrites the tables and the plot of docs/performance.md. ARGS=-h lists the options.
bench: solvers
	go run ./internal/bench $(ARGS)
