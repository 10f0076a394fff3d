#include "transfer/model.hpp"

#include <algorithm>

#include "model/goods.hpp"
#include "model/links.hpp"
#include "model/quantity.hpp"
#include "model/rules.hpp"
#include "model/service_windows.hpp"
#include "model/windows.hpp"

namespace haulplan::transfer {
namespace {

/// A new class is compared with this many at most.
constexpr int classes_compared = 64;

constexpr Features modelled_features{Feature::rents,
                                     Feature::shift_starts,
                                     Feature::shift_ends,
                                     Feature::driving_limits,
                                     Feature::distance_limits,
                                     Feature::stop_limits,
                                     Feature::driving_prices,
                                     Feature::service_prices,
                                     Feature::speed_factors,
                                     Feature::own_distance_prices,
                                     Feature::own_matrices,
                                     Feature::own_profiles,
                                     Feature::own_terminals,
                                     Feature::mandatory_routes,
                                     Feature::days,
                                     Feature::leases,
                                     Feature::windows,
                                     Feature::service_times,
                                     Feature::goods_on_board,
                                     Feature::change_fees,
                                     Feature::jobs,
                                     Feature::skills,
                                     Feature::optional_work,
                                     Feature::priorities,
                                     Feature::opening_hours,
                                     Feature::links,
                                     Feature::pins,
                                     Feature::margins,
                                     Feature::transfers};

double loosened(double time) {
    return time + time_allowance(std::abs(time));
}

Site site_at(int row, std::span<const Window> windows, double service) {
    const Window span = span_of(windows);
    return {row, span.from, loosened(span.to), service};
}

bool is_symmetric(const Matrices& matrices) {
    constexpr std::size_t most_examined = 3000;
    return std::ranges::all_of(
        std::array{matrices.distances.get(), matrices.durations.get(), matrices.prices.get()},
        [](const HubMatrix* matrix) {
            if (matrix == nullptr) return true;
            bool same = matrix->is_stored() && matrix->size() <= most_examined;
            for (std::size_t from = 0; same && from < matrix->size(); ++from) {
                for (std::size_t to = 0; to < from; ++to)
                    same = same && matrix->at(from, to) == matrix->at(to, from);
            }
            return same;
        });
}

std::uint64_t bit_of(std::size_t kind) {
    return kind > 0 && kind <= 64 ? std::uint64_t{1} << (kind - 1) : 0;
}

}  // namespace

Model::Model(const Problem& problem, const Matrices& matrices, std::span<const std::size_t> planned,
             Objective objective)
    : problem_(problem),
      matrices_(matrices),
      features_(features_of(problem)),
      trucks_first_(objective == Objective::trucks_first),
      is_whole_(features_.within(modelled_features)),
      roster_(problem, problem.margin),
      classes_of_(roster_.all().size(), {none, none}) {
    add_orders(planned);
    const auto laden = laden_trucks(problem);
    const auto expected = expected_trucks(problem);
    for (const Duty& duty : roster_.all()) {
        const std::int64_t loaded =
            duty.truck.count > 0 && duty.day == 0 && laden.contains(duty.truck.id) ? 1 : 0;
        add_class(duty, 1, loaded, true);
        add_class(duty, 1 + loaded, duty.truck.count - loaded, false);
    }
    const auto is_ordinary = [&](const TruckClass& own) {
        return !own.laden && !own.mandatory && !expected.contains(own.truck->id);
    };
    for (int index = 0; index < std::ssize(classes_); ++index) {
        TruckClass& own = classes_[index];
        for (int other = std::max(0, index - classes_compared); other < index && is_ordinary(own); ++other) {
            if (is_ordinary(classes_[other]) && alike(*own.truck, *classes_[other].truck)) own.twin = other;
        }
    }
}

int Model::row_of(const std::string* hub) const {
    return hub == nullptr || hub->empty() ? none : static_cast<int>(matrices_.distances->find(*hub).value());
}

void Model::add_orders(std::span<const std::size_t> planned) {
    const Transfers transfers(problem_);
    const ServiceWindows windows(problem_);
    const Goods goods(problem_);
    const Links links(problem_);
    for (const Hub& hub : transfers.hubs()) {
        docks_.push_back({site_at(row_of(&hub.id), hub.window, 0), hub.transfer.value()});
        is_whole_ = is_whole_ && hub.window.size() < 2;
    }
    for (const Shipment& shipment : problem_.shipments) {
        const std::size_t index = orders_.size();
        const auto end = [&](bool pickup, const std::string& hub, double service) {
            Site site = site_at(row_of(&hub), windows.at(index, pickup), service);
            site.due = windows.due(index, pickup);
            site.late_price = site.due == unlimited ? 0 : shipment.cost_per_late;
            is_whole_ = is_whole_ && windows.at(index, pickup).size() < 2;
            return site;
        };
        Order& order = orders_.emplace_back(
            Order{.shipment = &shipment,
                  .pickup = end(true, shipment.from, shipment.pickup_service),
                  .delivery = end(false, shipment.to, shipment.delivery_service),
                  .worth = worth_of(shipment, problem_.shipments.size()),
                  .penalty = shipment.penalty.value_or(0),
                  .is_tied = is_job(shipment) || !shipment.collected.empty() || links.has_mates(index),
                  .most_changes = transfers.may_change(index) ? shipment.max_transfers : 0});
        dimensions_ = static_cast<int>(shipment.load.size());
        if (!goods.any()) continue;
        order.goods = bit_of(goods.kind_of(index));
        for (const std::size_t foe : goods.foes(goods.kind_of(index))) order.foes |= bit_of(foe);
    }
    for (const std::size_t index : planned) {
        orders_[index].is_planned = true;
        planned_.push_back(static_cast<int>(index));
    }
}

void Model::add_class(const Duty& duty, std::int64_t first_unit, std::int64_t count, bool laden) {
    if (count <= 0) return;
    const Truck& truck = duty.truck;
    const Matrices& matrices = matrices_of(truck, matrices_);
    if (!is_symmetric_.contains(&matrices)) is_symmetric_[&matrices] = is_symmetric(matrices);
    double resting = 0;
    for (const Break& pause : truck.breaks) resting += pause.unless_off_duty ? 0 : pause.duration;
    const auto number = classes_of_[roster_.index_of(duty.type, duty.day)].at(laden ? 1 : 0) =
        static_cast<int>(classes_.size());
    TruckClass& own = classes_.emplace_back(TruckClass{
        .duty = &duty,
        .truck = &truck,
        .laden = laden,
        .mandatory = duty.day == 0 && must_drive(problem_, problem_.trucks[duty.type]),
        .lifo = is_lifo(truck),
        .count = count,
        .first_unit = first_unit,
        .start = row_of(start_of(problem_, truck)),
        .end = row_of(end_of(problem_, truck)),
        .legs = {matrices.distances.get(), matrices.durations.get(), matrices.prices.get(),
                 matrices.prices ? 0 : distance_rate(problem_, truck),
                 truck.cost_per_time + truck.cost_per_driving_time, 1 / truck.speed_factor,
                 is_symmetric_[&matrices]},
        .per_service = truck.cost_per_time + truck.cost_per_service_time,
        .rent = truck.rent + truck.cost_per_time * resting,
        .capacity = truck.capacity,
        .shift_end = loosened(truck.shift.to),
        .most_work = std::min(loosened(truck.shift.from + truck.max_duration), loosened(truck.shift.to)) -
                     truck.shift.from - resting,
        .most_driving = with_allowance(truck.max_driving_time),
        .most_distance = with_allowance(truck.max_distance)});
    for (double& room : own.capacity) room = with_allowance(room);
    for (Order& order : orders_) {
        const Shipment& shipment = *order.shipment;
        if (laden && shipment.on_board == truck.id) {
            order.carrier = number;
            own.on_board.push_back(static_cast<int>(own.suits.size()));
        }
        own.suits.push_back(may_take(truck, shipment) &&
                            std::ranges::equal(shipment.load, own.capacity, std::less_equal{}));
    }
}

bool Model::is_of_use(const Order& order, int dock, bool shorter) const {
    const auto& [site, terms] = docks_[dock];
    if (terms.max_visits < 1) return false;
    const Shipment& shipment = *order.shipment;
    if (shorter || features_.has(Feature::setups) || shipment.max_ride_time != unlimited) return true;
    if (site.row == order.pickup.row && shipment.pickup_windows.empty() && shipment.pickup_service == 0)
        return false;
    return site.row != order.delivery.row || !shipment.delivery_windows.empty() ||
           shipment.delivery_service > 0 || shipment.assigned;
}

}  // namespace haulplan::transfer
