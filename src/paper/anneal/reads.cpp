#include "paper/anneal/reads.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <cmath>

#include "haulplan/error.hpp"
#include "paper/anneal/schedule.hpp"
#include "paper/formulation/penalised.hpp"
#include "system/random.hpp"
#include "system/threads.hpp"

namespace haulplan::anneal {
namespace {

constexpr unsigned default_replicas = 8;
constexpr unsigned most_replicas = 256;
/// One sweep in so many moves all of a read's replicas together.
constexpr std::uint64_t sweeps_in_round = 4;
constexpr double tick_seconds = 0.1;

class Reader {
public:
    Reader(const Landscape& landscape, const AnnealOptions& options, const Budget& budget, std::uint64_t seed,
           const Listener& listener)
        : landscape_(landscape),
          budget_(budget),
          listener_(listener),
          seed_(Random(seed).bits()),
          width_(landscape.width()),
          schedule_(with_options(landscape.schedule(), options)),
          replicas_(options.annealer == Annealer::sa ? 1 : options.replicas.value_or(default_replicas)),
          sweeps_(options.sweeps.value_or(landscape.default_sweeps())),
          most_reads_(options.reads.value_or(budget.chosen ? std::numeric_limits<std::uint64_t>::max()
                                                           : default_reads)) {
        if (!budget.iterations) return;
        if (!options.sweeps)
            sweeps_ = std::clamp<std::uint64_t>(
                *budget.iterations / options.reads.value_or(std::max<std::uint64_t>(width_, 2)), 1, sweeps_);
        most_reads_ = std::clamp<std::uint64_t>(*budget.iterations / sweeps_, 1, most_reads_);
    }

    void work(unsigned thread) {
        const std::unique_ptr<Batch> batch = landscape_.batch(replicas_);
        for (std::uint64_t first = next_.fetch_add(width_); first < most_reads_;
             first = next_.fetch_add(width_)) {
            if (first > 0 && (failed_ || budget_.expired())) return;
            const auto reads = static_cast<int>(std::min(width_, most_reads_ - first));
            batch->scatter(seed_ + first);
            cool(*batch, reads, thread == 0);
            for (int lane = 0; lane < reads; ++lane) listener_.on_sample({first + lane, batch->sample(lane)});
            reads_ += reads;
        }
    }

    [[nodiscard]] std::atomic<bool>* failed() { return &failed_; }

    void report(Annealing& annealing) const {
        annealing.reads = reads_;
        annealing.replicas = replicas_;
        annealing.sweeps = sweeps_;
        annealing.updates = swept_ * landscape_.updates_in_sweep();
        annealing.hot = schedule_.hot;
        annealing.cold = schedule_.cold;
        annealing.cooling = schedule_.cooling;
        annealing.first_field = replicas_ > 1 ? schedule_.first_field : 0;
        annealing.last_field = replicas_ > 1 ? schedule_.last_field : 0;
    }

private:
    /// The schedule hurries if the read would otherwise pass the deadline.
    void cool(Batch& batch, int reads, bool ticks) {
        const double began = budget_.clock.seconds();
        const double allowed = budget_.deadline - began;
        double late = 0;
        std::uint64_t sweep = 0;
        while (sweep < sweeps_ && late < 1 && !budget_.stopped() && !failed_) {
            const double now = budget_.clock.seconds();
            late = allowed > 0 ? (now - began) / allowed : 1;
            const double progress = static_cast<double>(++sweep) / static_cast<double>(sweeps_);
            // Early on, a hiccup of the machine may not change a run that would have ended in time.
            batch.sweep(stage_at(std::clamp(late < 0.05 ? 0 : late, progress, 1.0), schedule_, replicas_),
                        replicas_ > 1 && sweep % sweeps_in_round == 1);
            if (!ticks || now < next_tick_ || !listener_.on_tick) continue;
            next_tick_ = now + tick_seconds;
            listener_.on_tick(swept_ + sweep * reads);
        }
        swept_ += sweep * reads;
    }

    const Landscape& landscape_;
    const Budget& budget_;
    const Listener& listener_;
    std::uint64_t seed_;
    std::uint64_t width_;
    Schedule schedule_;
    unsigned replicas_;
    std::uint64_t sweeps_;
    std::uint64_t most_reads_;
    std::atomic<std::uint64_t> next_{0};
    std::atomic<std::uint64_t> reads_{0};
    std::atomic<std::uint64_t> swept_{0};
    std::atomic<bool> failed_{false};
    double next_tick_ = 0;
};

void validate_schedule(const AnnealOptions& options) {
    for (const auto& [what, value] : {std::pair("a temperature", options.hot),
                                      {"a temperature", options.cold},
                                      {"a field", options.first_field},
                                      {"a field", options.last_field}}) {
        if (value && !(*value >= 1e-100 && *value <= 1e100))
            throw InputError(fmt::format("{} must be a number above 0, but is {}", what, *value));
    }
    if (options.hot && options.cold && *options.hot < *options.cold)
        throw InputError(
            fmt::format("the hot temperature, {}, is below the cold one, {}", *options.hot, *options.cold));
    if (options.annealer == Annealer::sa && (options.first_field || options.last_field))
        throw InputError("plain simulated annealing has no transverse field");
}

}  // namespace

void validate(const AnnealOptions& options) {
    if (options.model == ModelKind::milp)
        throw InputError("the CQM and the QUBO can be annealed, but not the MILP");
    if (options.reads == 0U || options.sweeps == 0U) throw InputError("reads and sweeps must be 1 or more");
    if (options.target && !std::isfinite(*options.target)) throw InputError("the target must be a cost");
    formulation::validate(options.penalties, options.model);
    validate_schedule(options);
    if (!options.replicas) return;
    if (options.annealer == Annealer::sa) throw InputError("plain simulated annealing has no replicas");
    if (*options.replicas < 2 || *options.replicas > most_replicas)
        throw InputError(
            fmt::format("replicas must be from 2 to {}, but are {}", most_replicas, *options.replicas));
}

Annealing make_reads(const Landscape& landscape, const AnnealOptions& options, const Budget& budget,
                     std::uint64_t seed, const Listener& listener) {
    const Stopwatch clock;
    Reader reader(landscape, options, budget, seed, listener);
    run_threads(
        budget.threads, [&](unsigned thread) { reader.work(thread); }, reader.failed());
    Annealing annealing{.annealer = options.annealer, .model = options.model, .seconds = clock.seconds()};
    reader.report(annealing);
    return annealing;
}

}  // namespace haulplan::anneal
