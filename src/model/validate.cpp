#include "model/validate.hpp"

#include <fmt/format.h>

#include <cmath>
#include <unordered_map>
#include <unordered_set>

#include "model/break_orders.hpp"
#include "model/contradictions.hpp"
#include "model/hubs.hpp"
#include "model/keys.hpp"
#include "model/quantity.hpp"
#include "model/roster.hpp"
#include "model/rules.hpp"
#include "model/windows.hpp"
#include "system/limits.hpp"
#include "text/clock_text.hpp"
#include "text/faults.hpp"
#include "text/wording.hpp"

namespace haulplan {
namespace {

class Validator {
public:
    Validator(const Problem& problem, const std::function<std::string(const Spot&)>& locate, const Gaps& gaps)
        : problem_(problem),
          locate_(locate),
          gaps_(gaps),
          directory_(problem),
          dimensions_(problem.dimensions.size()) {}

    void run() {
        if (problem_.network && problem_.distances)
            report({"", 0, "matrix"}, "give a network or a matrix, not both");
        matrices({problem_.distances, problem_.durations});
        const Clock& clock = problem_.clock;
        if (clock.unit ? !(*clock.unit > 0 && *clock.unit < unlimited) : clock.style != Clock::Style::number)
            throw InputError(locate_({"", 0, "time_unit"}) + ": must be a number of seconds above 0");
        quantity({"", 0, "cost_per_distance"}, problem_.cost_per_distance);
        quantity({"", 0, "change_penalty"}, problem_.change_penalty);
        quantity({"", 0, "planned_at"}, problem_.planned_at.value_or(0));
        quantity({"", 0, "margin"}, problem_.margin);
        quantity({"", 0, "cost_per_longest_route"}, problem_.cost_per_longest_route);
        for (std::size_t index = 0; index < problem_.traffic.size(); ++index) traffic(index);
        ids("hubs", problem_.hubs);
        ids("trucks", problem_.trucks);
        ids("shipments", problem_.shipments);
        for (std::size_t index = 0; index < problem_.hubs.size(); ++index) hub(index);
        if (problem_.depot) hub_reference({"", 0, "depot"}, *problem_.depot);
        for (std::size_t index = 0; index < problem_.trucks.size(); ++index) truck(index);
        for (std::size_t index = 0; index < problem_.shipments.size(); ++index) shipment(index);
        find_contradictions(problem_, [&](const Spot& spot, std::string_view cause) { report(spot, cause); });
        faults_.raise();
    }

private:
    void report(const Spot& spot, std::string_view cause) {
        if (!gaps_.at(spot)) faults_.add(fmt::format("{}: {}", locate_(spot), cause));
    }

    void quantity(const Spot& spot, double value) {
        if (const auto fault = quantity_fault(value)) report(spot, *fault);
    }

    void hub_reference(const Spot& spot, const std::string& id) {
        if (gaps_.at(spot) || gaps_.hide(id)) return;
        if (const auto fault = directory_.fault(id)) report(spot, *fault);
    }

    void matrices(const Matrices& set) {
        if (set.distances) matrix(*set.distances, "matrix.distance");
        if (set.durations) matrix(*set.durations, "matrix.duration");
        if (set.prices) matrix(*set.prices, "matrix.price");
    }

    void matrix(const HubMatrix& values, std::string_view key) {
        if (!checked_.insert(&values).second) return;
        if (!values.is_stored())
            return report({"", 0, key}, "must store its entries; give the hubs their positions instead");
        if (!problem_.distances || values.hubs() != problem_.distances->hubs())
            report({"", 0, key}, "must have the hubs of the problem's distance matrix, in the same order");
        for (std::size_t from = 0; from < values.size(); ++from) {
            for (std::size_t to = 0; to < values.size(); ++to) {
                const double value = values.at(from, to);
                const bool sound = (value >= 0 && value <= largest_quantity) || value == unreachable;
                const bool is_fixed = from == to && !problem_.same_hub_legs;
                if (is_fixed ? value == 0 : sound) continue;
                report({"", 0, fmt::format("{}[{}][{}]", key, from, to)},
                       is_fixed ? "must be 0, since it leads from a hub to itself" : *quantity_fault(value));
            }
        }
    }

