# A thin front to the CMake presets. CMAKE_FLAGS adds to the configure step, and STUDY_FLAGS to the study.
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)

.PHONY: build demo test study clean
MAKEFLAGS += --no-print-directory

build:
	@scripts/install-packages build
	cmake --preset release $(CMAKE_FLAGS)
	cmake --build build --target haulplan_command --parallel $(JOBS)

demo: build
	build/haulplan solve examples/town/orders.csv --trucks examples/town/fleet.csv --depot examples/town/depot.csv \
	    --network examples/town/town.osm --time-limit 5 --report build/demo.html
	@echo "Open build/demo.html for the map and the drivers' sheets."

test:
	@scripts/install-packages build test
	@scripts/python-tools
	cmake --preset test -DHAULPLAN_PYTHON=ON -DPython_EXECUTABLE=$(CURDIR)/build/python-tools/bin/python $(CMAKE_FLAGS)
	cmake --build build --parallel $(JOBS)
	ctest --preset test --parallel $(JOBS)
	cmake --install build --component python --prefix build/package >/dev/null
	PYTHONPATH=$(CURDIR)/build/package build/python-tools/bin/python -B -m pytest -q -rs -p no:cacheprovider tests/python

study: build
	@scripts/python-tools
	build/python-tools/bin/python -B bench/rerun_study.py $(STUDY_FLAGS)

clean:
	rm -rf build
