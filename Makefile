# A thin front to the CMake presets. CMAKE_FLAGS adds to the configure step.
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)

.PHONY: build demo test clean
MAKEFLAGS += --no-print-directory

build:
	@scripts/install-packages build
	cmake --preset release $(CMAKE_FLAGS)
	cmake --build build --target haulplan_command --parallel $(JOBS)

demo: build
	build/haulplan solve examples/day.json

test:
	@scripts/install-packages build test
	cmake --preset test $(CMAKE_FLAGS)
	cmake --build build --parallel $(JOBS)
	ctest --preset test --parallel $(JOBS)

clean:
	rm -rf build
