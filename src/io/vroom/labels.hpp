#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "haulplan/problem.hpp"
#include "io/parse/json.hpp"

namespace haulplan {

/// Each label is an object with those of `id`, `description`, `location` and `location_index` that the file
/// gave.
struct VroomLabels {
    struct Vehicle {
        io::Json own = io::Json::object();
        io::Json start = io::Json::object();
        io::Json end = io::Json::object();
        std::vector<io::Json> breaks{};
    };

    struct Tasks {
        io::Json pickup = io::Json::object();
        /// Or the job.
        io::Json delivery = io::Json::object();
    };

    /// By the ids that they have in the problem.
    std::unordered_map<std::string, Vehicle> trucks{};
    std::unordered_map<std::string, Tasks> shipments{};
    /// VROOM's metres in one unit of the problem's distances; 0 where those only stand in for durations.
    double metres = 1;
    /// False where the file has no amounts, and the problem's one dimension is only a stand-in.
    bool has_amounts = true;
};

}  // namespace haulplan
