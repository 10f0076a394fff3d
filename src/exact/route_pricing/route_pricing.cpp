#include "exact/route_pricing/route_pricing.hpp"

#include "exact/branching/tree.hpp"
#include "exact/route_pricing/route_relaxation.hpp"
#include "exact/route_pricing/tuning.hpp"

namespace haulplan::exact {

RoutePricing::RoutePricing(const Model& model, Network::Form form, Incumbent& incumbent, Allowance allowance)
    : model_(model), form_(std::move(form)), incumbent_(incumbent) {
    rebuild(allowance);
}

void RoutePricing::rebuild(Allowance& allowance) {
    network_.reset();
    std::optional<Network> network = Network::build(model_, form_, allowance);
    if (!network) return;
    for (std::size_t pair = 0; pair < network->pairs.size() && !prices_.empty(); ++pair) {
        const auto [pickup, delivery] = network->pairs[pair];
        const auto [first, last] =
            std::pair(prices_[network->nodes[pickup].site], prices_[network->nodes[delivery].site]);
        if (first + last != unlimited) network->leans[pair] = (first - last) / 2;
    }
    network_.emplace(*std::move(network));
}

void RoutePricing::count_trucks(Allowance allowance) {
    const Incumbent::Summary summary = incumbent_.summary();
    const auto trucks = static_cast<int>(summary.routes);
    if (!network_ || summary.least_trucks >= trucks) return;
    constexpr double margin = 1e-4;
    const Network network = network_->counting();
    const Scope scope{model_, static_cast<double>(summary.best->missed), 0, trucks, rank_ceiling(trucks)};
    ColumnGeneration columns(network, scope, incumbent_, {}, allowance);
    const ColumnGeneration::Aim aim{
        .enough = [&] { return static_cast<double>(incumbent_.summary().routes) - 1 + 2 * margin; },
        .post =
            [&](double bound) {
                incumbent_.settle_trucks(
                    static_cast<int>(std::ceil(std::min<double>(bound, trucks) - margin)));
            },
        .is_hopeless =
            [&] {
                return !columns.master().strains_box() &&
                       columns.master().objective() <= incumbent_.summary().least_trucks + margin;
            }};
    columns.enter({scope, {}}, 0);
    while (columns.converge(aim, false) && columns.refine()) continue;
}

std::vector<double> RoutePricing::guessed_prices() const {
    std::vector<double> guess(prices_.empty() ? 0 : network_->tasks.size());
    for (const Node& node : network_->nodes) {
        if (node.task != none && !guess.empty()) guess[node.task] += prices_[node.site];
    }
    return guess;
}

void RoutePricing::note_prices(const RouteRelaxation& relaxation) {
    prices_.resize(model_.sites().size());
    for (const Node& node : network_->nodes) {
        if (node.task == none) continue;
        const double price = relaxation.prices()[node.task];
        prices_[node.site] = node.pair == none ? price
                                               : price / 2 + (node.role == Node::Role::pickup ? 1 : -1) *
                                                                 network_->leans[node.pair];
    }
}

/// Those go first that are parted the most, and would be the dearest to bring together.
void RoutePricing::track_more(const RouteRelaxation& relaxation) {
    std::vector<std::pair<double, int>> parted = relaxation.parted_pairs();
    for (auto& [weight, index] : parted) {
        const Order& order = model_.orders()[index];
        double least = unlimited;
        for (const Kind& kind : model_.kinds())
            least = std::min(least, model_.leg(kind, order.first, order.last).cost);
        weight *= least;
    }
    std::ranges::sort(parted, std::greater{});
    const double more = std::max(tuning::first_tracked * model_.order_count(),
                                 tuning::tracking_growth * static_cast<double>(network_->pairs.size()));
    parted.resize(std::min(parted.size(), static_cast<std::size_t>(more) + 1));
    for (const auto& [weight, order] : parted) form_.tracked[order] = true;
}

bool RoutePricing::search(Goal& goal, Allowance& allowance) {
    while (network_) {
        const std::optional<Network> counting =
            goal.for_cost() ? std::nullopt : std::optional(network_->counting());
        std::optional<RouteRelaxation> relaxation;
        relaxation.emplace(counting ? *counting : *network_, goal, incumbent_,
                           counting ? std::vector<double>() : guessed_prices(), allowance);
        if (goal.for_cost() && network_->is_loose()) relaxation->give_up_below(weakest_);
        if (branch_and_bound(*relaxation, goal, allowance)) return true;
        if (!goal.for_cost() || goal.lapsed()) return false;
        const bool goes_on = relaxation->tracks_too_few();
        if (!goes_on && relaxation->in_reach()) return false;
        if (goes_on) {
            note_prices(*relaxation);
            track_more(*relaxation);
        }
        relaxation.reset();
        network_.reset();
        if (goes_on) rebuild(allowance);
    }
    return false;
}

}  // namespace haulplan::exact
