#pragma once

#include <interfaces/highs_c_api.h>

#include <span>
#include <stdexcept>
#include <type_traits>

#include "lp/line.hpp"

// What every call to HiGHS needs.

namespace haulplan::lp {

static_assert(std::is_same_v<HighsInt, int>, "HiGHS must be built with 32-bit indices");

inline void require(HighsInt status) {
    if (status == kHighsStatusError) throw std::logic_error("HiGHS refused a request; please report this");
}

struct Packed {
    std::vector<double> lower, upper, costs, values;
    std::vector<int> starts, indices;

    explicit Packed(std::span<const Line> lines) {
        for (const Line& line : lines) {
            lower.push_back(line.lower);
            upper.push_back(line.upper);
            costs.push_back(line.cost);
            starts.push_back(static_cast<int>(values.size()));
            for (const auto [index, value] : line.entries) {
                indices.push_back(index);
                values.push_back(value);
            }
        }
    }

    [[nodiscard]] int lines() const { return static_cast<int>(starts.size()); }
    [[nodiscard]] int entries() const { return static_cast<int>(values.size()); }
};

}  // namespace haulplan::lp
