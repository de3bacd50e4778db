# Every target sets up what it needs in .venv. PYTHON picks the interpreter: make test PYTHON=python3.13
PYTHON ?= python3
BIN := .venv/bin
# One more than there are cores, since many tests wait for other processes.
TEST_JOBS := $(shell expr `getconf _NPROCESSORS_ONLN` + 1)
KERNELS := $(shell find mvd_db catalog_builder -name '*.pyx' -o -name '*.pxd')

.PHONY: run test lint benchmark data clean

run: .venv/installed
	$(BIN)/mvd lookup data/examples/example-2.2.txt

test: .venv/with-test
	$(BIN)/python -m compileall -q mvd_db catalog_builder
	$(BIN)/pytest --numprocesses $(TEST_JOBS) --maxprocesses 8 --dist worksteal

lint: .venv/with-lint
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy --strict
	PATH="$(BIN):$$PATH" cython-lint $(KERNELS)
	$(BIN)/lint-imports

benchmark: .venv/with-benchmark
	$(BIN)/python -m benchmarks $(ONLY)

data: .venv/installed
	rm -f .venv/shipped.db
	$(BIN)/mvd build --db .venv/shipped.db
	$(BIN)/mvd export data/catalog.tsv --db .venv/shipped.db
	set -e; for name in md rd; do \
		$(BIN)/mvd build --invariant $$name --db .venv/shipped.db; \
		$(BIN)/mvd export data/catalog-$$name.tsv --invariant $$name --db .venv/shipped.db; \
	done

clean:
	rm -rf .venv build dist *.egg-info
	find mvd_db catalog_builder -name '*.so' -delete

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml setup.py $(KERNELS) | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/with-%: pyproject.toml setup.py $(KERNELS) | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[$*]'
	touch $@ .venv/installed
