#include "io/rule_records.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "intake/spelling.hpp"
#include "intake/text.hpp"
#include "io/amounts.hpp"
#include "io/break_records.hpp"
#include "model/number_keys.hpp"
#include "model/wording.hpp"

namespace haulplan::io {
namespace {

/// "0.45 /km" and "0.45 per km" are both for each kilometre.
Measured price_in(const Field& field) {
    if (!field.tabular() || !field.json().is_string()) return {field.quantity()};
    const auto [number, rest] = figure_in(field.json().get_ref<const std::string&>());
    const std::string letters = squashed(rest);
    const std::string name = letters.substr(letters.starts_with("per") ? 3 : 0);
    const std::optional<double> value = parse_number(number);
    if (!value || *value < 0 || (!unit_named(name) && name != "day")) return {field.quantity()};
    return {*value, unit_named(name)};
}

/// How many of the `wanted` unit one of the figure's is.
double scale_of(const Field& field, std::string_view key, const Measured& figure,
                const std::optional<Unit>& wanted) {
    if (!figure.unit) return 1;
    const std::string_view kind = key.ends_with("time") ? "time" : "length";
    if (figure.unit->kind != kind || key == "rent")
        field.fail(fmt::format("cannot be in {}", figure.unit->name));
    for (Column& column : field.source().layout) {
        if (column.key != key || (wanted && wanted->size == figure.unit->size)) continue;
        column.remark =
            wanted ? fmt::format("converted to {}", wanted->name) : "taken to be the network's unit";
    }
    return wanted ? figure.unit->size / wanted->size : 1;
}

double read_number(const Field& field, std::string_view key, const TimeReader& times,
                   const std::optional<Unit>& distance_unit) {
    if (key == "max_distance") {
        const Measured limit = measured_in(field);
        return limit.value * scale_of(field, key, limit, distance_unit);
    }
    if (!key.starts_with("cost_per") && key != "rent") return field.quantity();
    const Measured price = price_in(field);
    if (!key.ends_with("time") || !price.unit)
        return price.value / scale_of(field, key, price, distance_unit);
    const double seconds = 1 / times.in_units(1, field.text(), field);
    return price.value / scale_of(field, key, price,
                                  Unit{unit_name(seconds).value_or("the unit of time"), "time", seconds});
}

template <class Record, class NumberKeys>
void read_numbers(const Field& record, const NumberKeys& numbers, const TimeReader& times,
                  const std::optional<Unit>& distance_unit, Record& target) {
    for (const auto& number : numbers) {
        record.with(number.key, [&](const Field& field) {
            target.*number.member = number.duration ? times.duration(field)
                                                    : read_number(field, number.key, times, distance_unit);
        });
    }
}

std::optional<std::string> read_terminal(const Field& record, const std::string& key) {
    if (!record.json().contains(key)) return std::nullopt;
    std::string hub = open_end;
    record.take(key, hub, &Field::id);
    return hub;
}

std::vector<std::string> read_skills(const Field& record) {
    std::vector<std::string> skills;
    record.with("skills", [&](const Field& field) {
        if (!field.json().is_string())
            return field.each([&](const Field& skill) { skills.push_back(skill.id()); });
        const Words words = parts_of(field.json().get_ref<const std::string&>(), "|;,");
        skills.assign(words.begin(), words.end());
    });
    // A table may have a column of yes and no for each.
    record.with("skill", [&](const Field& flags) {
        if (!flags.json().is_object()) return skills.push_back(flags.id());
        for (const auto& entry : flags.json().get_ref<const Json::object_t&>()) {
            flags.with(entry.first, [&](const Field& flag) {
                if (flag.flag() && std::ranges::count(skills, entry.first) == 0)
                    skills.push_back(entry.first);
            });
        }
    });
    return skills;
}

/// The times that are in both.
Windows common_times(const Windows& some, const Windows& others, const Field& field) {
    if (some.empty()) return others;
    Windows both;
    for (const Window& one : some) {
        for (const Window& other : others) {
            const Window shared{std::max(one.from, other.from), std::min(one.to, other.to)};
            if (shared.from <= shared.to) both.push_back(shared);
        }
    }
    if (both.empty()) field.fail("has no time in common with the order's window");
    return both;
}

/// A table may give the `end`, "pickup" or "delivery", a date, a second window and opening hours.
Windows read_windows(const Field& record, const std::string& end, TimeReader& times) {
    Windows windows;
    const auto add = [&](const Field& field) {
        std::ranges::copy(times.windows(field), std::back_inserter(windows));
    };
    if (!record.tabular()) {
        record.with(end + "_window", add);
        return windows;
    }
    const std::optional<Window> day = times.begin_record(record, end + "_date");
    record.with(end + "_window", add);
    record.with("second_" + end + "_window", add);
    record.with(end + "_hours",
                [&](const Field& field) { windows = common_times(windows, times.windows(field), field); });
    if (day && windows.empty()) windows.push_back(*day);
    return windows;
}

}  // namespace

Info read_info(const Field& record) {
    Info info;
    record.with("info", [&](const Field& texts) {
        if (!texts.json().is_object()) texts.fail(R"(expected named texts, such as {"phone": "555 0100"})");
        for (const auto& entry : texts.json().get_ref<const Json::object_t&>()) {
            texts.with(entry.first, [&](const Field& text) {
                info.emplace_back(entry.first, text.json().is_number() ? text.json().dump() : text.text());
            });
        }
    });
    return info;
}

void read_rules(const Field& record, TimeReader& times, const std::optional<Unit>& distance_unit,
                Truck& truck) {
    read_numbers(record, truck_numbers, times, distance_unit, truck);
    truck.start = read_terminal(record, "start");
    truck.end = read_terminal(record, "end");
    truck.skills = read_skills(record);
    truck.info = read_info(record);
    record.with("cost_per_distance", [&](const Field& field) {
        truck.cost_per_distance = read_number(field, "cost_per_distance", times, distance_unit);
    });
    record.with("available", [&](const Field& field) { truck.count = field.flag() ? truck.count : 0; });
    record.take("under_way", truck.under_way, &Field::flag);
    static_cast<void>(times.begin_record(record, "date"));
    record.with("shift", [&](const Field& shift) { truck.shift = times.window(shift); });
    truck.breaks = read_breaks(record, truck.shift, times);
}

void read_rules(const Field& record, TimeReader& times, Shipment& shipment) {
    read_numbers(record, shipment_numbers, times, std::nullopt, shipment);
    shipment.skills = read_skills(record);
    shipment.info = read_info(record);
    times.forget_day();
    shipment.pickup_windows = read_windows(record, "pickup", times);
    shipment.delivery_windows = read_windows(record, "delivery", times);
    record.take("penalty", shipment.penalty, &Field::quantity);
    record.take("on_board", shipment.on_board, &Field::id);
    record.take("assigned", shipment.assigned, &Field::id);
}

}  // namespace haulplan::io
