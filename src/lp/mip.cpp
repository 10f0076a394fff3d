#include "lp/mip.hpp"

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <memory>
#include <mutex>
#include <thread>
#include <utility>

#include "lp/highs.hpp"

namespace haulplan::lp {
namespace {

/// What HiGHS' thread shares with the caller's. Either may be the last to let go of it.
struct MipRun {
    std::unique_ptr<void, void (*)(void*)> highs{Highs_create(), Highs_destroy};
    std::mutex mutex;
    std::condition_variable ended;
    MipState state;
    std::vector<double> best;
    bool improved = false;
    bool interrupted = false;
    std::optional<HighsInt> status;

    static void call(int type, const char* /*message*/, const HighsCallbackDataOut* out,
                     HighsCallbackDataIn* in, void* self) {
        auto& run = *static_cast<MipRun*>(self);
        const std::scoped_lock lock(run.mutex);
        run.state = {out->mip_primal_bound, out->mip_dual_bound,
                     static_cast<std::uint64_t>(out->mip_node_count)};
        if (type == kHighsCallbackMipInterrupt) {
            in->user_interrupt = run.interrupted ? 1 : 0;
            return;
        }
        run.state.cost = out->objective_function_value;
        run.best.assign(out->mip_solution, out->mip_solution + out->mip_solution_size);
        run.improved = true;
    }

    void work() {
        HighsInt outcome = kHighsStatusError;
        try {
            outcome = Highs_run(highs.get());
        } catch (const std::exception&) {
            outcome = kHighsStatusError;
        }
        const std::scoped_lock lock(mutex);
        status = outcome;
        ended.notify_all();
    }
};

/// Passes on the run's news until it ends. Returns what it has so far if it does not heed an interrupt.
std::optional<MipResult> follow(MipRun& run, const MipControl& control) {
    using namespace std::chrono_literals;
    const auto has_ended = [&] { return run.status.has_value(); };
    std::unique_lock lock(run.mutex);
    while (!run.interrupted && !run.ended.wait_for(lock, 10ms, has_ended)) {
        MipState state = run.state;
        if (std::exchange(run.improved, false)) state.values = run.best;
        // It stays set if the watch throws.
        run.interrupted = true;
        run.interrupted = control.watch(state);
    }
    if (run.ended.wait_for(lock, 100ms, has_ended)) return std::nullopt;
    return MipResult{.values = run.best, .bound = run.state.bound, .nodes = run.state.nodes};
}

void pass(void* highs, const Mip& mip) {
    const Packed rows(mip.rows);
    const std::vector<double> lower(mip.costs.size(), 0);
    const std::vector<double> upper(mip.costs.size(), 1);
    std::vector<int> types;
    types.reserve(mip.whole.size());
    for (const bool whole : mip.whole)
        types.push_back(whole ? kHighsVarTypeInteger : kHighsVarTypeContinuous);
    require(Highs_passMip(highs, static_cast<int>(mip.costs.size()), rows.lines(), rows.entries(),
                          kHighsMatrixFormatRowwise, kHighsObjSenseMinimize, 0, mip.costs.data(),
                          lower.data(), upper.data(), rows.lower.data(), rows.upper.data(),
                          rows.starts.data(), rows.indices.data(), rows.values.data(), types.data()));
    if (!mip.start.empty()) require(Highs_setSolution(highs, mip.start.data(), nullptr, nullptr, nullptr));
}

void set_limits(void* highs, const MipControl& control) {
    constexpr std::uint64_t most = std::numeric_limits<int>::max();
    require(Highs_setIntOptionValue(highs, "random_seed", static_cast<int>(control.seed % most)));
    require(Highs_setDoubleOptionValue(highs, "mip_rel_gap", std::max(control.gap, 1e-7)));
    require(Highs_setDoubleOptionValue(highs, "mip_abs_gap", 0));
    require(Highs_setDoubleOptionValue(highs, "time_limit", std::max(0.0, control.deadline - control.now())));
    if (control.nodes)
        require(Highs_setIntOptionValue(highs, "mip_max_nodes",
                                        static_cast<int>(std::min(*control.nodes, most))));
}

/// The paper's models are small and need many nodes, so cuts, heuristics and trial branches cost more than
/// they save. Older versions of HiGHS lack some of these options, and do without.
void favour_branching(void* highs) {
    for (const char* option : {"mip_allow_cut_separation_at_nodes", "mip_allow_restart",
                               "mip_heuristic_run_rins", "mip_heuristic_run_rens",
                               "mip_heuristic_run_root_reduced_cost", "mip_heuristic_run_feasibility_jump"})
        Highs_setBoolOptionValue(highs, option, 0);
    require(Highs_setDoubleOptionValue(highs, "mip_heuristic_effort", 0));
    require(Highs_setIntOptionValue(highs, "mip_pscost_minreliable", 0));
    require(Highs_setIntOptionValue(highs, "mip_pool_soft_limit", 1));
}

}  // namespace

MipResult solve(const Mip& mip, const MipControl& control) {
    const auto run = std::make_shared<MipRun>();
    run->best = mip.start;
    void* const highs = run->highs.get();
    require(Highs_setBoolOptionValue(highs, "output_flag", 0));
    require(Highs_setIntOptionValue(highs, "threads", 1));
    if (!control.presolve) require(Highs_setStringOptionValue(highs, "presolve", "off"));
    // With it, HiGHS 1.15 now and then cuts off the optimum of a model with equal trucks, and calls another
    // optimal.
    require(Highs_setBoolOptionValue(highs, "mip_detect_symmetry", 0));
    favour_branching(highs);
    pass(highs, mip);
    set_limits(highs, control);
    require(Highs_setCallback(highs, MipRun::call, run.get()));
    require(Highs_startCallback(highs, kHighsCallbackMipInterrupt));
    require(Highs_startCallback(highs, kHighsCallbackMipImprovingSolution));
    std::thread solver([run] { run->work(); });
    try {
        if (std::optional<MipResult> unfinished = follow(*run, control)) {
            solver.detach();
            return std::move(*unfinished);
        }
    } catch (...) {
        solver.detach();
        throw;
    }
    solver.join();
    if (run->status == kHighsStatusError) throw std::runtime_error("HiGHS failed on the MILP");

    MipResult result{.values = mip.start,
                     .infeasible = Highs_getModelStatus(highs) == kHighsModelStatusInfeasible};
    HighsInt found = kHighsSolutionStatusNone;
    std::int64_t nodes = 0;
    if (Highs_getIntInfoValue(highs, "primal_solution_status", &found) != kHighsStatusOk) return result;
    require(Highs_getDoubleInfoValue(highs, "mip_dual_bound", &result.bound));
    require(Highs_getInt64InfoValue(highs, "mip_node_count", &nodes));
    result.nodes = static_cast<std::uint64_t>(std::max<std::int64_t>(nodes, 0));
    if (found == kHighsSolutionStatusFeasible) {
        result.values.resize(mip.costs.size());
        require(Highs_getSolution(highs, result.values.data(), nullptr, nullptr, nullptr));
    }
    return result;
}

}  // namespace haulplan::lp
