#include "model/roster.hpp"

#include <algorithm>

#include "text/clock_text.hpp"

namespace haulplan {
namespace {

/// Regulation (EC) No 561/2006, articles 6 to 8; and 49 CFR 395.3.
std::vector<Rest> legal_rests(const std::string& law, double hour) {
    if (law == "eu") return {{4.5 * hour, 0.75 * hour}, {9 * hour, 11 * hour}};
    return {{8 * hour, 0.5 * hour}, {11 * hour, 10 * hour, 14 * hour}};
}

void put_off(Window& window, double delay) {
    window = {window.from + delay, window.to + delay};
}

}  // namespace

Truck on_day(const Problem& problem, const Truck& truck, std::size_t day) {
    const bool has_begun = day == 0 && !truck.first_day.empty();
    Truck own = has_begun ? truck.first_day.front() : truck;
    own.id = truck.id;
    own.count = truck.count;
    own.lease = truck.lease;
    if (!has_begun && !truck.days.empty()) {
        // A route keeps to its day, unless its shift says otherwise.
        if (own.shift.to == unlimited) own.shift.to = seconds_in_a_day / problem.clock.unit.value_or(1);
        put_off(own.shift, truck.days[day]);
        for (Break& pause : own.breaks) {
            for (Window& window : pause.windows) put_off(window, truck.days[day]);
        }
        own.under_way = own.under_way && day == 0;
        own.on_duty = own.on_duty && day == 0;
    }
    own.days.clear();
    own.first_day.clear();
    if (own.driving_hours) {
        for (const Rest& rest : legal_rests(*own.driving_hours, 3600 / problem.clock.unit.value_or(3600)))
            own.rests.push_back(rest);
        own.driving_hours.reset();
    }
    return own;
}

std::string day_label(const Clock& clock, const Truck& truck, std::size_t day) {
    if (truck.days.empty()) return "";
    if (clock.style != Clock::Style::stamp) return time_text({}, truck.days[day]);
    // Noon is on the day, however the clocks change.
    const std::string noon = time_text(clock, truck.days[day] + 0.5 * seconds_in_a_day / clock.unit.value());
    return noon.substr(0, noon.find('T'));
}

std::optional<std::size_t> find_day(const Clock& clock, const Truck& truck, const std::string& label) {
    if (truck.days.empty()) return 0;
    for (std::size_t day = 0; day < day_count(truck); ++day) {
        if (day_label(clock, truck, day) == label) return day;
    }
    return std::nullopt;
}

Duty Roster::duty_of(const Problem& problem, std::size_t type, std::size_t day) const {
    Duty duty{type, day, on_day(problem, problem.trucks[type], day)};
    Truck& truck = duty.truck;
    duty.due = std::max(truck.shift.from, truck.shift.to - margin_);
    duty.lease_share = truck.lease / static_cast<double>(day_count(problem.trucks[type]));
    truck.shift.to = duty.due + truck.max_overtime;
    truck.rent += duty.lease_share;
    return duty;
}

Roster::Roster(const Problem& problem, double margin) : margin_(margin) {
    for (std::size_t type = 0; type < problem.trucks.size(); ++type) {
        first_.push_back(duties_.size());
        for (std::size_t day = 0; day < day_count(problem.trucks[type]); ++day)
            duties_.push_back(duty_of(problem, type, day));
    }
}

}  // namespace haulplan
