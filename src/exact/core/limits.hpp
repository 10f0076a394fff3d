#pragma once

#include <cstddef>

// What keeps the proofs and bounds within 1 GB. They run one after another, and one that would pass its limit
// gives way to a weaker one.

namespace haulplan::exact::limits {

// The dynamic programme: 13 shipments, or 16 with one stop each. Growing a table can take thrice its size.
inline constexpr int small_orders = 16;
inline constexpr double small_stages = 1.6e6;
inline constexpr double table_bytes = 300e6;

/// Pairs of sites, over all layers: up to 29 bytes each.
inline constexpr double legs = 6e6;
/// Of the load-flow bound: up to 100 bytes each, over all its cases.
inline constexpr double multipliers = 2e6;

/// Pairs of hubs in the trip bound, over all kinds: 12 bytes each. A door takes as much as 5 for each load.
inline constexpr double trip_legs = 40e6;

// The state graph: 20 bytes for an arc, and about 200 for a state.
inline constexpr double arcs = 10e6;
inline constexpr std::size_t states = 800'000;
/// Sets on board times orders: 4 bytes each.
inline constexpr std::size_t moves = 20'000'000;
/// Two bits for each state and cut.
inline constexpr std::size_t cut_bits = 800'000'000;
/// Of the linear programme.
inline constexpr std::size_t columns = 100'000;

// Route pricing.
/// Pairs of nodes, over all kinds: 100 bytes each.
inline constexpr double walk_legs = 1.5e6;
inline constexpr int walk_nodes = 700;
/// Of 90 bytes, and 16 more for each order on board with a ride limit.
inline constexpr std::size_t labels = 1'000'000;
inline constexpr std::size_t rides = 4'000'000;
/// Waiting to become labels: 24 bytes each.
inline constexpr std::size_t candidates = 3'000'000;
/// Bytes for the sets on board, over all kinds.
inline constexpr std::size_t on_board_bytes = 160'000'000;
/// Of the completion bounds, over all kinds: 12 bytes each.
inline constexpr double completion_cells = 8e6;
inline constexpr std::size_t pooled_tours = 3000;

/// Of the branching tree: under 100 bytes each.
inline constexpr std::size_t nodes = 1'000'000;

}  // namespace haulplan::exact::limits
