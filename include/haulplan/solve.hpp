#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>

#include "haulplan/anneal.hpp"
#include "haulplan/formulation.hpp"
#include "haulplan/plan.hpp"
#include "haulplan/problem.hpp"

namespace haulplan {

enum class Method {
    automatic,  ///< Searches, and bounds the cost with as much time as the search can spare.
    search,     ///< Only searches, and gives no bound.
    exact,      ///< As `automatic`, but the proof gets its time even where the search could use it.
    milp,       ///< The paper's MILP, on HiGHS. For a few shipments, without fleet rules.
    qa,         ///< Annealing of the paper's quadratic model, simulated on the processor. It gives no bound.
    paths,      ///< A load plan of paths between hubs, after Yarkoni and others, and routes that drive it.
    truck_by_truck,  ///< Anneals one short route after another, after Osaba and others.
    qaoa,            ///< Branch and price, in which a simulated circuit proposes routes.
};

/// As on the command line.
[[nodiscard]] const char* name(Method method);

/// The limit, in seconds, when neither a time limit nor a number of iterations is given.
inline constexpr double default_time_limit = 10;

/// The best plan so far.
struct Progress {
    /// Since `solve` was called.
    double seconds = 0;
    std::uint64_t iterations = 0;
    double cost = 0;
    std::size_t trucks = 0;
    std::size_t unserved = 0;
    /// As in a plan.
    std::optional<double> lower_bound{};
    std::optional<double> gap{};
};

struct SolveOptions {
    Method method = Method::automatic;
    /// Seconds for the whole call, shortest paths included.
    std::optional<double> time_limit{};
    /// Search steps over all threads; for `milp` nodes, and for `qa` sweeps over all reads. With the same
    /// seed and threads, the same number gives the same plan.
    std::optional<std::uint64_t> iterations{};
    /// 0 means one for each core.
    unsigned threads = 0;
    std::uint64_t seed = 1;
    /// Routes to start from. What does not suit the problem is left out of them, with a warning.
    std::optional<Plan> initial{};
    /// Whether stops carry the road path that leads to them.
    bool road_paths = false;
    /// Set this, from any thread or a signal handler, to get the best plan so far.
    const std::atomic<bool>* stop = nullptr;
    /// Called about ten times a second, on the thread that called `solve`.
    std::function<void(const Progress&)> on_progress{};
    /// Time used before the call, such as for reading, that counts towards the time limit.
    double seconds_spent = 0;
    /// By default the problem's.
    std::optional<Objective> objective{};
    /// Stop once the plan's gap is at most this, from 0 to 1, and no plan can serve more or, where trucks
    /// come first, do with fewer. Only for the methods that find a bound.
    double gap = 0;
    /// For `Method::milp` and `Method::qa`.
    Formulation formulation = Formulation::tight;
    /// For the methods that anneal. `Method::truck_by_truck` always anneals QUBOs, and `Method::paths` does
    /// if that is the `model`. Otherwise it solves its MILP.
    AnnealOptions annealing{};
    /// Gets the best plan so far, checked but with no bound or paths, if it is better than the last that it
    /// got. It is called on the thread that called `solve`. In a reroute, plans are for the remaining
    /// problem.
    std::function<void(const Plan&)> on_plan{};
    /// The least seconds before each such call. On a large problem they are rarer.
    double plan_interval = 2;
    /// For `Method::qaoa`.
    QaoaOptions qaoa{};
    /// For `Method::truck_by_truck`: another solver in place of our annealer. It gets each route's model, of
    /// the kind `annealing.model`, on the thread that called `solve`.
    std::function<Samples(const QuadraticModel&)> sampler{};
};

/// The best plan found, among those that serve the most required shipments. It has passed `check`.
/// Throws InputError for an invalid problem or option, and for a problem that the method cannot take.
[[nodiscard]] Plan solve(const Problem& problem, const SolveOptions& options = {});

/// The best plan for this problem that comes straight from one of these, which may be for other orders or
/// trucks. None that suits the problem as it stands is better. It has no bound.
[[nodiscard]] Plan best_adapted(const Problem& problem, const std::vector<Plan>& plans,
                                std::optional<Objective> objective = std::nullopt);

}  // namespace haulplan
