#pragma once

#include <cstddef>
#include <cstdint>

// Prices and temperatures are in units of about what a leg between near stops costs.

namespace haulplan::transfer::tuning {

/// Up to so many orders, all times are worked out after every change.
inline constexpr int most_eager = 60;
/// A problem with no more orders is small: its rounds are short and hot, and each step looks everywhere.
inline constexpr int most_small = 40;
inline constexpr int few_routes = 24;

inline constexpr std::size_t near_ends = 60;
inline constexpr std::size_t ends_for_routes = 20;
inline constexpr double far_end_weight = 0.05;
inline constexpr std::size_t near_docks = 24;
inline constexpr std::size_t docks_tried = 5;
inline constexpr std::size_t most_rides = 4;
inline constexpr int small_expansions = 12;
inline constexpr int expansions = 3;
/// The ways that are tried for one order, cheapest first.
inline constexpr int attempts = 3;
inline constexpr double blink = 0.02;
/// The share of its ways that add less than an order is expected to at the least.
inline constexpr double quantile = 0.7;
inline constexpr double nuisance = 1e-5;

// The chances of a step's parts.
inline constexpr double small_clears_route = 0.12;
inline constexpr double clears_route = 0.04;
inline constexpr double clears_visit = 0.05;
inline constexpr double removes_at_random = 0.3;
inline constexpr double offers_calls = 0.4;
inline constexpr double retimes = 0.2;
inline constexpr double serves_at_a_loss = 0.2;
inline constexpr double recalls = 0.5;

inline constexpr int small_most_removed = 26;
inline constexpr int most_removed = 14;
inline constexpr int longest_string = 12;
inline constexpr std::size_t most_recalled = 4;
/// What each step adds to the price of an order that stays out, as a share of its first price.
inline constexpr double penalty_growth = 1e-3;

// A large problem's fleet. Trucks are taken away where the mean rent is above the first figure, and until
// this share of the round or so many failures. An attempt has this share, and the next follows after that
// one.
inline constexpr double fleet_rent = 6;
inline constexpr double fleet_end = 0.6;
inline constexpr int fleet_failures = 2;
inline constexpr double fleet_patience = 0.15;
inline constexpr double fleet_interval = 0.02;
// Meanwhile: the price of an order that stays out, what each attempt to place it adds, and how much of that
// is left when the next truck goes.
inline constexpr double fleet_penalty = 15;
inline constexpr double fleet_growth = 0.2;
inline constexpr double fleet_memory = 0.3;
/// The rebate falls from the whole rent to nothing in this share of the round.
inline constexpr double rebate_end = 0.9;

// Temperature: the first on a small problem, on a large one, and where that has a good plan already; the
// last, as a share of the first; and that to which the best plan is then polished, in this share of the
// round.
inline constexpr double small_hot = 1;
inline constexpr double hot = 15;
inline constexpr double warm = 0.5;
inline constexpr double cooling = 0.035;
inline constexpr double frozen = 0.01;
inline constexpr double polish_share = 0.1;
/// With fewer steps for each order, a round starts cooler.
inline constexpr double steps_for_heat = 100;
/// For each order: in the first round, and in the longest of a small problem.
inline constexpr std::uint64_t first_steps = 20;
inline constexpr std::uint64_t most_small_steps = 2000;
/// A small problem's search ends after so many steps for each order with no gain; more under a chosen limit.
inline constexpr std::uint64_t patience = 10'000;
inline constexpr std::uint64_t chosen_patience = 100'000;

}  // namespace haulplan::transfer::tuning
