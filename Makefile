PYTHON ?= python3
BIN := .venv/bin
FUZZ_SECONDS ?= 600
export XLI_LINDO_REQUIRE_PLUGIN := 1

# The install is editable, so only a change to these needs a new build.
BUILD_INPUTS := pyproject.toml setup.py xli_lindo/__init__.py $(wildcard c_shim/*.[ch] c_shim/*.py)
# Lets lp_solve find the plug-in by its bare name, with no change to the system.
WITH_PLUGIN := LD_LIBRARY_PATH="$$(dirname "$$($(BIN)/xli-lindo path)")"

.PHONY: run test test-windows wheels bench fuzz clean run-packages test-packages wheel-packages \
	wine-packages

run: .venv/built
	$(WITH_PLUGIN) lp_solve -rxli xli_LINDO examples/bakery.ltx
	$(WITH_PLUGIN) lp_solve -parse_only -mps examples/blend.mps -wxli xli_LINDO /dev/stdout

test: .venv/test-tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	$(BIN)/pytest -n auto

test-windows: .venv/wheel-tools | wine-packages
	bash .ci/test-windows $(PYTEST_OPTIONS)

wheels: .venv/wheel-tools
	$(BIN)/python .ci/wheels.py

bench: .venv/built
	$(BIN)/python -m benchmarks $(BENCH_OPTIONS)

fuzz: .venv/test-tools
	$(BIN)/pip install --quiet atheris
	PYTHONPATH=tests/helpers $(BIN)/python tests/reader/fuzz_reader.py build/corpus -max_total_time=$(FUZZ_SECONDS)

clean:
	rm -rf .venv build dist *.egg-info

.venv/built: $(BUILD_INPUTS) | run-packages
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/test-tools: .venv/built | test-packages
	$(BIN)/pip install --quiet --editable '.[test]'
	sh .ci/get-driver
	touch $@

.venv/wheel-tools: .venv/built | wheel-packages
	$(BIN)/pip install --quiet auditwheel build patchelf wheel
	touch $@

run-packages test-packages wheel-packages wine-packages:
	@sh .ci/system-packages $(PYTHON) $(@:-packages=)
