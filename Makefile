# A thin front for CMake. Each target first installs the packages it needs, on Debian and Ubuntu.
BUILD ?= build
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
MAKEFLAGS += --no-print-directory

# The tests have assertions on. They get a folder of their own, so that what is installed, packaged
# or timed from $(BUILD) never has.
CHECKED = $(BUILD)/checked

# $(call build,folder,package groups,CMake options)
define build
@scripts/install-packages build $(2)
@cmake -S . -B $(1) --log-level=WARNING $(CMAKE_FLAGS) $(3) >/dev/null
@cmake --build $(1) -j $(JOBS) -- -s
endef

RUNS ?= 500000

# The tools for the Python package.
VENV = $(BUILD)/venv
PYTHON ?= python3

.PHONY: all demo test test-python test-cluster fuzz bench package python-tools wheel playground clean
all:
	$(call build,$(BUILD),,-DBUILD_TESTING=OFF -DHAYFORK_ASSERTS=OFF)

test: all
	$(call build,$(CHECKED),test,-DBUILD_TESTING=ON -DHAYFORK_ASSERTS=ON -DHAYFORK_BUILD_PYTHON=OFF)
	@cd $(CHECKED) && ctest -j $(JOBS) --output-on-failure

python-tools:
	@scripts/install-packages build python
	@cmp -s python/requirements.txt $(VENV)/requirements.txt || { \
	    $(PYTHON) -m venv --clear $(VENV) && \
	    $(VENV)/bin/pip install --quiet --disable-pip-version-check -r python/requirements.txt && \
	    cp python/requirements.txt $(VENV); }

# The module shares its objects with `make test`.
test-python: python-tools
	@cmake -S . -B $(CHECKED) --log-level=WARNING $(CMAKE_FLAGS) -DHAYFORK_ASSERTS=ON -DBUILD_TESTING=OFF \
	    -DHAYFORK_BUILD_PYTHON=ON -DPython_EXECUTABLE=$(abspath $(VENV))/bin/python >/dev/null
	@cmake --build $(CHECKED) -j $(JOBS) --target hayfork hayfork_python -- -s
	@PYTHONPATH=$(abspath $(CHECKED))/python HAYFORK=$(abspath $(CHECKED))/hayfork $(VENV)/bin/pytest -q

wheel: python-tools
	@$(VENV)/bin/python scripts/build_wheel.py $(BUILD)/dist

demo: all
	@examples/demo $(BUILD)/hayfork

# A CMake project of its own, cross-compiled, so it takes no CMAKE_FLAGS.
playground:
	@scripts/install-packages build playground
	@cmake -S playground -B $(BUILD)/playground --log-level=WARNING >/dev/null
	@cmake --build $(BUILD)/playground -j $(JOBS) -- -s
	@echo "Open $(BUILD)/playground/playground.html"

test-cluster: all
	@scripts/install-packages cluster
	@tests/cluster $(BUILD)/hayfork

fuzz:
	@scripts/install-packages build test fuzz
	@tests/fuzz/run $(BUILD)/fuzz $(RUNS)

package: all
	@scripts/install-packages package
	@cd $(BUILD) && cpack

bench: all
	@scripts/install-packages bench bench-headers python
	@python3 bench/run.py $(BUILD) $(ONLY)

clean:
	rm -rf $(BUILD)
