#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "haulplan/plan.hpp"
#include "haulplan/problem.hpp"

namespace haulplan {

/// Whether the problem has a hub at which goods may change trucks.
[[nodiscard]] bool allows_transfers(const Problem& problem);

[[nodiscard]] inline bool is_transfer(Action action) {
    return action == Action::drop || action == Action::collect;
}

/// Whether it has a drop or a collection.
[[nodiscard]] bool has_transfers(const Plan& plan);

/// A change of trucks in a plan.
struct PlannedTransfer {
    const Route* giver;
    const Stop* drop;
    const Route* taker;
    const Stop* collection;
};

/// Each drop that has its collection. The routes must outlive them.
[[nodiscard]] std::vector<PlannedTransfer> transfers_in(std::span<const Route> routes);

/// Where goods may change trucks, and which may.
class Transfers {
public:
    explicit Transfers(const Problem& problem);

    /// Each has its `transfer`.
    [[nodiscard]] const std::vector<Hub>& hubs() const { return hubs_; }
    [[nodiscard]] const Transfer& terms(int hub) const { return terms_[hub]; }
    [[nodiscard]] std::optional<int> find(const std::string& id) const;
    /// For an index into `Problem::shipments`. Ties, pins and jobs keep to one truck.
    [[nodiscard]] bool may_change(std::size_t shipment) const { return !hubs_.empty() && free_[shipment]; }

private:
    std::vector<Hub> hubs_;
    std::vector<Transfer> terms_;
    std::unordered_map<std::string, int> index_;
    std::vector<bool> free_;
};

}  // namespace haulplan
