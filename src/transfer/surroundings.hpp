#pragma once

#include <span>
#include <vector>

#include "transfer/model.hpp"

namespace haulplan::transfer {

/// An order's pickup or its delivery.
struct End {
    int order = none;
    bool is_pickup = false;
};

/// What lies near each order. It works that out on demand, so each thread needs its own.
class Surroundings {
public:
    explicit Surroundings(const Model& model)
        : model_(model), ends_(2 * model.orders().size()), docks_(model.orders().size()) {}

    /// The nearest ends of planned orders, itself first.
    [[nodiscard]] std::span<const End> ends_near(End end);
    /// The docks that lie least out of its way, the nearest first.
    [[nodiscard]] std::span<const int> docks_near(int order);
    /// For goods on board, the pickup is where their truck starts.
    [[nodiscard]] int row_of(End end) const;
    [[nodiscard]] double distance(int from, int to) const {
        return model_.classes().front().legs(from, to).distance;
    }

private:
    const Model& model_;
    std::vector<std::vector<End>> ends_;
    std::vector<std::vector<int>> docks_;
};

}  // namespace haulplan::transfer
