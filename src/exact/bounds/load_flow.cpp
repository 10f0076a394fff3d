#include "exact/bounds/load_flow.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "exact/core/tuning.hpp"

namespace haulplan::exact {
namespace {

constexpr std::size_t lanes = 4;

/// The sum over all cargoes of what they gain on a leg, above a price for their room.
double gains_above(const double* from, const double* to, std::span<const double> weights, double price) {
    std::array<double, lanes> sums{};
    for (std::size_t first = 0; first < weights.size(); first += lanes) {
        for (std::size_t lane = 0; lane < lanes; ++lane) {
            const double gain = to[first + lane] - from[first + lane] - price * weights[first + lane];
            sums[lane] += gain + std::abs(gain);
        }
    }
    return (sums[0] + sums[1] + sums[2] + sums[3]) / 2;
}

/// The mean over the sites of their third cheapest leg from another site.
double near_leg_cost(const Model& model, const Layer& layer) {
    double total = 0;
    std::vector<double> costs;
    const int step = 1 + model.terminal() / 200;
    for (int to = 0; to < model.terminal(); to += step) {
        costs.clear();
        for (int from = 0; from < model.terminal(); ++from) {
            if (layer.costs(from, to) != unlimited && layer.costs(from, to) > 0)
                costs.push_back(layer.costs(from, to));
        }
        std::ranges::sort(costs);
        if (!costs.empty()) total += costs[std::min<std::size_t>(2, costs.size() - 1)];
    }
    return total * step / model.terminal();
}

}  // namespace

LoadFlow::LoadFlow(const Model& model, std::span<const Layer> layers, bool cargoes, bool several_trucks)
    : model_(model),
      layers_(layers),
      cargoes_(cargoes && !layers.front().capacity.empty() ? std::span(model.cargoes())
                                                           : std::span<const Cargo>()),
      truck_column_((cargoes_.size() + lanes - 1) / lanes * lanes),
      width_(truck_column_ + 1),
      first_signed_(row(static_cast<int>(layers.size()), 0)),
      weights_(truck_column_),
      multipliers_(count_index(static_cast<int>(layers.size()))),
      slopes_(multipliers_.size()),
      strides_(multipliers_.size()),
      near_(2 * model.sites().size()) {
    if (!cargoes_.empty()) weigh_cargoes();
    const double hire = layers.back().kind->truck->rent;
    for (const Layer& layer : layers) scale_ = std::max(scale_, near_leg_cost(model, layer));
    if (scale_ == 0) scale_ = hire > 0 ? hire / model.terminal() : 1;
    for (int layer = 0; layer < static_cast<int>(layers.size()); ++layer) {
        if (several_trucks && !layers[layer].resource.empty())
            multipliers_[resource_index(layer)] = layers[layer].kind->truck->rent;
        start_multipliers(layer);
        strides_[count_index(layer)] = scale_;
        strides_[resource_index(layer)] = layers[layer].resource.empty() ? 0 : scale_ + hire / 4;
        if (!cargoes_.empty()) room_prices_.emplace_back(model, 0);
    }
    // A truck of the last layer must start.
    multipliers_[first_signed_] = hire - multipliers_[resource_index(static_cast<int>(layers.size()) - 1)];
    strides_[first_signed_] = scale_;
}

/// By the dimension that is tightest.
void LoadFlow::weigh_cargoes() {
    double most = -1;
    for (std::size_t dimension = 0; dimension < layers_.front().capacity.size(); ++dimension) {
        double largest = 1e-100;
        double total = 0;
        for (const Layer& layer : layers_) largest = std::max(largest, layer.capacity[dimension]);
        for (const Cargo& cargo : cargoes_) total += (*cargo.load)[dimension];
        if (total / largest > most) std::tie(dimension_, largest_) = std::pair(dimension, largest);
        most = std::max(most, total / largest);
    }
    std::ranges::transform(cargoes_, weights_.begin(),
                           [&](const Cargo& cargo) { return (*cargo.load)[dimension_]; });
}

/// A cargo's multiplier rises on its way by its share of the truck's costs, to 0 at its destination.
void LoadFlow::start_multipliers(int layer) {
    const int terminal = model_.terminal();
    for (int site = 0; site < terminal; ++site) strides_[row(layer, site) + truck_column_] = scale_;
    const Kind& kind = *layers_[layer].kind;
    const auto driving = [&](int from, int to) {
        const Leg leg = model_.leg(kind, from, to);
        const double used = kind.resource.per_distance * leg.distance + kind.resource.per_travel * leg.travel;
        const double dwelling = (kind.truck->cost_per_service_time + kind.truck->cost_per_time) * leg.dwell;
        return leg.cost - dwelling + multipliers_[resource_index(layer)] * used -
               (from == terminal ? kind.truck->rent : 0);
    };
    for (std::size_t index = 0; index < cargoes_.size(); ++index) {
        const Cargo& cargo = cargoes_[index];
        if (!layers_[layer].carries[cargo.order]) continue;
        const double direct = driving(cargo.from, cargo.to);
        const double haul = direct == unlimited ? 0 : direct;
        const double share = weights_[index] / std::max(layers_[layer].capacity[dimension_], 1e-100);
        for (int site = 0; site < terminal; ++site) {
            if (site == cargo.from || site == cargo.to) continue;
            const double to_go =
                (std::min(driving(site, cargo.to), haul) + haul - std::min(driving(cargo.from, site), haul)) /
                2;
            multipliers_[row(layer, site) + index] = -share * to_go;
            strides_[row(layer, site) + index] = scale_ * tuning::cargo_stride(share);
        }
        multipliers_[row(layer, cargo.from) + index] = -share * haul;
    }
}

/// With no cargoes but those that the link's own sites load and unload.
double LoadFlow::bare_price(const Link& link) const {
    const Layer& layer = layers_[link.layer];
    const double* const from = &multipliers_[row(link.layer, link.from)];
    const double* const to = &multipliers_[row_to(link)];
    const double per_resource = multipliers_[resource_index(link.layer)];
    double price = layer.costs(link.from, link.to) + from[truck_column_] - to[truck_column_];
    if (!layer.resource.empty()) price += per_resource * layer.resource(link.from, link.to);
    const int terminal = model_.terminal();
    if (link.from == terminal) {
        price += multipliers_[count_index(link.layer)] - per_resource;
        if (&layer == &layers_.back()) price -= multipliers_[first_signed_];
    }
    if (cargoes_.empty()) return price;

    const int loaded = link.from == terminal ? none : model_.sites()[link.from].loads;
    if (loaded != none) price -= to[loaded] - from[loaded];
    if (link.to == terminal) return price;
    const Site& site = model_.sites()[link.to];
    if (site.unloads != none && site.unloads != loaded) price -= to[site.unloads] - from[site.unloads];
    // A cargo is paid for where it is loaded or, if that is the start, where it is unloaded.
    if (site.loads != none) price -= to[site.loads];
    if (site.unloads != none && cargoes_[site.unloads].from == terminal)
        price -= multipliers_[row(link.layer, terminal) + site.unloads];
    return price;
}

/// What the other cargoes gain on the link, or `floor` if that is no less.
double LoadFlow::cargo_profit(const Link& link, double floor) {
    const Layer& layer = layers_[link.layer];
    const double* const from = &multipliers_[row(link.layer, link.from)];
    const double* const to = &multipliers_[row_to(link)];
    const int terminal = model_.terminal();
    const double weight = layer.capacity[dimension_] - model_.room_taken(link.from, link.to, dimension_);
    double& room_price = room_prices_[link.layer](link.from, link.to);
    const double hope = room_price * weight + gains_above(from, to, weights_, room_price);
    work_ += 20 + 0.6 * static_cast<double>(width_);
    if (hope <= floor) return floor;

    knapsack_.items.clear();
    for (std::size_t index = 0; index < cargoes_.size(); ++index) {
        const double profit = to[index] - from[index];
        if (profit <= 0 || weights_[index] > weight || hope + profit - room_price * weights_[index] <= floor)
            continue;
        const Cargo& cargo = cargoes_[index];
        const auto rides_past = [&](int site, int own_end) {
            return site == terminal ? own_end == terminal : site != cargo.from && site != cargo.to;
        };
        if (rides_past(link.from, cargo.from) && rides_past(link.to, cargo.to) && layer.carries[cargo.order])
            knapsack_.items.push_back({static_cast<int>(index), profit, weights_[index], cargo.load});
    }
    room_ = layer.capacity;
    for (std::size_t dimension = 0; dimension < room_.size(); ++dimension)
        room_[dimension] -= model_.room_taken(link.from, link.to, dimension);
    const double profit = knapsack_.solve(room_, weight, floor);
    room_price = knapsack_.marginal_ratio();
    work_ += 3 * static_cast<double>(width_) +
             25 * static_cast<double>(knapsack_.items.size() + knapsack_.steps());
    return profit;
}

/// Adds the link to the options if its price is within `window` of the best.
void LoadFlow::consider(const Link& link, double& best, double window) {
    work_ += 10;
    if (layers_[link.layer].costs(link.from, link.to) == unlimited) return;
    const double bare = bare_price(link);
    const double floor = bare - best - window;
    const double profit = cargoes_.empty() ? 0 : cargo_profit(link, std::max(floor, -scale_));
    if (profit <= floor) return;
    const std::size_t first = riders_.size();
    riders_.insert(riders_.end(), knapsack_.chosen().begin(), knapsack_.chosen().end());
    options_.push_back({link, bare - profit, first, riders_.size()});
    best = std::min(best, bare - profit);
}

/// The price of the best leg to the site or, if `ending`, of the best leg from it to the end, or of none.
double LoadFlow::choose(int site, bool ending, const Pass& pass) {
    const int terminal = model_.terminal();
    std::vector<Link>& near = near_[site + (ending ? terminal : 0)];
    const std::size_t first = options_.size();
    double best = ending ? 0 : unlimited;
    double window = tuning::option_window * pass.temperature;
    if (!pass.whole) {
        for (const Link& link : near) consider(link, best, window);
        return best;
    }

    window += tuning::near_window * scale_;
    if (!near.empty()) consider(near.front(), best, window);
    options_.resize(first);
    for (int layer = 0; layer < static_cast<int>(layers_.size()); ++layer) {
        if (ending) consider({layer, site, terminal}, best, window);
        for (int from = 0; !ending && from <= terminal; ++from) consider({layer, from, site}, best, window);
    }
    std::ranges::sort(std::span(options_).subspan(first), {}, &Option::price);
    while (options_.size() > first &&
           (options_.back().price > best + window || options_.size() > first + tuning::most_near))
        options_.pop_back();
    near.clear();
    for (const Option& option : std::span(options_).subspan(first)) near.push_back(option.link);
    return best;
}

void LoadFlow::add_slopes(const Option& option, double share) {
    const Link& link = option.link;
    const Layer& layer = layers_[link.layer];
    double* const from = &slopes_[row(link.layer, link.from)];
    double* const to = &slopes_[row_to(link)];
    const auto move = [&](std::size_t column) {
        from[column] += share;
        to[column] -= share;
    };
    move(truck_column_);
    if (!layer.resource.empty())
        slopes_[resource_index(link.layer)] += share * layer.resource(link.from, link.to);
    const int terminal = model_.terminal();
    if (link.from == terminal) {
        slopes_[count_index(link.layer)] += share;
        slopes_[resource_index(link.layer)] -= share;
        if (&layer == &layers_.back()) slopes_[first_signed_] -= share;
    }
    if (cargoes_.empty()) return;
    for (std::size_t rider = option.first; rider < option.last; ++rider) move(riders_[rider]);
    const int loaded = link.from == terminal ? none : model_.sites()[link.from].loads;
    const int unloaded = link.to == terminal ? none : model_.sites()[link.to].unloads;
    if (loaded != none) move(loaded);
    if (unloaded != none && unloaded != loaded) move(unloaded);
}

bool LoadFlow::evaluate(const Pass& pass, Allowance& allowance) {
    const int terminal = model_.terminal();
    std::ranges::fill(slopes_, 0);
    options_.clear();
    riders_.clear();
    dual_ = {multipliers_[first_signed_], std::vector<double>(model_.orders().size())};
    slopes_[first_signed_] = 1;
    for (int layer = 0; layer < static_cast<int>(layers_.size()); ++layer) {
        dual_.base -= layers_[layer].count * multipliers_[count_index(layer)];
        slopes_[count_index(layer)] = -layers_[layer].count;
    }

    std::vector<std::size_t> ends{0};
    std::vector<double> bests;
    for (int choice = 0; choice < 2 * terminal; ++choice) {
        const int site = choice / 2;
        const bool ending = choice % 2 == 1;
        bests.push_back(choose(site, ending, pass));
        ends.push_back(options_.size());
        (ending ? dual_.base : dual_.prices[model_.sites()[site].order]) += bests.back();
        if (work_ > 1e5 && !allowance.spend(std::exchange(work_, 0))) return false;
    }

    const std::vector<double> served = cheapest_service(model_, dual_, pass.missed);
    for (int choice = 0; choice < 2 * terminal; ++choice) {
        const bool ending = choice % 2 == 1;
        const auto options = std::span(options_).subspan(ends[choice], ends[choice + 1] - ends[choice]);
        double total = ending ? std::exp(bests[choice] / pass.temperature) : 0;
        for (Option& option : options)
            total += option.price = std::exp((bests[choice] - option.price) / pass.temperature);
        const double weight = (ending ? 1 : served[model_.sites()[choice / 2].order]) / total;
        for (const Option& option : options) add_slopes(option, weight * option.price);
    }
    return allowance.spend(40 * static_cast<double>(options_.size()));
}

}  // namespace haulplan::exact
