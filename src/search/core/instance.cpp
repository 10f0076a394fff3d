#include "search/core/instance.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "evaluate/route_evaluator.hpp"
#include "model/rules.hpp"
#include "model/windows.hpp"

namespace haulplan::search {
namespace {

/// A type of truck is compared with so many classes at most, to find one that can stand in for it.
constexpr std::size_t classes_compared = 1000;
/// With more classes than this, none has substitutes.
constexpr int most_classes_with_substitutes = 64;
/// A yard is one end of at least this share of the shipments: where a truck starts or ends, and elsewhere.
constexpr double least_depot_share = 0.25;
constexpr double least_yard_share = 0.6;

double relative_close(double close, double origin) {
    return std::min(close + time_allowance(close) - origin, horizon);
}

double median_bound(const Task& task, const ServiceWindows& windows, const Roster& roster) {
    std::vector<double> bounds;
    const auto note = [&](const Window& window) {
        if (window.from > 0) bounds.push_back(window.from);
        if (window.to > 0 && window.to != unlimited) bounds.push_back(window.to);
    };
    for (const std::size_t index : task.shipments) {
        for (const bool pickup : {true, false}) std::ranges::for_each(windows.at(index, pickup), note);
    }
    for (const Duty& duty : roster.all()) note(duty.truck.shift);
    if (bounds.empty()) return 0;
    const auto middle = bounds.begin() + static_cast<std::ptrdiff_t>((bounds.size() - 1) / 2);
    std::nth_element(bounds.begin(), middle, bounds.end());
    return *middle;
}

auto tables_needed(const TruckClass& truck) {
    return std::pair(truck.needs_lengths(), truck.needs_times());
}

/// All that bears on whether, and when, a truck can drive a route that it has room and skills for.
auto driving_terms(const TruckClass& own) {
    const Truck& truck = *own.truck;
    return std::tie(own.start, own.end, own.timed, own.mandatory, *own.matrices, truck.shift,
                    truck.speed_factor, truck.breaks, truck.max_distance, truck.max_duration,
                    truck.max_driving_time, truck.max_stops, truck.cost_per_service_time, own.duty->due,
                    own.duty->day, truck.cost_per_overtime, truck.rests, own.base, truck.base,
                    truck.max_trips, truck.reload_time, own.lifo, own.on_duty, own.kind);
}

}  // namespace

Instance::Instance(const Task& task, Folding folding)
    : task_(task),
      dimensions_(static_cast<int>(task.problem.trucks.front().capacity.size())),
      windows_(task.problem),
      roster_(task.problem, task.problem.margin),
      traffic_(task.problem.traffic),
      goods_(task.problem),
      expected_(expected_trucks(task.problem)),
      sites_(number_sites(task.problem, roster_, *task.matrices.distances, task.shipments)),
      origin_(median_bound(task, windows_, roster_)) {
    const Problem& problem = task.problem;
    const LoadScale scale(problem, task.shipments);
    while (requests_.size() < task.shipments.size()) add_request(scale);
    add_activities();
    add_deadlines();
    add_mates(Links(problem));
    if (folding != Folding::never) fold_yard_orders(folding);
    for (int dimension = 0; dimension < dimensions_; ++dimension) add_load_changes(dimension);
    for (const Request& request : requests_) ++forms_.at(static_cast<std::size_t>(request.form));
    only_delivers_ = count_of(Form::pair) + count_of(Form::to_yard) == 0 &&
                     std::ranges::count(collected_, 0) == std::ssize(collected_);
    for (std::size_t index = 0; index < problem.shipments.size(); ++index) {
        if (!std::ranges::binary_search(task.shipments, index))
            fixed_cost_ += problem.shipments[index].penalty.value_or(0);
    }

    add_classes();
    add_kinds();
    const bool timed_stops =
        has_deadlines() || balance_price() > 0 ||
        std::ranges::any_of(activities_, [](const Activity& activity) {
            return activity.close < horizon ||
                   (activity.rules & (Activity::ride_limit | Activity::ride_from_start)) != 0;
        });
    for (int truck = 0; truck < class_count(); ++truck) {
        complete(classes_[truck], scale);
        classes_[truck].timed = classes_[truck].timed || timed_stops;
        if (classes_[truck].laden) load_goods_on_board(truck, scale);
        has_elastic_times_ =
            has_elastic_times_ || !classes_[truck].truck->rests.empty() || classes_[truck].meets_traffic;
        has_loading_rules_ = has_loading_rules_ || classes_[truck].lifo;
    }
    has_elastic_times_ = has_elastic_times_ || has_deadlines() || balance_price() > 0;
    has_loading_rules_ = has_loading_rules_ || goods_.any() || has_links();
    credit_mandatory_routes();
    list_substitutes();
    match_trucks();
    for (int shipment = 0; shipment < shipments() && class_count() <= most_classes_with_substitutes;
         ++shipment) {
        for (int truck = 0; truck < class_count(); ++truck)
            requests_[shipment].choice += carries(truck, shipment) && suits(truck, shipment) ? 1 : 0;
    }
}

void Instance::add_request(const LoadScale& scale) {
    const int number = shipments();
    const Shipment& shipment = shipment_at(number);
    const bool paired = has_pickup(shipment);
    requests_.push_back(
        {.form = paired ? Form::pair : Form::job,
         .first = paired ? pickup_of(number) : delivery_of(number),
         .last = delivery_of(number),
         .worth = worth_of(shipment, task_.shipments.size()),
         .penalty = shipment.penalty.value_or(0),
         .max_ride = shipment.max_ride_time,
         .bulk = static_cast<float>(std::max(scale.share(shipment.load), scale.share(shipment.collected))),
         .goods = static_cast<int>(goods_.kind_of(task_.shipments[number]))});
    scale.append(shipment.load, loads_);
    scale.append(shipment.collected, collected_);
}

std::vector<int> Instance::count_hub_uses() const {
    std::vector<int> uses(sites_.rows.size() + 1);
    for (const int hub : sites_.of_terminal) ++uses[hub];
    for (int stop = 0; stop < stops(); ++stop) uses[sites_.of_stop[stop]] += is_listed(stop) ? 1 : 0;
    return uses;
}

void Instance::add_activities() {
    const std::vector<int> uses = count_hub_uses();

    for (int stop = 0; stop < stops(); ++stop) {
        const Shipment& shipment = shipment_at(shipment_of(stop));
        const auto [open, close] = span_of(windows(stop));
        auto [service, setup] = work_in(shipment, is_pickup(stop));
        bool sets_up = setup > 0;
        for (const Handling& handling : shipment.handling) {
            const StopWork own = work_in(handling, is_pickup(stop));
            service = std::min(service, own.service);
            setup = std::min(setup, own.setup);
            sets_up = sets_up || own.setup > 0;
        }
        Activity activity{std::min(open - origin_, horizon),
                          std::max(relative_close(close, origin_), -horizon), service, sites_.of_stop[stop],
                          requests_[shipment_of(stop)].form};
        if (uses[activity.hub] == 1) activity.service += std::exchange(setup, 0);
        if (sets_up && uses[activity.hub] > 1) activity.rules |= Activity::shared_setup;
        if (windows(stop).size() > 1) activity.rules |= Activity::several_windows;
        if (shipment.max_ride_time != unlimited)
            activity.rules |= activity.form == Form::pair ? Activity::ride_limit : Activity::ride_from_start;
        activities_.push_back(activity);
        setups_.push_back(setup);
    }

    // A ride limit ties each end of a pair to the other's window.
    for (int shipment = 0; shipment < shipments(); ++shipment) {
        if (requests_[shipment].form != Form::pair || requests_[shipment].max_ride == unlimited ||
            !shipment_at(shipment).handling.empty())
            continue;
        Activity& pickup = activities_[pickup_of(shipment)];
        Activity& delivery = activities_[delivery_of(shipment)];
        const double apart = pickup.service + setup(pickup_of(shipment)) + requests_[shipment].max_ride;
        const double allowed = apart + 4 * time_allowance(origin_ + std::max(delivery.open, 0.0) + apart);
        pickup.open = std::max(pickup.open, delivery.open - allowed);
        delivery.close = std::min(delivery.close, pickup.close + allowed);
    }
}

/// Kinds that no shipment names share a row.
void Instance::add_kinds() {
    std::unordered_set<std::string_view> named;
    for (int shipment = 0; shipment < shipments(); ++shipment) {
        for (const Handling& handling : shipment_at(shipment).handling) named.insert(handling.kind);
    }
    if (named.empty()) return;
    std::map<std::optional<std::string_view>, int> rows;
    for (TruckClass& truck : classes_) {
        const std::string_view kind = truck.truck->kind;
        const auto [row, is_new] = rows.try_emplace(named.contains(kind) ? std::optional(kind) : std::nullopt,
                                                    static_cast<int>(rows.size()));
        truck.kind = row->second;
        for (int stop = 0; is_new && stop < stops(); ++stop) {
            StopWork own = work_of(*truck.truck, shipment_at(shipment_of(stop)), is_pickup(stop));
            if ((activities_[stop].rules & Activity::shared_setup) == 0)
                own.service += std::exchange(own.setup, 0);
            work_by_kind_.push_back(own);
        }
    }
}

void Instance::add_deadlines() {
    const auto pays_overtime = [](const Duty& duty) {
        return duty.truck.max_overtime > 0 && duty.truck.cost_per_overtime > 0;
    };
    bool any = std::ranges::any_of(roster_.all(), pays_overtime);
    deadlines_.resize(stops());
    for (int stop = 0; stop < stops(); ++stop) {
        const double due = windows_.due(task_.shipments[shipment_of(stop)], is_pickup(stop));
        const double price = shipment_at(shipment_of(stop)).cost_per_late;
        if (due == unlimited || price == 0) continue;
        deadlines_[stop] = {relative_close(due, origin_), price};
        any = true;
    }
    if (!any) deadlines_ = {};
}

void Instance::add_mates(const Links& links) {
    if (!links.any()) return;
    const auto planned = [&](std::span<const std::size_t> indices) {
        std::vector<int> numbers;
        for (const std::size_t index : indices) {
            const auto place = std::ranges::lower_bound(task_.shipments, index);
            if (place != task_.shipments.end() && *place == index)
                numbers.push_back(static_cast<int>(place - task_.shipments.begin()));
        }
        return numbers;
    };
    for (const std::size_t index : task_.shipments) {
        mates_.push_back(
            {planned(links.mates(index)), planned(links.earlier(index)), planned(links.later(index))});
        requests_[mates_.size() - 1].has_mates = !mates_.back().all.empty();
    }
}

void Instance::fold_yard_orders(Folding folding) {
    const auto could_fold = [&](int stop) {
        if (!shipment_at(shipment_of(stop)).handling.empty()) return false;
        // A reload has no deadline, and no place of its own for each order.
        if (has_deadlines() && deadlines_[stop].price > 0) return false;
        if (has_links() && !is_pickup(stop) &&
            mates_[shipment_of(stop)].earlier.size() + mates_[shipment_of(stop)].later.size() > 0)
            return false;
        return activities_[stop].form == Form::pair && activities_[stop].rules == 0 &&
               activities_[stop].hub != activities_[stop ^ 1].hub;
    };
    std::vector<int> ends(sites_.rows.size());
    for (int stop = 0; stop < stops(); ++stop) ends[activities_[stop].hub] += could_fold(stop) ? 1 : 0;
    const auto busiest = std::ranges::max_element(ends);
    const bool is_depot = std::ranges::count(sites_.of_terminal, busiest - ends.begin()) > 0;
    if (*busiest < (is_depot ? least_depot_share : least_yard_share) * shipments()) return;
    const auto yard = static_cast<int>(busiest - ends.begin());

    std::vector<int> at_yard;
    for (int stop = 0; stop < stops(); ++stop) {
        if (activities_[stop].hub == yard && could_fold(stop)) at_yard.push_back(stop);
    }
    const bool timed = std::ranges::any_of(at_yard, [&](int stop) {
        const Activity& work = activities_[stop];
        return work.service > 0 || work.open > -origin_ || work.close < horizon;
    });
    if (timed && folding == Folding::untimed) return;
    yard_ = yard;
    yard_is_timed_ = timed;
    for (const int stop : at_yard) {
        Request& request = requests_[shipment_of(stop)];
        request.form = activities_[stop].form = activities_[stop ^ 1].form =
            is_pickup(stop) ? Form::from_yard : Form::to_yard;
        request.first = request.last = stop ^ 1;
    }
}

void Instance::add_load_changes(int dimension) {
    load_changes_.resize(load_changes_.size() - reload);
    for (int shipment = 0; shipment < shipments(); ++shipment) {
        const Units taken = load(shipment)[dimension];
        const Units given = collected(shipment)[dimension];
        const Form form = requests_[shipment].form;
        const auto as = [&](Form other) { return form == other ? taken : 0; };
        load_changes_.push_back({.after = as(Form::pair), .until_reload = as(Form::to_yard)});
        load_changes_.push_back(
            {.after = given - as(Form::pair), .before = as(Form::job), .since_reload = as(Form::from_yard)});
    }
}

void Instance::add_classes() {
    const Problem& problem = task_.problem;
    const auto laden = laden_trucks(problem);
    const auto has_days = [](const Truck& truck) { return truck.days.size() > 1; };
    names_units_ = has_links() && std::ranges::any_of(problem.trucks, has_days);
    for (const Duty& duty : roster_.all()) {
        const Truck& type = problem.trucks[duty.type];
        shares_leases_ = shares_leases_ || (has_days(type) && type.lease > 0);
        const std::int64_t laden_units = duty.day == 0 && laden.contains(type.id) ? 1 : 0;
        const bool by_unit = names_units_ && has_days(type);
        add_units(duty, laden_units, true, by_unit ? 1 : 0);
        if (!by_unit) add_units(duty, type.count - laden_units, false, 0);
        for (std::int64_t unit = laden_units + 1;
             by_unit && unit <= std::min<std::int64_t>(type.count, shipments() + 1); ++unit)
            add_units(duty, 1, false, unit);
    }
}

void Instance::add_units(const Duty& duty, std::int64_t count, bool laden, std::int64_t unit) {
    if (count == 0) return;
    auto place = classes_.begin() + static_cast<std::ptrdiff_t>(
                                        kind_for(duty.truck, laden, classes_, expected_, classes_compared));
    if (place == classes_.end())
        place = classes_.insert(place, {.truck = &duty.truck, .duty = &duty, .unit = unit, .laden = laden});
    place->types.push_back(duty.type);
    place->units.insert(place->units.end(), std::min<std::int64_t>(count, shipments() - place->count()),
                        duty.type);
}

void Instance::complete(TruckClass& truck, const LoadScale& scale) const {
    const Truck& own = *truck.truck;
    truck.matrices = &matrices_of(own, task_.matrices);
    truck.capacity = scale.capacity(own);
    truck.bulk = static_cast<float>(scale.share(own.capacity));
    const std::size_t duty = roster_.index_of(truck.duty->type, truck.duty->day);
    truck.start = sites_.of_terminal[2 * duty];
    truck.end = sites_.of_terminal[2 * duty + 1];
    if (const std::string* base = counts_trips(own) ? base_of(task_.problem, own) : nullptr) {
        const auto site = std::ranges::find(sites_.rows, task_.matrices.distances->find(*base));
        if (site != sites_.rows.end()) truck.base = static_cast<int>(site - sites_.rows.begin());
    }
    for (const Break& pause :
         std::ranges::any_of(own.breaks, limits_load) ? own.breaks : std::vector<Break>()) {
        const std::vector<Units> most =
            limits_load(pause) ? scale.capacity({.capacity = pause.max_load}) : truck.capacity;
        std::ranges::transform(truck.capacity, most, std::back_inserter(truck.break_room), std::minus{});
    }
    truck.lifo = is_lifo(own);
    truck.on_duty = own.on_duty;
    truck.meets_traffic = !traffic_.is_free_between(own.shift.from, own.shift.to);
    if (own.max_overtime > 0 && own.cost_per_overtime > 0)
        truck.overtime = {relative_close(truck.duty->due, origin_), own.cost_per_overtime};
    truck.shift = {own.shift.from - origin_, relative_close(own.shift.to, origin_)};
    truck.rent = own.rent;
    truck.pace = 1 / own.speed_factor;
    truck.per_length = truck.matrices->prices ? 1 : distance_rate(task_.problem, own);
    truck.per_time = own.cost_per_driving_time * truck.pace;
    truck.wage = own.cost_per_time;
    truck.timed = own.shift.to != unlimited || !own.breaks.empty() || own.max_duration != unlimited ||
                  own.cost_per_time > 0 || own.cost_per_service_time > 0 || !own.rests.empty() ||
                  truck.meets_traffic;
}

void Instance::load_goods_on_board(int truck, const LoadScale& scale) {
    TruckClass& own = classes_[truck];
    for (std::size_t number = 0; number < task_.problem.shipments.size(); ++number) {
        const Shipment& shipment = task_.problem.shipments[number];
        if (shipment.on_board != own.truck->id) continue;
        const auto planned = std::ranges::lower_bound(task_.shipments, number);
        if (planned != task_.shipments.end() && *planned == number) {
            own.on_board.push_back(static_cast<int>(planned - task_.shipments.begin()));
            requests_[own.on_board.back()].carrier = truck;
            continue;
        }
        std::vector<Units> stuck;
        scale.append(shipment.load, stuck);
        std::ranges::transform(own.capacity, stuck, own.capacity.begin(), std::minus{});
    }
}

void Instance::credit_mandatory_routes() {
    std::optional<RouteEvaluator> evaluator;
    for (TruckClass& truck : classes_) {
        truck.mandatory = must_drive(task_.problem, *truck.truck);
        if (!truck.mandatory) continue;
        if (!evaluator) evaluator.emplace(task_.problem, task_.matrices);
        const double empty = evaluator->evaluate({truck.types.front(), {}}).value().cost;
        truck.rent -= empty;
        fixed_cost_ += empty * static_cast<double>(truck.types.size());
        mandatory_routes_ += truck.types.size();
    }
}

void Instance::list_substitutes() {
    if (class_count() > most_classes_with_substitutes) return;
    for (TruckClass& own : classes_) {
        for (int truck = 0; truck < class_count(); ++truck) {
            const TruckClass& other = classes_[truck];
            if (&other != &own && tables_needed(own) == tables_needed(other) && !own.laden && !other.laden &&
                own.unit + other.unit == 0 && own.break_room.empty() &&
                driving_terms(own) == driving_terms(other))
                own.substitutes.push_back(truck);
        }
    }
}

void Instance::match_trucks() {
    bool picky = false;
    for (int shipment = 0; shipment < shipments(); ++shipment)
        picky = picky || requests_[shipment].carrier != none || !shipment_at(shipment).skills.empty() ||
                shipment_at(shipment).pinned_to;
    for (int shipment = 0; shipment < shipments() && (picky || has_fees()); ++shipment) {
        const int carrier = requests_[shipment].carrier;
        for (int truck = 0; truck < class_count(); ++truck) {
            const Truck& own = *classes_[truck].truck;
            if (has_fees()) pays_.push_back(change_fee(task_.problem, own, shipment_at(shipment)) > 0);
            const bool is_at_hand = carrier == none || carrier == truck;
            if (picky) suits_.push_back(is_at_hand && may_take(own, shipment_at(shipment)) ? 1 : 0);
        }
    }
}

}  // namespace haulplan::search
