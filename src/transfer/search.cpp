#include "transfer/search.hpp"

#include <algorithm>
#include <cmath>

#include "transfer/fleet_minimisation.hpp"
#include "transfer/tuning.hpp"

namespace haulplan::transfer {
namespace {

constexpr std::uint64_t steps_between_looks = 16;
constexpr double pause_interval = 0.1;
/// Offering a plan takes time, so a long round does it only now and then.
constexpr double offer_interval = 1;

/// About what a leg of a good plan costs: from an order's pickup to the nearest few others.
double cost_scale(const Model& model) {
    Surroundings surroundings(model);
    double total = 0;
    double legs = 0;
    const std::size_t stride = 1 + model.planned().size() / 50;
    for (std::size_t index = 0; index < model.planned().size(); index += stride) {
        const End end{model.planned()[index], index % (2 * stride) == 0};
        const auto add = [&](End other) {
            const double cost =
                model.classes().front().legs(surroundings.row_of(end), surroundings.row_of(other)).cost;
            if (!(cost > 0 && cost < unlimited)) return false;
            total += cost;
            ++legs;
            return true;
        };
        int found = 0;
        for (const End other : surroundings.ends_near(end)) {
            if (found < 5 && add(other)) ++found;
        }
        if (found == 0) add({end.order, !end.is_pickup});
    }
    return legs > 0 ? total / legs : 1;
}

double first_temperature(std::uint64_t orders, double steps, bool is_warm) {
    if (orders <= tuning::most_small) return tuning::small_hot;
    const double heat = std::min(1.0, steps / (tuning::steps_for_heat * static_cast<double>(orders)));
    return std::max(tuning::frozen, heat * (is_warm ? tuning::warm : tuning::hot));
}

bool rent_matters(const Routes& routes, double scale) {
    double rent = 0;
    for (int route = 0; route < routes.size(); ++route)
        rent += routes[route].is_driven ? routes.model().classes()[routes[route].truck].rent : 0;
    return routes.model().trucks_first() || rent > tuning::fleet_rent * scale * routes.hired();
}

}  // namespace

Search::Search(const Model& model, Board& board, std::uint64_t seed, std::atomic<std::uint64_t>& steps)
    : model_(model),
      board_(board),
      steps_(steps),
      scale_(cost_scale(model)),
      worker_(model, scale_, seed),
      referee_(model) {}

void Search::offer(std::vector<Itinerary> itineraries) {
    if (const std::optional<Solution> solution = referee_.judge(std::move(itineraries)))
        board_.offer(*solution);
}

void Search::complete(const std::function<bool()>& must_stop) {
    worker_.load(board_.best().itineraries);
    worker_.complete(must_stop);
    offer(worker_.routes().itineraries());
}

/// It gives the steps taken. The schedule is shortened if the round would pass the deadline.
std::uint64_t Search::anneal(const Budget& budget, const Round& round,
                             const std::function<void()>& on_pause) {
    worker_.load(board_.best().itineraries);
    const auto orders = static_cast<double>(model_.planned().size());
    const double began = budget.clock.seconds();
    double paused = began;
    double offered = began;
    Score best = worker_.score();
    std::vector<Itinerary> unoffered;
    std::optional<FleetMinimisation> fleet;
    if (round.saves_trucks && best.missed == 0 && rent_matters(worker_.routes(), scale_))
        fleet.emplace(worker_);
    std::uint64_t done = 0;
    while (done < round.steps && !budget.stopped()) {
        const double now = budget.clock.seconds();
        if (now >= round.deadline) break;
        const double by_time = budget.iterations ? 0 : (now - began) / (round.deadline - began);
        const double progress =
            std::max(static_cast<double>(done) / static_cast<double>(round.steps), by_time);
        const double temperature = scale_ * round.hot * std::pow(round.cold / round.hot, progress);
        const double rebate = round.saves_trucks ? std::max(0.0, 1 - progress / tuning::rebate_end) : 0;
        if (fleet) fleet->steer(progress);
        const std::uint64_t batch = std::min(steps_between_looks, round.steps - done);
        for (std::uint64_t step = 0; step < batch; ++step) {
            if (!worker_.step(temperature, rebate) || !worker_.score().beats(best)) continue;
            best = worker_.score();
            unoffered = worker_.routes().itineraries();
        }
        done += batch;
        steps_ += batch;
        if (!budget.iterations && !unoffered.empty() &&
            now > offered + offer_interval * std::max(1.0, orders / 1000)) {
            offer(std::exchange(unoffered, {}));
            offered = now;
        }
        if (!on_pause || now < paused + pause_interval) continue;
        on_pause();
        paused = now;
    }
    if (!unoffered.empty()) offer(std::move(unoffered));
    return done;
}

/// Cools from the best plan, and then polishes what is best by then. It gives the steps taken.
std::uint64_t Search::play(const Budget& budget, std::uint64_t steps, double hot, bool saves_trucks,
                           const std::function<void()>& on_pause) {
    const double now = budget.clock.seconds();
    const auto polishing = static_cast<std::uint64_t>(tuning::polish_share * static_cast<double>(steps));
    const double cooled =
        budget.iterations ? budget.deadline : now + (1 - tuning::polish_share) * (budget.deadline - now);
    const double cold = tuning::cooling * hot;
    const std::uint64_t done = anneal(budget, {steps - polishing, cooled, hot, cold, saves_trucks}, on_pause);
    return done +
           anneal(budget, {polishing, budget.deadline, cold, std::min(cold, tuning::frozen)}, on_pause);
}

void Search::run(const Budget& budget, bool is_warm, const std::function<void()>& on_pause) {
    const std::uint64_t orders = model_.planned().size();
    const bool is_small = std::ssize(model_.planned()) <= tuning::most_small;
    const std::uint64_t most = budget.iterations.value_or(~std::uint64_t{0});
    const std::uint64_t patience =
        is_small ? orders * (budget.chosen ? tuning::chosen_patience : tuning::patience) : most;
    const double began = budget.clock.seconds();
    std::uint64_t done = 0;
    std::uint64_t last_gain = 0;
    for (std::uint64_t length = is_small ? tuning::first_steps * orders : 200;
         done < most && done - last_gain < patience && !budget.expired();) {
        const double now = budget.clock.seconds();
        const double left = budget.iterations ? static_cast<double>(most - done)
                            : done == 0       ? unlimited
                                        : static_cast<double>(done) * (budget.deadline - now) / (now - began);
        // A large problem's first round only measures the pace.
        const bool is_last = left < 2 * static_cast<double>(length) || (!is_small && done > 0);
        const Score before = board_.standing().best;
        const std::uint64_t steps = is_last ? most - done : length;
        const double hot = first_temperature(orders, is_last ? left : static_cast<double>(length), is_warm);
        done += play(budget, steps, hot, is_last && !is_small && !is_warm, on_pause);
        if (board_.standing().best.beats(before, 1e-7)) last_gain = done;
        length = std::min(2 * length, tuning::most_small_steps * orders);
    }
}

std::unordered_map<std::size_t, double> Search::prices() {
    worker_.load(board_.best().itineraries);
    std::unordered_map<std::size_t, double> prices;
    for (const int order : model_.planned()) {
        if (model_.orders()[order].worth > 0 || worker_.routes().journey(order).first != none) continue;
        if (const std::optional<double> price = worker_.price_of(order)) prices.emplace(order, *price);
    }
    return prices;
}

}  // namespace haulplan::transfer
