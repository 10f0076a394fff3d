#include "exact/route_pricing/column_generation.hpp"

#include <algorithm>
#include <array>

#include "exact/route_pricing/lagrangian.hpp"
#include "exact/route_pricing/tuning.hpp"

namespace haulplan::exact {
namespace {

std::vector<Walk> walks_of(const Network& network, const std::vector<Tour>& tours) {
    std::vector<Walk> walks(tours.size());
    std::ranges::transform(tours, walks.begin(), [&](const Tour& tour) { return walk_of(network, tour); });
    return walks;
}

double magnitude_of(const Network& network, const Scope& scope, const Incumbent& incumbent) {
    const Incumbent::Summary summary = incumbent.summary();
    const double magnitude = network.counts_trucks ? static_cast<double>(summary.routes) : summary.best->cost;
    return std::clamp(magnitude, 1e-3 * scope.ceiling, scope.ceiling);
}

}  // namespace

ColumnGeneration::ColumnGeneration(const Network& network, const Scope& scope, Incumbent& incumbent,
                                   std::span<const double> guess, Allowance& allowance)
    : network_(network),
      scope_(scope),
      incumbent_(incumbent),
      allowance_(allowance),
      magnitude_(magnitude_of(network, scope, incumbent)),
      seconds_(allowance.left()),
      detail_(network),
      master_(network, scope, detail_, magnitude_, allowance),
      labelling_(network, detail_),
      best_walks_(scope.model.kinds().size()) {
    std::vector<double> centre = shares_of_cost(network, walks_of(network, incumbent.tours()));
    for (std::size_t task = 0; task < guess.size(); ++task) {
        if (guess[task] != unlimited) centre[task] = guess[task];
    }
    set_stage(guess.empty() ? 0 : tuning::guessed_stage, std::move(centre));
}

void ColumnGeneration::set_stage(int stage, std::vector<double> centre) {
    stage_ = stage;
    solved_ = false;
    efforts_.forget_slacks();
    master_.set_box({std::move(centre), tuning::box_radius(stage) * magnitude_ / network_.task_count(),
                     is_boxed() ? tuning::box_stiffness(stage) : 0});
}

bool ColumnGeneration::is_boxed() const {
    return stage_ < tuning::stages;
}

void ColumnGeneration::enter(const Branch& branch, double known) {
    branch_.emplace(branch);
    bound_ = known;
    solved_ = false;
    master_.restrict(branch);
    if (!is_boxed() && !branch.closes_links()) set_stage(tuning::restart_stage, master_.prices().tasks);
}

double ColumnGeneration::tolerance(const Aim& aim) const {
    const double gap = std::min(aim.enough() - master_.objective(), tuning::widest_gap * magnitude_);
    return std::max({is_boxed() ? tuning::box_tolerance(stage_) * magnitude_ : 0,
                     tuning::pricing_tolerance * gap, 1e-10 * magnitude_});
}

bool ColumnGeneration::solve() {
    const double left = allowance_.left();
    if (!branch_->closes_links()) master_.add_walks(walks_of(network_, incumbent_.take_pool()));
    master_.tidy();
    solved_ = master_.solve();
    efforts_.note_solve(left - allowance_.left());
    return solved_;
}

ColumnGeneration::Round ColumnGeneration::price(const Prices& prices, Effort effort, Allowance allowance,
                                                const Aim& aim) {
    Round round{.seconds = allowance_.left()};
    std::vector<double> least;
    for (int kind = 0; kind < scope_.model.kind_count(); ++kind) {
        Priced& priced =
            round.priced.emplace_back(Priced{.found = prices.trucks[kind], .least = 0, .complete = true});
        if (branch_->trucks(kind).second > 0)
            priced = labelling_.price(kind, prices, *branch_, effort, allowance);
        while (priced.runaway && detail_.forbid_cycles(*priced.runaway))
            priced = labelling_.price(kind, prices, *branch_, effort, allowance);
        least.push_back(priced.least);
        round.new_walks += master_.add_walks(priced.walks);
        round.complete = round.complete && priced.complete;
    }
    if (std::ranges::min(least) > -unlimited) {
        const double bound = lagrangian_bound(network_, scope_, *branch_, prices, least);
        if (bound > bound_) aim.post(bound_ = bound);
    }
    solved_ = solved_ && round.new_walks == 0;
    in_reach_ = in_reach_ || (effort.exact() && round.complete);
    round.seconds -= allowance_.left();
    return round;
}

void ColumnGeneration::find_walks(int level, const Aim& aim) {
    const bool exact = level == EffortChooser::exact;
    const Round round = price(master_.prices(), EffortChooser::effort(level),
                              allowance_.part(exact ? (in_reach_ ? 0.5 : tuning::probe_share) : 1), aim);
    last_level_ = level;
    double gain = 0;
    for (std::size_t kind = 0; kind < best_walks_.size(); ++kind) {
        const Priced& priced = round.priced[kind];
        gain = std::max(gain, master_.prices().trucks[kind] - priced.found);
        best_walks_[kind].first = priced.found;
        if (!priced.walks.empty()) best_walks_[kind].second = assess(network_, priced.walks.front()).cost;
    }
    double trucks = 0;
    for (const Share& share : master_.solution()) trucks += share.value;
    const double unproven = master_.objective() - bound_;
    const double slack = exact && !is_boxed() ? unproven : std::min(unproven, std::max(trucks, 1.0) * gain);
    double seconds = unlimited;
    if (round.complete) seconds = round.seconds;
    efforts_.note(level, round.new_walks == 0 ? 0 : slack, seconds, tolerance(aim));
}

Prices ColumnGeneration::scaled_prices(double scale) const {
    Prices prices = master_.prices().times(scale);
    for (std::size_t kind = 0; kind < best_walks_.size(); ++kind) {
        double& useful = prices.trucks[kind];
        // A kind that is short is used for dear walks. One that must be used could make do with cheap ones.
        useful = useful > 0 ? scale * useful
                            : std::min(scale * useful + (1 - scale) * best_walks_[kind].second, 0.0);
    }
    return prices;
}

double ColumnGeneration::likely_bound(double scale) const {
    const Prices prices = scaled_prices(scale);
    std::vector<double> least = prices.trucks;
    for (std::size_t kind = 0; kind < least.size(); ++kind)
        least[kind] =
            std::min(least[kind], scale * best_walks_[kind].first + (1 - scale) * best_walks_[kind].second);
    return lagrangian_bound(network_, scope_, *branch_, prices, least);
}

double ColumnGeneration::best_scale(const Aim& aim) const {
    const double ample = tuning::ample_bound * aim.enough();
    // Where there may be no plan at all, the prices are huge, and a small part of them proves enough.
    for (int halvings = 20; halvings > 0 && master_.objective() > 2 * ample; --halvings) {
        if (likely_bound(std::pow(0.7, halvings)) >= ample) return std::pow(0.7, halvings);
    }
    std::array<double, 16> scales{1};
    for (std::size_t step = 1; step < scales.size(); ++step) scales[step] = 1 - 1e-3 * std::pow(1.45, step);
    // The exact labelling will find better walks than the quick ones did.
    return 1 - tuning::extra_discount *
                   (1 - std::ranges::max(scales, {}, [&](double scale) { return likely_bound(scale); }));
}

bool ColumnGeneration::is_bound_due(const Aim& aim) const {
    const double left = allowance_.left();
    if (!in_reach_) return seconds_ - left > tuning::first_bound * seconds_;
    const bool is_late = left < 2 * next_securing_seconds_ + 0.05 * seconds_;
    const bool has_time =
        securing_seconds_ + next_securing_seconds_ <= tuning::securing_share * (seconds_ - left);
    return (is_late || has_time) && likely_bound(best_scale(aim)) > bound_ + (is_late ? 0.2 : 1) *
                                                                                 tuning::worth_securing *
                                                                                 (aim.enough() - bound_);
}

bool ColumnGeneration::secure_bound(const Aim& aim) {
    // The quickest labellings miss too much to tell the right scale.
    if (last_level_ < EffortChooser::first_fresh) find_walks(EffortChooser::first_fresh, aim);
    double scale = best_scale(aim);
    for (int attempt = 0; attempt < 2; ++attempt) {
        const double seconds = std::max(tuning::probe_share * seconds_, 2 * next_securing_seconds_);
        const Round round =
            price(scaled_prices(scale), {}, allowance_.part(seconds / allowance_.left()), aim);
        securing_seconds_ += round.seconds;
        next_securing_seconds_ = round.complete ? round.seconds : in_reach_ ? 2 * round.seconds : 0;
        if (round.complete || in_reach_ || !labelling_.is_guided()) break;
        scale *= std::max(scale - 0.05, 0.5);
    }
    return in_reach_;
}

int ColumnGeneration::next_level(const Aim& aim, bool sure) const {
    const bool must_prove = !is_boxed() && (sure || master_.objective() >= aim.enough());
    return efforts_.choose(tolerance(aim),
                           must_prove ? allowance_.left() / 2 : tuning::affordable * seconds_);
}

bool ColumnGeneration::needs_securing(const Aim& aim, int level, bool& secured) const {
    const bool is_settled = level == none && !is_boxed() && master_.objective() - bound_ > 2 * tolerance(aim);
    return (is_settled && !std::exchange(secured, true)) || (level == none && !in_reach_) ||
           is_bound_due(aim);
}

bool ColumnGeneration::converge(const Aim& aim, bool sure) {
    if (!solved_) master_.add_walks(walks_of(network_, incumbent_.tours()));
    efforts_.forget_slacks();
    bool secured = false;
    while (bound_ < aim.enough() && !allowance_.over()) {
        if (!solved_ && !solve()) return false;
        if (aim.is_hopeless && aim.is_hopeless()) return false;
        const int level = next_level(aim, sure);
        if (level != none) find_walks(level, aim);
        if (needs_securing(aim, level, secured) && !secure_bound(aim)) return false;
        if (level != none) continue;
        if (is_boxed()) {
            set_stage(stage_ > 0 && !master_.strains_box() ? tuning::stages : stage_ + 1,
                      master_.prices().tasks);
        } else if (solved_) {
            return bound_ < aim.enough();
        }
    }
    return false;
}

bool ColumnGeneration::refine() {
    bool refined = false;
    double waiting = 0;
    for (const auto& [walk, value] : master_.solution()) {
        const Assessment assessment = assess(network_, *walk);
        waiting += value * assessment.waiting;
        refined = detail_.keep_limits_of(assessment) || refined;
        refined = detail_.forbid_cycles(*walk) || refined;
    }
    // Waiting makes labels much harder to compare, so it comes last unless it counts for much.
    if (waiting > (refined ? 0.02 : 1e-10) * magnitude_) refined = detail_.pay_waiting() || refined;
    if (!refined) return false;
    master_.follow_detail();
    solved_ = false;
    if (!branch_->closes_links()) set_stage(tuning::restart_stage, master_.prices().tasks);
    return true;
}

bool ColumnGeneration::add_cuts() {
    std::vector<SubsetRow> cuts = find_subset_rows(
        network_, master_.solution(), std::min(tuning::subset_rows_per_round, master_.room_for_cuts()));
    allowance_.spend(0.3 * std::pow(network_.task_count(), 3));
    if (cuts.empty()) return false;
    master_.add_cuts(std::move(cuts));
    solved_ = false;
    return true;
}

}  // namespace haulplan::exact
