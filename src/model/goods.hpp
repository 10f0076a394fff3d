#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "haulplan/problem.hpp"

namespace haulplan {

/// The labels that `Problem::incompatible` names, numbered from 1. Any other goods are of the kind 0.
class Goods {
public:
    explicit Goods(const Problem& problem);

    [[nodiscard]] bool any() const { return !kinds_.empty(); }
    [[nodiscard]] std::size_t kind_count() const { return foes_.size(); }
    [[nodiscard]] std::size_t kind_of(std::size_t shipment) const { return any() ? kinds_[shipment] : 0; }
    /// The kinds that are never on board with this one.
    [[nodiscard]] std::span<const std::size_t> foes(std::size_t kind) const { return foes_[kind]; }
    [[nodiscard]] bool clash(std::size_t shipment, std::size_t other) const {
        return std::ranges::count(foes(kind_of(shipment)), kind_of(other)) > 0;
    }

private:
    std::vector<std::size_t> kinds_;
    std::vector<std::vector<std::size_t>> foes_{1};
};

}  // namespace haulplan
