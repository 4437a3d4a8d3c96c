# A thin front for CMake. Each target first installs the packages it needs, on Debian and Ubuntu.
BUILD ?= build
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
MAKEFLAGS += --no-print-directory

# $(call build,package groups,CMake options)
define build
@scripts/install-packages build $(1)
@cmake -S . -B $(BUILD) --log-level=WARNING $(2) $(CMAKE_FLAGS) >/dev/null
@cmake --build $(BUILD) -j $(JOBS) -- -s
endef

RUNS ?= 500000

.PHONY: all demo test test-cluster fuzz bench package clean
all:
	$(call build,,-DBUILD_TESTING=OFF)

test:
	$(call build,test,-DBUILD_TESTING=ON)
	@cd $(BUILD) && ctest -j $(JOBS) --output-on-failure

demo: all
	@examples/demo $(BUILD)/hayfork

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
	@scripts/install-packages bench bench-headers
	@python3 bench/run.py $(BUILD) $(ONLY)

clean:
	rm -rf $(BUILD)