    template <class Items>
    void ids(std::string_view list, const Items& items) {
        std::unordered_map<std::string_view, std::size_t> first_use;
        for (std::size_t index = 0; index < items.size(); ++index) {
            const std::string& id = items[index].id;
            const auto [first, is_new] = first_use.try_emplace(id, index);
            if (id.empty()) {
                report({list, index, "id"}, "is empty");
            } else if (!is_new) {
                report({list, index, "id"}, fmt::format("duplicate id {}, first used at {}", quote(id),
                                                        locate_({list, first->second, "id"})));
            }
        }
    }

    void amounts(const Spot& spot, const Amounts& values) {
        if (values.empty()) return report(spot, "needs at least one number");
        if (dimensions_ == 0) dimensions_ = values.size();
        if (values.size() != dimensions_) {
            report(spot, fmt::format("has {}, but the problem has {}", counted(values.size(), "number"),
                                     counted(dimensions_, "dimension")));
        }
        for (const double value : values) quantity(spot, value);
    }

    void hub(std::size_t index) {
        const Hub& hub = problem_.hubs[index];
        if (hub.node && !problem_.network) report({"hubs", index, "node"}, "needs a network");
        if (hub.node && problem_.network) hub_reference({"hubs", index, "node"}, hub.id);
        windows({"hubs", index, "window"}, hub.window);
        if (hub.transfer) transfer({"hubs", index, "transfer"}, hub.id, *hub.transfer);
        if (!hub.position) return;
        const auto [x, y, geographic] = *hub.position;
        const auto within = [&](std::string_view key, double value, double most) {
            if (std::abs(value) <= most) return;
            report({"hubs", index, key},
                   fmt::format("must lie between -{0:g} and {0:g}, but is {1}", most, value));
        };
        within(geographic ? "lon" : "x", x, geographic ? 180 : largest_quantity);
        within(geographic ? "lat" : "y", y, geographic ? 90 : largest_quantity);
        if (geographic_.value_or(geographic) != geographic) {
            report({"hubs", index, geographic ? "lat" : "x"},
                   "give all hubs lat and lon, or all of them x and y");
        }
        geographic_ = geographic_.value_or(geographic);
    }

    /// What can be said of each key by itself. A limit may keep its default of `unlimited`.
    template <class Record>
    void keys(std::string_view list, std::size_t index, const Record& record,
              std::span<const Key<Record>> table) {
        for (const Key<Record>& key : table) {
            if (!key.is_given(record)) continue;
            const Spot spot{list, index, key.name};
            key.with_value(
                record, Overloaded{[&](double value) { quantity(spot, value); },
                                   [&](const std::optional<double>& value) { quantity(spot, value.value()); },
                                   [&](const Window& window) {
                                       windows(spot, {&window, 1});
                                   },
                                   [&](const Windows& several) { windows(spot, several); },
                                   [&](const std::optional<std::string>& id) {
                                       if (key.meaning == Meaning::terminal && id != open_end)
                                           hub_reference(spot, id.value());
                                       if (key.meaning == Meaning::choice &&
                                           std::ranges::count(key.choices, id.value()) == 0)
                                           report(spot, fmt::format(R"(expected "{}", found {})",
                                                                    fmt::join(key.choices, R"(" or ")"),
                                                                    quote(id.value())));
                                   },
                                   [](const auto& /*other*/) {}});
        }
    }

    void windows(const Spot& spot, std::span<const Window> list) {
        for (const auto [from, to] : list) {
            quantity(spot, from);
            if (to != unlimited) quantity(spot, to);
            if (!(from > to)) continue;
            report(spot, fmt::format("ends at {}, before it starts at {}", time_text(problem_.clock, to),
                                     time_text(problem_.clock, from)));
        }
    }

    void transfer(const Spot& spot, const std::string& hub, const Transfer& terms) {
        hub_reference(spot, hub);
        quantity(spot, terms.time);
        quantity(spot, terms.cost);
        if (!(terms.max_visits >= 0) || terms.max_visits != std::floor(terms.max_visits))
            report(spot,
                   fmt::format("max_visits must be a whole number, 0 or more, but is {}", terms.max_visits));
    }

    void traffic(std::size_t index) {
        const auto& [window, slowdown] = problem_.traffic[index];
        windows({"traffic", index, "window"}, {&window, 1});
        quantity({"traffic", index, "slowdown"}, slowdown);
        if (slowdown >= 0 && slowdown < 1)
            report({"traffic", index, "slowdown"}, fmt::format("must be 1 or more, but is {}", slowdown));
    }

