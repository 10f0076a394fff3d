#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "haulplan/plan.hpp"

namespace haulplan {

struct VroomLabels {
    /// What the file gave of a vehicle, one of its ends, a task or a break.
    struct Label {
        std::optional<std::uint64_t> id{};
        std::string description{};
        std::optional<Position> location{};
        std::optional<std::int64_t> location_index{};

        [[nodiscard]] bool has_place() const { return location || location_index; }
    };

    /// One of a vehicle's `steps`.
    struct Step {
        Action action = Action::job;
        /// Into the problem's shipments, or the truck's breaks.
        std::size_t index = 0;
        /// From `service_at`, `service_after` and `service_before`.
        Window forced{};
    };

    struct Vehicle {
        Label own{};
        Label start{};
        Label end{};
        /// In the truck's order.
        std::vector<Label> breaks{};
        std::string profile{};
        /// None, or from a start to an end.
        std::vector<Step> steps{};
    };

    struct Tasks {
        Label pickup{};
        /// Or the job.
        Label delivery{};
    };

    /// By the ids that they have in the problem.
    std::unordered_map<std::string, Vehicle> trucks{};
    std::unordered_map<std::string, Tasks> shipments{};
    /// VROOM's metres in one unit of the problem's distances; 0 where its answer has no distances.
    double metres = 1;
    /// False where the file has no amounts, and the problem's one dimension is only a stand-in.
    bool has_amounts = true;
    /// The tasks of the vehicles' `steps`, if there are any: the routes that a search starts from.
    std::optional<Plan> start{};
};

}  // namespace haulplan
