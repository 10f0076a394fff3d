#pragma once

#include <cstddef>
#include <vector>

#include "model/roster.hpp"

namespace haulplan::search {

inline constexpr int none = -1;

// Shipment s has the stops 2s and 2s + 1.
[[nodiscard]] constexpr int pickup_of(int shipment) {
    return 2 * shipment;
}
[[nodiscard]] constexpr int delivery_of(int shipment) {
    return 2 * shipment + 1;
}
[[nodiscard]] constexpr int shipment_of(int stop) {
    return stop / 2;
}
[[nodiscard]] constexpr bool is_pickup(int stop) {
    return stop % 2 == 0;
}

/// The hubs that a search uses, numbered so that near ones are mostly adjacent. The number after the last
/// stands for an open start or end.
struct Sites {
    /// Each hub's row in the problem's matrices.
    std::vector<std::size_t> rows{};
    /// Without a pickup, both of a shipment's stops have the same hub.
    std::vector<int> of_stop{};
    /// The start and then the end of each duty.
    std::vector<int> of_terminal{};
};

[[nodiscard]] Sites number_sites(const Problem& problem, const Roster& roster, const HubMatrix& distances,
                                 const std::vector<std::size_t>& shipments);

}  // namespace haulplan::search