    void breaks(const Spot& spot, Truck truck) {
        if (truck.breaks.size() > limits::details)
            return report(spot, fmt::format("passes the limit of {} breaks", limits::details));
        if (truck.shift.from > truck.shift.to) return;
        truck.shift.to += truck.max_overtime;
        for (const Break& rest : truck.breaks) {
            windows(spot, rest.windows);
            quantity(spot, rest.duration);
            if (limits_load(rest)) amounts(spot, rest.max_load);
        }
        if (truck.breaks.empty() || !break_orders(truck).orders.empty()) return;
        std::erase_if(truck.breaks, [](const Break& rest) { return rest.unless_off_duty; });
        double ready = truck.shift.from;
        for (const Break& rest : truck.breaks) {
            ready = earliest_in(rest.windows, ready) + rest.duration;
            if (ready != unlimited && ready <= truck.shift.to + time_allowance(ready)) continue;
            return report(spot,
                          fmt::format("the break at {} does not fit into the shift{}",
                                      windows_text(problem_.clock, rest.windows),
                                      &rest != truck.breaks.data() ? " after the break before it" : ""));
        }
    }

    void rests(std::size_t index, const Truck& truck) {
        const Spot spot{"trucks", index, "rests"};
        if (truck.driving_hours && !problem_.clock.unit)
            report({"trucks", index, "driving_hours"}, R"(needs a "time_unit" (for tables, --time-unit))");
        if (truck.rests.size() + (truck.driving_hours ? 2 : 0) > most_rests)
            report(spot,
                   fmt::format("passes the limit of {} rests, of which driving_hours has two", most_rests));
        for (const auto& [after_driving, duration, after_duty, driven, since] : truck.rests) {
            for (const double value : {after_driving, duration, driven, since.value_or(0)})
                quantity(spot, value);
            if (after_duty != unlimited) quantity(spot, after_duty);
            if (after_driving == 0 || duration == 0 || after_duty == 0)
                report(spot, "after_driving, after_duty and duration must be above 0");
        }
    }

    void days(std::size_t index, const Truck& truck) {
        const Spot spot{"trucks", index, "days"};
        if (truck.first_day.size() > (truck.days.empty() ? 0 : 1) ||
            (!truck.first_day.empty() && !at_present(truck).days.empty()))
            report({"trucks", index, "first_day"},
                   R"(is one truck without "days", for a truck that has them)");
        if (truck.days.empty()) return;
        if (truck.days.size() > limits::details)
            return report(spot, fmt::format("passes the limit of {} days", limits::details));
        if (truck.shift.to == unlimited && !problem_.clock.unit)
            return report(spot, "needs a shift that ends");
        double free = 0;
        for (std::size_t day = 0; day < truck.days.size(); ++day) {
            quantity(spot, truck.days[day]);
            const Window shift = on_day(problem_, truck, day).shift;
            if (day > 0 &&
                (truck.days[day] <= truck.days[day - 1] || shift.from + time_allowance(free) < free)) {
                return report(spot, fmt::format("the shift on {} begins before that on {} has ended{}",
                                                day_label(problem_.clock, truck, day),
                                                day_label(problem_.clock, truck, day - 1),
                                                truck.max_overtime > 0 ? ", with its overtime" : ""));
            }
            free = shift.to + truck.max_overtime;
        }
    }

    void working_day(std::size_t index, const Truck& truck) {
        const auto at = [&](std::string_view key) { return Spot{"trucks", index, key}; };
        amounts(at("capacity"), truck.capacity);
        keys("trucks", index, truck, truck_keys());
        if (truck.under_way && problem_.trucks[index].count > 1)
            report(at("under_way"), "is for a single truck, and the count is above 1");
        if (truck.speed_factor < 1e-9) report(at("speed_factor"), "must be above 0");
        if (truck.max_trips != std::floor(truck.max_trips))
            report(at("max_trips"), fmt::format("must be a whole number, but is {}", truck.max_trips));
        if (truck.base == open_end) report(at("base"), "must be a hub");
        breaks(at("breaks"), truck);
        rests(index, truck);
        matrices(truck.matrices);
        if (truck.profile && !(problem_.network && problem_.network->is_map()))
            report(at("profile"), "is for an OpenStreetMap");
    }

    void truck(std::size_t index) {
        const Truck& truck = problem_.trucks[index];
        quantity({"trucks", index, "count"}, static_cast<double>(truck.count));
        working_day(index, truck);
        for (const Truck& begun : truck.first_day) working_day(index, begun);
        days(index, truck);
        carriers_.emplace(truck.id, Carrier{&truck, Amounts(truck.capacity.size())});
    }

