#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

// The timed store's constants. Costs and temperatures are in units of `cost_scale`.

namespace haulplan::search::timed::tuning {

/// For a pair, the scale is this share of how far both its ends are from those of a similar one.
inline constexpr double lane_scale = 0.8;
/// The scale is taken from about so many shipments; fewer where legs are slow.
inline constexpr int scale_sample = 200;
inline constexpr int scale_sample_on_demand = 15;

// Neighbours: how many, and what unavoidable waiting counts for beside travel time and lateness.
inline constexpr int near_stops = 64;
inline constexpr double wait_weight = 0.2;
/// Sites that are numbered by place lie together in blocks of so many. Where there are many blocks, a site's
/// neighbours are looked for only in those that are nearest its own; in fewer where legs are slow.
inline constexpr int block_sites = 64;
inline constexpr int most_blocks_in_full = 100;
inline constexpr int near_blocks = 32;
inline constexpr int near_blocks_on_demand = 5;
/// The chance that a step begins near the last one, whose legs are in the cache, and among how many
/// neighbours.
[[nodiscard]] constexpr double stay(double shipments) {
    return 0.5 + 0.4 * shipments / (shipments + 10'000);
}
inline constexpr int stay_stops = 12;

// String removal, in stops. A string of pairs is shorter, since their other ends go too.
inline constexpr double mean_removed = 8;
inline constexpr double longest_string = 10;
inline constexpr double pair_string = 5;
/// How many times as much goes where shipments may be unassigned, since such plans are tight.
inline constexpr double lenient_ruin = 1.5;
/// A long route may give another string this far from the last.
inline constexpr int string_spacing = 25;
/// The chance that a string spares a run in its middle.
inline constexpr double split = 0.3;
/// The chance to start at an unassigned shipment, and how many of those a step usually takes up.
inline constexpr double seed_unassigned = 0.5;
inline constexpr double recalled = 8;

/// The chance of a removal for SWAP* in its place. It tries so many stops of the other route for one that has
/// the first route among so many neighbours, and takes strings of up to this length.
inline constexpr double swap_star = 0.3;
inline constexpr int swap_tries = 8;
inline constexpr int swap_near = 6;
inline constexpr int swap_string = 3;

// The chances of the moves that come before it.
inline constexpr double two_opt = 0.35;
inline constexpr double or_opt = 0.3;
inline constexpr double trip_move = 0.1;
inline constexpr double trip_merger = 0.3;
inline constexpr double fleet_move = 0.05;
/// That a fleet move divides a route, and else that it changes a truck.
inline constexpr double division = 0.4;
inline constexpr double truck_change = 0.6;
/// That no strings are removed after such a move.
inline constexpr double move_alone = 0.7;
/// That ruined routes get the cheapest truck that holds them, and that insertions may take a larger one. If
/// they always may, plans drift to too few and too large trucks.
inline constexpr double resizing = 0.5;
inline constexpr double upgrading = 0.25;
/// A 2-opt move tries so many near stops, and may add this much more than the step is allowed.
inline constexpr int two_opt_partners = 12;
inline constexpr double two_opt_excess = 1;
/// It may overload a truck by so many average shipments, and part so many pairs.
inline constexpr double two_opt_overload = 1;
inline constexpr int most_riders = 10;
/// An or-opt move tries so many near stops for each new leg; more among pairs, where few follow an empty leg.
inline constexpr int or_opt_partners = 8;
inline constexpr int or_opt_pair_partners = 48;
/// The chance that a trip stays on its route when it moves.
inline constexpr double same_route = 0.2;
/// A move is given up if more shipments than this must come off a route.
inline constexpr int most_repairs = 5;

/// What a small problem adds to `fleet_move`.
[[nodiscard]] constexpr double extra_fleet_moves(double shipments) {
    return 20 / (50 + shipments * shipments / 4);
}
/// The chance that a step has a bias, and that it puts shipments anywhere at all.
[[nodiscard]] constexpr double biased(double shipments) {
    return 0.05 + 3 / (5 + shipments);
}
[[nodiscard]] constexpr double at_random(double shipments) {
    return 15 / (25 + shipments * shipments);
}
/// Up to this many shipments, no step takes a short cut.
inline constexpr int few_shipments = 12;

// Recreate. Shipments go in by their penalties or else, by these chances, in one of five orders, or by
// opening time.
inline constexpr double penalty_order = 0.7;
inline constexpr double random_order = 0.35;
inline constexpr double bulk_order = 0.2;
inline constexpr double far_order = 0.15;
inline constexpr double tight_order = 0.15;
inline constexpr double haul_order = 0.1;
/// The chance to overlook a slot.
inline constexpr double blink = 0.01;
/// A step expects each shipment in hand to add this quantile of what its places have added so far.
inline constexpr double quantile = 0.3;
/// A shipment tries the routes of this many neighbours of each stop, or all routes where there are few.
inline constexpr int near_routes = 12;
inline constexpr int few_routes = 6;
/// At most so many more when those have no place for it.
inline constexpr int far_routes = 400;
/// A new trip is looked for once the best place costs this share of a trip for the order alone.
inline constexpr double new_trip_gate = 0.5;
/// Places that may break a rule: how many wait to be tried, and how many are tried in a row.
inline constexpr int most_candidates = 300;
inline constexpr int most_trials = 24;

/// A route with more nodes than this is scanned only beside so many near stops, but for this chance.
inline constexpr int long_route = 96;
inline constexpr int anchor_stops = 12;
inline constexpr double full_scan = 0.02;
/// How many slots are scanned before a gap, and before a stop that is near the delivery.
inline constexpr int gap_lead = 4;
inline constexpr int ride_lead = 4;

/// A first plan for more shipments than this is built by place. Each then tries the last few routes besides
/// its neighbours'.
inline constexpr int most_in_any_order = 500;
inline constexpr int recent_routes = 8;
/// With more than this, it looks at long routes only beside neighbours, so that it takes near-linear time.
inline constexpr int most_scanned_in_full = 5000;

/// The fewest epochs in a phase. The temperature changes, and threads compare plans, only between them.
inline constexpr double epochs = 100;
/// The most steps of a thread in an epoch, or else one for each shipment, since it begins by loading them.
inline constexpr double longest_epoch = 5000;
inline constexpr double shortest_epoch = 40;
/// An epoch's least time: about ten times what it takes to load the shipments.
inline constexpr double epoch_seconds_per_shipment = 3e-6;
inline constexpr std::uint64_t steps_between_clock_reads = 16;
/// A thread copies its best routes at most once in a step for every so many shipments.
inline constexpr int shipments_per_copy = 25;
// A plan is split from this many shipments (more if some may be unassigned), and this many routes for each
// thread.
inline constexpr int part_shipments = 150;
inline constexpr int lenient_part_shipments = 400;
inline constexpr int part_routes = 4;
/// The chance, for each thread, that the dearest copy is replaced after an epoch.
inline constexpr double cull = 0.05;

// Fleet minimisation: its most of a round where trucks come first, and where they only cost rent.
inline constexpr double fleet_share = 0.5;
inline constexpr double rent_share = 0.3;
/// With more than `most_lenient_shipments`, one truck at a time is too slow, and the rebate does most of it.
inline constexpr double large_rent_share = 0.08;
/// Annealing gets over a lower rent by itself.
inline constexpr double fleet_rent = 6;
/// A plan with a truck fewer is kept if it is dearer by no more than so many rents, since routes that have
/// just been forced to fit are dearer than they will be.
inline constexpr double fleet_leeway = 2;
/// With more shipments than this, the annealing that follows takes no more trucks.
inline constexpr int fewest_kept_lean = 60;
inline constexpr double fleet_heat = 1.2;
inline constexpr double fleet_penalty = 10;
inline constexpr double fleet_growth = 0.1;
/// It goes on for at least this share of its time without coming closer. Many stay out at first even where
/// all will fit, until their penalties have grown.
inline constexpr double fleet_patience = 0.33;
/// How much penalties fade when a route has been saved.
inline constexpr double fleet_fade = 0.7;

// Temperature: the first; that where shipments may be unassigned; that for a good warm start; the last; and
// the last of the polish that follows.
inline constexpr double hot = 1.5;
inline constexpr double lenient_hot = 2.5;
inline constexpr double warm = 0.2;
inline constexpr double cold = 0.1;
inline constexpr double frozen = 0.005;
inline constexpr double polish_share = 0.03;
/// The first is at least the price of so many of the plan's mean legs, since it takes such changes to open a
/// route or to move one between clusters.
inline constexpr double hot_legs = 3;
/// Cooling goes by this power of a round's progress, so the hottest part is short.
inline constexpr double cooling_power = 0.7;
/// The share of the first temperature that a round can make up for. It is all, with so many steps for each
/// shipment.
inline constexpr double full_heat_steps = 600;
inline constexpr double heat_power = 0.6;
[[nodiscard]] inline double heat(double steps_per_shipment) {
    return std::min(1.0, std::pow(steps_per_shipment / full_heat_steps, heat_power));
}
/// With less of it, or with more shipments, there is hardly ever a moment at which none is left out.
inline constexpr double lenient_heat = 0.35;
inline constexpr int most_lenient_shipments = 2000;
/// A warm start is reheated if a round has this many steps for each shipment.
inline constexpr double ample_steps = 5000;

// Penalties while annealing: the least, what a step adds at first, and how many times that at the end.
inline constexpr double penalty = 4;
inline constexpr double penalty_growth = 0.006;
inline constexpr double ramp = 8;
/// After so many epochs with a shipment unassigned throughout, the chains go back to their last full plan.
inline constexpr int epochs_astray = 3;
/// How much they fade in so many steps with nothing unassigned.
inline constexpr double calm_fade = 0.01;
inline constexpr int calm_steps = 100;
/// Where some must stay out: the most that they change in as many steps, and in all.
inline constexpr double balancing = 0.05;
inline constexpr double widest_balance = 1e4;

/// The chance that a shipment which comes off takes its mates along, if it has at most so many.
inline constexpr double with_mates = 0.8;
inline constexpr int most_mates = 12;
/// The first and the last smoothing of the longest route's price; see rules/balance.hpp.
inline constexpr double first_smoothing = 0.3;
inline constexpr double last_smoothing = 0.015;
/// A stop counts towards the price of a delay while it has less in hand than so many stops take.
inline constexpr double late_horizon = 0.3;

// Set partitioning: the problems that it suits, with a route's mean length in shipments, and its share of the
// time.
inline constexpr int fewest_pooled_routes = 6;
inline constexpr int longest_pooled_route = 25;
inline constexpr int most_pooled_shipments = 250;
inline constexpr double fewest_pooled_seconds = 0.3;
inline constexpr double recombination_share = 0.08;
/// The linear programme gets so many of the latest routes, and branching so many of those for each row.
inline constexpr int pooled_columns = 3000;
inline constexpr double branched_columns = 3;

// The first rebate and the first generosity, and the shares of the annealing after which they are gone.
inline constexpr double rebate = 0.8;
inline constexpr double rebate_end = 0.7;
inline constexpr double generosity = 0.3;
inline constexpr double generosity_end = 0.6;

}  // namespace haulplan::search::timed::tuning
