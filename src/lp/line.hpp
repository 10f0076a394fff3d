#pragma once

#include <limits>
#include <vector>

namespace haulplan::lp {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

struct Entry {
    int index = 0;
    double value = 0;
};

/// A row or a column, with its entries in the columns or rows that are there already.
struct Line {
    double lower = 0;
    double upper = infinity;
    /// For a column.
    double cost = 0;
    std::vector<Entry> entries{};
};

}  // namespace haulplan::lp
