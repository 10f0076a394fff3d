#pragma once

#include <cstddef>
#include <map>
#include <vector>

#include "haulplan/matrix.hpp"

namespace haulplan {

/// The least that it takes to get from one hub to another by way of any others. That can be less than the
/// direct leg: a matrix need not keep the triangle inequality, the shortest road need not be the quickest
/// nor the reverse, and a truck can stop in a zone that it may not drive through. Each matrix is examined by
/// itself, so trucks may have their own.
class Shortcuts {
public:
    /// With `lengths` false, it only tells whether there is a way.
    explicit Shortcuts(bool lengths) : work_left_(lengths ? 5e7 : 0) {}

    [[nodiscard]] double least(const HubMatrix& matrix, std::size_t from, std::size_t to);

    /// How often it has given the direct leg unexamined, because its work would have taken too long.
    [[nodiscard]] std::size_t guesses() const { return guesses_; }

private:
    struct Known {
        std::vector<std::vector<bool>> reached;
        std::vector<std::vector<double>> least;
    };

    std::map<const HubMatrix*, Known> known_;
    double work_left_;
    std::size_t guesses_ = 0;
};

}  // namespace haulplan
