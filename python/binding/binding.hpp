#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <span>

#include "haulplan/haulplan.hpp"
#include "text/wording.hpp"

// `haulplan._core`. Its stubs, in `_core.pyi`, are its reference.

namespace haulplan::binding {

namespace nb = nanobind;

using WithoutGil = nb::call_guard<nb::gil_scoped_release>;

void bind_problems(nb::module_& module);
void bind_plans(nb::module_& module);
void bind_solving(nb::module_& module);
void bind_editing(nb::module_& module);
void bind_models(nb::module_& module);
void bind_command(nb::module_& module);

template <class Item>
[[nodiscard]] nb::bytes bytes_of(const std::vector<Item>& items) {
    return nb::bytes(items.data(), items.size() * sizeof(Item));
}

/// The one of the choices whose `name` is the word.
template <class Choice>
[[nodiscard]] Choice choice(const char* option, const std::string& word,
                            std::initializer_list<Choice> choices) {
    std::string names;
    for (const Choice candidate : choices) {
        if (word == name(candidate)) return candidate;
        names += (names.empty() ? "" : ", ") + quote(name(candidate));
    }
    throw InputError(std::string(option) + ": expected one of " + names + ", found " + quote(word));
}

}  // namespace haulplan::binding
