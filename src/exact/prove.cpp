#include "exact/prove.hpp"

#include "exact/bounds/ascent.hpp"
#include "exact/branch_price/tree.hpp"
#include "exact/core/tuning.hpp"

namespace haulplan::exact {
namespace {

/// More kinds than this share one layer in the load-flow bound.
constexpr int most_layers = 4;

/// Proves a plan's rank and its cost, each by a tree of its own.
class Branching {
public:
    Branching(const Model& model, Incumbent& incumbent, Allowance& allowance)
        : model_(model), incumbent_(incumbent) {
        // Its tours have no units, and mates on different days need them.
        if (model.features().has(Feature::links) && model.features().has(Feature::days)) return;
        Allowance building = allowance.part(0.3);
        layers_ = make_layers(model, false, building);
        if (layers_)
            graph_ = StateGraph::build(model, *layers_,
                                       tuning::arcs_per_second * std::max(allowance.left(), 0.1), building);
    }

    [[nodiscard]] bool possible() const { return graph_.has_value(); }
    [[nodiscard]] double root_seconds() const {
        return tuning::root_time_per_arc * static_cast<double>(graph_->arcs());
    }

    void run(Allowance& allowance) {
        // The rank gets a first try, then the cost has its turn, and then the rank has the rest of the time.
        constexpr Rank no_rank{-1};
        Rank costed = no_rank;
        while (!allowance.over()) {
            const Incumbent::Summary before = incumbent_.summary();
            const Rank rank = before.best->rank();
            if (!before.rank_proven && prove_rank(before, allowance.part(costed == rank ? 1 : 0.3))) {
                costed = no_rank;
                continue;
            }
            if (incumbent_.summary().best->rank() != rank) continue;
            if (costed == rank) return;
            costed = rank;
            if (before.best->cost == 0) continue;
            const int trucks =
                model_.trucks_first() && before.missed_proven ? rank.trucks : model_.order_count();
            branch_and_cut(
                {model_, *layers_, *graph_, static_cast<double>(rank.missed), trucks, before.best->cost},
                incumbent_, true, allowance.part(1));
        }
    }

private:
    /// Above what the legs and penalties of any plan come to.
    [[nodiscard]] double dearest_plan() const {
        double total = model_.fixed_penalty();
        for (const Order& order : model_.orders()) total += order.penalty;
        for (int site = 0; site < model_.terminal(); ++site) {
            double dearest = 0;
            const auto note = [&](double cost) { dearest = std::max(dearest, cost == unlimited ? 0 : cost); };
            for (const Layer& layer : *layers_) {
                for (int from = 0; from <= model_.terminal(); ++from) note(layer.costs(from, site));
                note(layer.costs(site, model_.terminal()));
            }
            total += 2 * dearest;
        }
        return 1.1 * total + 1;
    }

    /// One step of it: that no plan misses less or, once that is known, that none has fewer trucks.
    bool prove_rank(const Incumbent::Summary& summary, const Allowance& allowance) {
        const auto [missed, trucks] = summary.best->rank();
        const bool fewer_trucks = summary.missed_proven;
        if (!branch_and_cut(
                {model_, *layers_, *graph_, static_cast<double>(fewer_trucks ? missed : missed - 1),
                 fewer_trucks ? trucks - 1 : model_.order_count(), dearest_plan()},
                incumbent_, false, allowance) ||
            incumbent_.summary().best->rank() != summary.best->rank())
            return false;
        fewer_trucks ? incumbent_.settle_trucks(trucks) : incumbent_.settle_missed(missed);
        return true;
    }

    const Model& model_;
    Incumbent& incumbent_;
    std::optional<std::vector<Layer>> layers_;
    std::optional<StateGraph> graph_;
};

void bound_by_load_flow(const Model& model, Incumbent& incumbent, Allowance allowance) {
    auto layers = make_layers(model, model.kind_count() > most_layers, allowance);
    if (!layers) layers = make_layers(model, true, allowance);
    if (layers) climb_load_flow(model, *std::move(layers), incumbent, allowance.part(1));
}

}  // namespace

bool prove_by_branching(const Model& model, Incumbent& incumbent, Allowance allowance) {
    Branching branching(model, incumbent, allowance);
    if (branching.possible()) branching.run(allowance);
    return branching.possible();
}

void prove_large(const Model& model, Incumbent& incumbent, Allowance allowance) {
    if (model.kinds().empty() || model.orders().empty() || allowance.over()) return;
    std::optional<Branching> branching;
    if (incumbent.summary().best) branching.emplace(model, incumbent, allowance);
    if (!branching || !branching->possible()) {
        branching.reset();
        return bound_by_load_flow(model, incumbent, allowance);
    }
    // The longer the first linear programme will take, the more a bound is needed in the meantime.
    bound_by_load_flow(model, incumbent,
                       allowance.part(std::min(0.3, 0.2 * branching->root_seconds() / allowance.left())));
    branching->run(allowance);
}

}  // namespace haulplan::exact