    void shipment(std::size_t index) {
        const Shipment& shipment = problem_.shipments[index];
        const auto at = [&](std::string_view key) { return Spot{"shipments", index, key}; };
        if (has_pickup(shipment)) hub_reference(at("from"), shipment.from);
        hub_reference(at("to"), shipment.to);
        if (shipment.max_transfers >= 0 && shipment.max_transfers != std::floor(shipment.max_transfers))
            report(at("max_transfers"),
                   fmt::format("must be a whole number, but is {}", shipment.max_transfers));
        amounts(at("load"), shipment.load);
        keys("shipments", index, shipment, shipment_keys());
        if (shipment.skills.size() > limits::details)
            report(at("skills"), fmt::format("passes the limit of {} skills", limits::details));
        if (shipment.priority > 100 || shipment.priority != std::floor(shipment.priority))
            report(at("priority"),
                   fmt::format("must be a whole number from 0 to 100, but is {}", shipment.priority));
        if (shipment.priority > 0 && shipment.penalty)
            report(at("priority"), "ranks required shipments, and a penalty makes this one optional");
        if (!shipment.collected.empty()) {
            if (has_pickup(shipment)) report(at("collected"), "is only for jobs and goods on board");
            amounts(at("collected"), shipment.collected);
        }
        if (!has_pickup(shipment)) {
            constexpr std::string_view cause = "has no meaning for a shipment without a pickup";
            if (!shipment.pickup_windows.empty()) report(at("pickup_window"), cause);
            if (shipment.pickup_service > 0) report(at("pickup_service"), cause);
            if (shipment.pickup_setup > 0) report(at("pickup_setup"), cause);
        }
        handling(at("handling"), shipment);
        if (shipment.assigned) carrier(at("assigned"), *shipment.assigned);
        if (shipment.on_board) on_board(at("on_board"), shipment);
    }

    void handling(const Spot& spot, const Shipment& shipment) {
        std::unordered_set<std::string_view> kinds;
        for (const Handling& own : shipment.handling) {
            for (const double time :
                 {own.pickup_service, own.delivery_service, own.pickup_setup, own.delivery_setup})
                quantity(spot, time);
            if (!kinds.insert(own.kind).second)
                report(spot, fmt::format("names the kind {} twice", quote(own.kind)));
        }
    }

    struct Carrier {
        const Truck* truck;
        Amounts on_board;
    };

    Carrier* carrier(const Spot& spot, const std::string& id) {
        if (const auto known = carriers_.find(id); known != carriers_.end()) return &known->second;
        if (!gaps_.at(spot))
            report(spot,
                   fmt::format("unknown truck {}{}", quote(id), suggestion(id, ids_of(problem_.trucks))));
        return nullptr;
    }

    void on_board(const Spot& spot, const Shipment& shipment) {
        if (has_pickup(shipment)) return report(spot, R"(give "from" or "on_board", not both)");
        const std::string& id = *shipment.on_board;
        Carrier* const known = carrier(spot, id);
        if (known == nullptr) return;
        auto& [truck, load] = *known;
        if (truck->count == 0) report(spot, fmt::format("the count of truck {} is 0", quote(id)));
        for (std::size_t dimension = 0; dimension < std::min(load.size(), shipment.load.size());
             ++dimension) {
            load[dimension] += shipment.load[dimension];
            if (within_capacity(load[dimension], truck->capacity[dimension])) continue;
            return report(spot,
                          fmt::format("brings the load on board of truck {} to {}, over its capacity {}",
                                      quote(id), load[dimension], truck->capacity[dimension]));
        }
    }

    const Problem& problem_;
    const std::function<std::string(const Spot&)>& locate_;
    const Gaps& gaps_;
    Faults faults_;
    HubDirectory directory_;
    std::size_t dimensions_;
    std::optional<bool> geographic_;
    std::unordered_set<const HubMatrix*> checked_;
    std::unordered_map<std::string_view, Carrier> carriers_;
};

}  // namespace

std::string key_path(const Spot& spot) {
    return spot.list.empty() ? std::string(spot.key)
                             : fmt::format("{}[{}].{}", spot.list, spot.index, spot.key);
}

void validate(const Problem& problem, const std::function<std::string(const Spot&)>& locate,
              const Gaps& gaps) {
    Validator(problem, locate, gaps).run();
}

void validate(const Problem& problem) {
    validate(problem, key_path);
}

}  // namespace haulplan
