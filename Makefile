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

.PHONY: all demo test bench clean
all:
	$(call build,,-DBUILD_TESTING=OFF)

test:
	$(call build,test,-DBUILD_TESTING=ON)
	@cd $(BUILD) && ctest -j $(JOBS) --output-on-failure

bench: all
	@scripts/install-packages bench
	@python3 bench/run.py $(BUILD) $(ONLY)

clean:
	rm -rf $(BUILD)
