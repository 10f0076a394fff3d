#include "exact/dp/route_finder.hpp"

#include <algorithm>

namespace haulplan::exact {
namespace {

class RouteFinder {
public:
    RouteFinder(const Model& model, int kind, const RouteTable& table, double limit, TourEvaluator& evaluator,
                Allowance& allowance)
        : model_(model),
          kind_(kind),
          table_(table),
          evaluator_(evaluator),
          allowance_(allowance),
          limit_(limit),
          digits_(model.orders().size()),
          marks_(model.orders().size(), unlimited) {}

    std::optional<FoundRoute> find(Subset subset) {
        std::uint32_t stage = 0;
        for (int order = 0; order < model_.order_count(); ++order) {
            if ((subset >> order & 1U) != 0) digits_[order] = model_.orders()[order].paired() ? 2 : 1;
            stage += digits_[order] * table_.stride(order);
        }
        extend(stage, model_.terminal(), {});
        if (cut_short_) return std::nullopt;
        return FoundRoute{std::min(limit_, doubtful_), best_ || limit_ == unlimited || doubtful_ < limit_,
                          best_};
    }

private:
    struct Step {
        double cost;
        int site;
    };

    /// Whether the goods that are on board as the tail begins can be delivered soon enough.
    [[nodiscard]] bool rides_fit(const Tail& tail) const {
        for (int index = 0; index < model_.order_count(); ++index) {
            const Order& order = model_.orders()[index];
            const bool on_board = digits_[index] == (order.paired() ? 1 : 0);
            if (on_board && tail.busy - marks_[index] > model_.loosened(order.shipment->max_ride_time))
                return false;
        }
        return true;
    }

    /// Whether the site can come right before the tail, by the loading order and by `after`.
    [[nodiscard]] bool is_in_turn(int site) const {
        if (site == model_.terminal() || model_.sites()[site].is_final) return true;
        const int number = model_.sites()[site].order;
        const Order& order = model_.orders()[number];
        const auto is_among = [&](std::span<const std::size_t> shipments, int other) {
            return !model_.sites()[other].is_final && other == model_.order_at(other).last &&
                   std::ranges::count(shipments, model_.index_of(model_.sites()[other].order)) > 0;
        };
        if (site == order.last)
            return std::ranges::none_of(sites_, [&](int later) {
                return is_among(model_.links().earlier(model_.index_of(number)), later);
            });
        if (!is_lifo(*model_.kinds()[kind_].truck)) return true;
        // It comes off first, of all that is on board.
        const auto next = std::find_if(sites_.rbegin(), sites_.rend(), [&](int later) {
            return digits_[model_.sites()[later].order] == (model_.order_at(later).paired() ? 1 : 0);
        });
        return *next == order.last;
    }

    [[nodiscard]] Tail step_back(int site, int next, const Tail& tail) {
        const Leg& leg = table_.leg(site, next);
        if (next != model_.terminal() && next == model_.order_at(next).last)
            marks_[model_.sites()[next].order] = tail.busy + leg.dwell;
        return tail.after(leg, model_.windows(model_.kinds()[kind_], next));
    }

    void try_route(double least) {
        const Tour tour{kind_, {sites_.rbegin(), sites_.rend()}};
        const TourEvaluator::Evaluation evaluation = evaluator_.evaluate(tour);
        const bool sweeps = model_.features().has_any(
            {Feature::lateness, Feature::overtime, Feature::rests, Feature::traffic});
        allowance_.spend(!evaluation.is_certain() ? 1e5 : sweeps ? 1e4 : 2000);
        if (!evaluation.is_certain()) doubtful_ = std::min(doubtful_, std::max(least, evaluation.least));
        if (evaluation.cost >= limit_) return;
        limit_ = evaluation.cost;
        best_ = tour;
    }

    /// `tail` begins when the truck is done at `next`, and `stage` is the one before it gets there.
    // Recursive: one level for each stop.
    void extend(std::uint32_t stage, int next, const Tail& tail) {
        cut_short_ = cut_short_ || !allowance_.spend(500);
        std::vector<Step> steps;
        const auto consider = [&](int site) {
            const Tail longer = step_back(site, next, tail);
            if (rides_fit(longer) && is_in_turn(site))
                steps.push_back({table_.cheapest(stage, site, longer, sites_), site});
        };
        if (stage == 0) consider(model_.terminal());
        for (int order = 0; order < model_.order_count(); ++order) {
            if (digits_[order] > 0) consider(model_.orders()[order].first + digits_[order] - 1);
        }
        std::ranges::stable_sort(steps, {}, &Step::cost);
        for (const Step& step : steps) {
            if (cut_short_ || step.cost >= limit_ * (1 - tolerance / 4)) return;
            if (stage == 0) return try_route(step.cost);
            const int order = model_.sites()[step.site].order;
            --digits_[order];
            sites_.push_back(step.site);
            extend(stage - table_.stride(order), step.site, step_back(step.site, next, tail));
            sites_.pop_back();
            ++digits_[order];
        }
    }

    const Model& model_;
    int kind_;
    const RouteTable& table_;
    TourEvaluator& evaluator_;
    Allowance& allowance_;
    double limit_;
    /// The least that a route with an uncertain evaluation might cost.
    double doubtful_ = unlimited;
    bool cut_short_ = false;
    std::vector<int> digits_;
    /// For an order whose last site is in the tail: the busy time from the start of service there.
    std::vector<double> marks_;
    /// The tail's, from the end.
    std::vector<int> sites_;
    std::optional<Tour> best_;
};

}  // namespace

std::optional<FoundRoute> find_route(const Model& model, int kind, const RouteTable& table, Subset subset,
                                     double limit, TourEvaluator& evaluator, Allowance& allowance) {
    return RouteFinder(model, kind, table, limit, evaluator, allowance).find(subset);
}

}  // namespace haulplan::exact
