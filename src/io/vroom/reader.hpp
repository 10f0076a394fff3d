#pragma once

#include "haulplan/problem.hpp"
#include "io/parse/field.hpp"
#include "io/vroom/router.hpp"

namespace haulplan::io {

struct VroomReading {
    /// For the travel that the file has no matrices for. Without one, a file with none at all gets straight
    /// lines.
    Router* router = nullptr;
    /// It passes over what VROOM does, a misspelt key too, and refuses the fleets and the work that VROOM
    /// finds incomplete.
    bool as_vroom = false;
    /// `-g`: every place needs coordinates, and every profile distances.
    bool geometry = false;
    /// `-c`: the rules are soft, so they may contradict one another.
    bool plan_mode = false;
};

[[nodiscard]] bool looks_like_vroom(const Field& top);
/// The problem's hubs are the file's places, if it gives coordinates for all of them.
[[nodiscard]] Problem read_vroom(const Field& top, const VroomReading& reading = {});

}  // namespace haulplan::io
