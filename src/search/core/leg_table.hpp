#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "haulplan/matrix.hpp"
#include "system/vectors.hpp"

namespace haulplan::search {

/// One hub's row or column of the matrix.
struct LegLine {
    const float* first;
    std::size_t stride;

    [[nodiscard]] float operator[](int hub) const { return first[static_cast<std::size_t>(hub) * stride]; }
    /// The entries of eight hubs. Processors' own gathers are no faster than eight loads.
    [[nodiscard]] Floats gather(const int* hubs) const {
        const LegLine& line = *this;
        return Floats{line[hubs[0]], line[hubs[1]], line[hubs[2]], line[hubs[3]],
                      line[hubs[4]], line[hubs[5]], line[hubs[6]], line[hubs[7]]};
    }
};

/// A figure for each leg between the search's hubs, in single precision for the cache's sake; the plan's own
/// figures are worked out afresh in double precision. One more hub, `anywhere()`, is at no distance from all
/// others, and stands for the free end of an open route.
class LegTable {
public:
    /// `values` is one of the `matrices`, and `hubs` are rows of them. A leg that any of them lacks is
    /// `missing`.
    LegTable(const HubMatrix& values, const Matrices& matrices, const std::vector<std::size_t>& hubs,
             double rate, float missing, unsigned threads);

    [[nodiscard]] int anywhere() const { return static_cast<int>(size_) - 1; }
    [[nodiscard]] const float* from(int hub) const {
        return rows_.get() + static_cast<std::size_t>(hub) * size_;
    }
    [[nodiscard]] LegLine to(int hub) const {
        if (columns_) return {columns_.get() + static_cast<std::size_t>(hub) * size_, 1};
        return {rows_.get() + hub, size_};
    }
    [[nodiscard]] float operator()(int tail, int head) const { return from(tail)[head]; }

private:
    [[nodiscard]] bool symmetric() const;

    std::size_t size_;
    std::shared_ptr<float> rows_;
    /// The transpose, unless it would take too much memory.
    std::shared_ptr<float> columns_;
};

}  // namespace haulplan::search
