#include "exact/core/layer.hpp"

#include <algorithm>
#include <numeric>

#include "exact/core/limits.hpp"
#include "exact/core/stretch.hpp"

namespace haulplan::exact {
namespace {

/// Nanoseconds for each pair of sites.
double time_per_leg(const Model& model) {
    return model.timed() ? 90 : 40;
}

/// Whether stops at one hub can be made in any order at the same cost.
bool order_is_free(const Model& model, const Kind& kind) {
    constexpr Features indifferent{Feature::rents,          Feature::shift_starts,
                                   Feature::shift_ends,     Feature::duration_limits,
                                   Feature::driving_limits, Feature::distance_limits,
                                   Feature::stop_limits,    Feature::wages,
                                   Feature::driving_prices, Feature::service_prices,
                                   Feature::speed_factors,  Feature::own_distance_prices,
                                   Feature::own_matrices,   Feature::own_profiles,
                                   Feature::own_terminals,  Feature::mandatory_routes,
                                   Feature::service_times,  Feature::goods_on_board,
                                   Feature::change_fees,    Feature::jobs,
                                   Feature::skills,         Feature::optional_work,
                                   Feature::priorities,     Feature::pins,
                                   Feature::margins,        Feature::days,
                                   Feature::leases};
    return kind.truck->breaks.empty() && model.features().within(indifferent.with({Feature::breaks}));
}

/// Then deliveries go first, which only frees room, and otherwise the sites go by number.
bool is_out_of_turn(const Model& model, int from, int to) {
    if (std::max(from, to) == model.terminal() || model.sites()[from].row != model.sites()[to].row)
        return false;
    const auto movable = [&](int site) {
        const Order& order = model.order_at(site);
        return order.paired() && model.sites()[order.first].row != model.sites()[order.last].row;
    };
    const auto turn = [&](int site) { return std::pair(site == model.order_at(site).first, site); };
    return movable(from) && movable(to) && turn(to) < turn(from);
}

bool can_follow(const Model& model, const Layer& layer, int from, int to) {
    const int terminal = model.terminal();
    if (from == to) return false;
    if (from != terminal && !layer.carries[model.sites()[from].order]) return false;
    if (to != terminal && !layer.carries[model.sites()[to].order]) return false;
    if (from == terminal) return to == model.order_at(to).first;
    if (to == terminal) return from == model.order_at(from).last;
    for (std::size_t dimension = 0; dimension < layer.capacity.size(); ++dimension) {
        if (model.room_taken(from, to, dimension) > layer.capacity[dimension]) return false;
    }
    return to != model.order_at(from).first;
}

std::vector<double> earliest_departures(const Model& model, const Kind& kind, const LegTable& costs) {
    std::vector<double> earliest(model.terminal() + 1, unlimited);
    std::vector<int> open(model.terminal());
    std::iota(open.begin(), open.end(), 0);
    earliest.back() = kind.truck->shift.from;
    for (int from = model.terminal(); !open.empty();) {
        for (const int to : open) {
            if (costs(from, to) == unlimited || earliest[from] == unlimited) continue;
            earliest[to] = std::min(
                earliest[to], done_at(earliest[from], model.leg(kind, from, to), model.windows(kind, to)));
        }
        const auto next = std::ranges::min_element(open, {}, [&](int site) { return earliest[site]; });
        from = *next;
        open.erase(next);
    }
    return earliest;
}

void drop_late_legs(const Model& model, const Kind& kind, Layer& layer) {
    const int terminal = model.terminal();
    layer.earliest = earliest_departures(model, kind, layer.costs);
    layer.latest = latest_departures(model, kind, layer.costs, terminal, unlimited);
    for (int from = 0; from <= terminal; ++from) {
        for (int to = 0; to <= terminal; ++to) {
            if (layer.costs(from, to) == unlimited) continue;
            const double done =
                done_at(layer.earliest[from], model.leg(kind, from, to), model.windows(kind, to));
            if (done == unlimited || done > layer.latest[to]) layer.costs(from, to) = unlimited;
        }
    }
}

Layer layer_of(const Model& model, const Kind& kind) {
    const int terminal = model.terminal();
    Layer layer{.kind = &kind,
                .count = kind.count,
                .capacity = kind.capacity,
                .costs = {model, unlimited},
                .resource = kind.resource.any() ? LegTable(model, 0) : LegTable(),
                .earliest = std::vector<double>(terminal + 1, kind.truck->shift.from),
                .latest = std::vector<double>(terminal + 1, unlimited)};
    for (const Order& order : model.orders()) layer.carries.push_back(model.carries(kind, order));
    const bool in_turn = order_is_free(model, kind);
    for (int from = 0; from <= terminal; ++from) {
        for (int to = 0; to <= terminal; ++to) {
            if (!can_follow(model, layer, from, to) || (in_turn && is_out_of_turn(model, from, to))) continue;
            const Leg leg = model.leg(kind, from, to);
            const double resource = kind.resource.any() ? model.resource(kind, leg, to) : 0;
            if (resource > 1) continue;
            layer.costs(from, to) = leg.cost;
            if (resource > 0) layer.resource(from, to) = resource;
        }
    }
    if (model.timed()) drop_late_legs(model, kind, layer);
    return layer;
}

void merge(const Model& model, Layer& all, const Layer& other) {
    if (other.kind->truck->rent < all.kind->truck->rent) all.kind = other.kind;
    all.count = std::min(all.count + other.count, model.order_count());
    std::ranges::transform(all.capacity, other.capacity, all.capacity.begin(), std::ranges::max);
    std::transform(all.carries.begin(), all.carries.end(), other.carries.begin(), all.carries.begin(),
                   std::logical_or{});
    if (other.resource.empty()) all.resource = {};
    for (int from = 0; from <= model.terminal(); ++from) {
        for (int to = 0; to <= model.terminal(); ++to) {
            if (other.costs(from, to) == unlimited) continue;
            if (!all.resource.empty() &&
                (all.costs(from, to) == unlimited || other.resource(from, to) < all.resource(from, to)))
                all.resource(from, to) = other.resource(from, to);
            all.costs(from, to) = std::min(all.costs(from, to), other.costs(from, to));
        }
    }
}

}  // namespace

std::vector<double> latest_departures(const Model& model, const Kind& kind, const LegTable& costs, int target,
                                      double deadline) {
    std::vector<double> latest(model.terminal() + 1, -unlimited);
    std::vector<int> open(model.terminal());
    std::iota(open.begin(), open.end(), 0);
    std::erase(open, target);
    latest[target] = deadline;
    for (int to = target; !open.empty() && latest[to] != -unlimited;) {
        for (const int from : open) {
            if (costs(from, to) != unlimited)
                latest[from] = std::max(
                    latest[from], leave_by(latest[to], model.leg(kind, from, to), model.windows(kind, to)));
        }
        const auto next = std::ranges::max_element(open, {}, [&](int site) { return latest[site]; });
        to = *next;
        open.erase(next);
    }
    return latest;
}

bool has_time_for_layers(const Model& model, double seconds) {
    const double legs = (model.terminal() + 1.0) * (model.terminal() + 1.0);
    return 1e-9 * time_per_leg(model) * legs * model.kind_count() <= seconds / 3;
}

std::optional<std::vector<Layer>> make_layers(const Model& model, bool merged, Allowance& allowance) {
    const double legs = (model.terminal() + 1.0) * (model.terminal() + 1.0);
    if (legs * (merged ? std::min(2, model.kind_count()) : model.kind_count()) > limits::legs ||
        !has_time_for_layers(model, allowance.left()))
        return std::nullopt;
    std::vector<Layer> layers;
    for (const Kind& kind : model.kinds()) {
        if (!allowance.spend(time_per_leg(model) * legs)) return std::nullopt;
        if (merged && !layers.empty()) {
            merge(model, layers.front(), layer_of(model, kind));
        } else {
            layers.push_back(layer_of(model, kind));
        }
    }
    return layers;
}

}  // namespace haulplan::exact
