#include "report/sheet_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdlib>

#include "model/transfers.hpp"
#include "report/plan_text.hpp"
#include "text/clock_text.hpp"

namespace haulplan::reporting {
namespace {

std::string weekday_of(std::int64_t day) {
    constexpr std::array names{"Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"};
    return names.at(std::chrono::weekday(std::chrono::sys_days(std::chrono::days(day))).c_encoding());
}

}  // namespace

SheetClock::SheetClock(const Clock& clock, double first, double last)
    : clock_(clock), first_(first), last_(last) {}

SheetClock::SheetClock(const Clock& clock, const Route& route)
    : SheetClock(clock, route.stops.empty() ? 0 : route.stops.front().times.value().arrival,
                 route.stops.empty() ? 0 : route.stops.back().times.value().departure) {}

std::optional<std::int64_t> SheetClock::day_of(double time) const {
    const std::optional<std::int64_t> wall = wall_seconds(clock_, time);
    if (!wall || clock_.style != Clock::Style::stamp) return std::nullopt;
    return std::chrono::floor<std::chrono::days>(std::chrono::seconds(*wall)).count();
}

std::string SheetClock::date() const {
    const std::optional<std::int64_t> first = day_of(first_);
    const std::optional<std::int64_t> last = day_of(last_);
    // A truck that nothing ties to a day sets out at time 0, which is no date of the user's.
    if (!first || !last || first_ <= 0) return "";
    const auto text = [](std::int64_t day) { return weekday_of(day) + ' ' + day_text(day); };
    return first == last ? text(*first) : text(*first) + " to " + text(*last);
}

bool SheetClock::needs_day(double time) const {
    return day_of(time) != day_of(first_);
}

std::string SheetClock::offset(double time) const {
    const std::optional<int> zone = zone_at(clock_, time);
    return zone == zone_at(clock_, first_) && zone == zone_at(clock_, last_) ? "" : zone_text(zone);
}

std::string SheetClock::hour(double time) const {
    const std::optional<std::int64_t> wall = wall_seconds(clock_, time);
    if (!wall) return time_text(clock_, shown(clock_, time));
    const std::int64_t minutes = (*wall - day_of(time).value_or(0) * seconds_in_a_day) / 60;
    return fmt::format("{:02}:{:02}{}", minutes / 60, minutes % 60, offset(time));
}

std::string SheetClock::time(double time) const {
    const std::optional<std::int64_t> day = day_of(time);
    if (!day || !needs_day(time)) return hour(time);
    const bool this_week = std::abs(*day - day_of(first_).value_or(0)) < 4;
    return (this_week ? weekday_of(*day) : day_text(*day)) + ' ' + hour(time);
}

std::string SheetClock::windows(const Windows& windows) const {
    std::string text;
    for (const auto [from, to] : windows) {
        if (from <= 0 && to == unlimited) return "";
        if (!text.empty()) text += " or ";
        if (to == unlimited) {
            text += "from " + time(from);
        } else if (from <= 0 && clock_.style != Clock::Style::number) {
            text += "by " + time(to);
        } else {
            text += time(from) + "–" + (day_of(from) == day_of(to) ? hour(to) : time(to));
        }
    }
    return text;
}

const char* verb_for(const RunSheet::Order& order) {
    if (order.action == Action::job) return "Call";
    if (is_transfer(order.action)) return order.action == Action::drop ? "Hand over" : "Take over";
    return order.action == Action::pickup ? "Collect" : "Deliver";
}

std::string partner_text(const RunSheet::Order& order, const SheetClock* clock) {
    if (order.partner_stop == nullptr) return "";
    const bool gives = order.action == Action::drop;
    std::string text = (gives ? "for " : "from ") + order.partner;
    if (clock == nullptr || !order.partner_stop->times) return text;
    return fmt::format("{}, which {} it at {}", text, gives ? "collects" : "drops",
                       clock->time(order.partner_stop->times->start));
}

const char* verb_for(const RunSheet::Entry& entry) {
    const auto loaded = [](const RunSheet::Order& order) {
        return order.stop == nullptr && order.shipment->on_board;
    };
    switch (entry.kind) {
        case RunSheet::Kind::start:
            return "Start";
        case RunSheet::Kind::load:
            return std::ranges::all_of(entry.orders, loaded) ? "On board" : "Load";
        case RunSheet::Kind::unload:
            return "Unload";
        case RunSheet::Kind::rest:
            return entry.is_rest ? "Rest" : "Break";
        case RunSheet::Kind::end:
            return "End";
        case RunSheet::Kind::customer:
            break;
    }
    return "";
}

Info with_hub_texts(const Shipment& shipment, const Hub& hub) {
    Info info = shipment.info;
    for (const auto& text : hub.info) {
        if (std::ranges::count(info, text) == 0) info.push_back(text);
    }
    return info;
}

Amounts total_of(const RunSheet::Entry& entry) {
    Amounts total;
    for (const RunSheet::Order& order : entry.orders) {
        total.resize(std::max(total.size(), order.amount.size()));
        for (std::size_t dimension = 0; dimension < order.amount.size(); ++dimension)
            total[dimension] += order.amount[dimension];
    }
    return total;
}

std::string degrees_text(Position position) {
    return fmt::format("{:.5f}, {:.5f}", position.y, position.x);
}

std::string geo_link(Position position) {
    const auto degrees = [](double value) {
        std::string text = fmt::format("{:.7f}", value);
        text.erase(text.find_last_not_of('0') + 1);
        if (text.back() == '.') text.pop_back();
        return text;
    };
    // Without the query, Android centres its map on the place, but sets no pin to drive to.
    return fmt::format("geo:{0},{1}?q={0},{1}", degrees(position.y), degrees(position.x));
}

}  // namespace haulplan::reporting
