#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "haulplan/problem.hpp"

namespace haulplan {

/// What `same_truck` and `after` come to, by the shipments' indices. Two shipments are *mates* if they ride
/// on one unit where both are served.
class Links {
public:
    /// It passes over ids that are unknown.
    explicit Links(const Problem& problem);

    [[nodiscard]] bool any() const { return !entries_.empty(); }
    /// All with its label, itself included; or none.
    [[nodiscard]] std::span<const std::size_t> group(std::size_t shipment) const {
        return groups_[entry(shipment).group];
    }
    /// Those that must be delivered before it, and after it.
    [[nodiscard]] std::span<const std::size_t> earlier(std::size_t shipment) const {
        return entry(shipment).earlier;
    }
    [[nodiscard]] std::span<const std::size_t> later(std::size_t shipment) const {
        return entry(shipment).later;
    }

    [[nodiscard]] bool has_mates(std::size_t shipment) const {
        return group(shipment).size() > 1 || !earlier(shipment).empty() || !later(shipment).empty();
    }
    /// Some may come twice.
    [[nodiscard]] std::vector<std::size_t> mates(std::size_t shipment) const;

    /// Shipments of which each is `after` the next, and the last after the first. Empty if there are none.
    [[nodiscard]] std::vector<std::size_t> find_cycle() const;

private:
    struct Entry {
        std::size_t group = 0;
        std::vector<std::size_t> earlier{};
        std::vector<std::size_t> later{};
    };

    [[nodiscard]] const Entry& entry(std::size_t shipment) const {
        return any() ? entries_[shipment] : unlinked_;
    }

    Entry unlinked_;
    std::vector<Entry> entries_;
    /// The first is empty.
    std::vector<std::vector<std::size_t>> groups_{1};
};

}  // namespace haulplan
