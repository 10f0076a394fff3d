#include "io/native/rule_records.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/native/amounts.hpp"
#include "io/native/break_records.hpp"
#include "io/native/driver_records.hpp"
#include "io/parse/spelling.hpp"
#include "model/keys.hpp"
#include "text/wording.hpp"
#include "text/words.hpp"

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

bool is_per_time(std::string_view key) {
    return key.ends_with("time") || key.ends_with("late");
}

/// How many of the `wanted` unit one of the figure's is.
double scale_of(const Field& field, std::string_view key, const Measured& figure,
                const std::optional<Unit>& wanted) {
    if (!figure.unit) return 1;
    const std::string_view kind = is_per_time(key) ? "time" : "length";
    if (figure.unit->kind != kind || key == "rent" || key == "lease")
        field.fail(fmt::format("cannot be in {}", figure.unit->name));
    for (Column& column : field.source().layout) {
        if (column.key != key || (wanted && wanted->size == figure.unit->size)) continue;
        column.remark =
            wanted ? fmt::format("converted to {}", wanted->name) : "taken to be the network's unit";
    }
    return wanted ? figure.unit->size / wanted->size : 1;
}

double read_number(const Field& field, std::string_view key, Meaning meaning, const TimeReader& times,
                   const std::optional<Unit>& distance_unit) {
    if (meaning == Meaning::duration) return times.duration(field);
    if (meaning == Meaning::distance) {
        const Measured limit = measured_in(field);
        return limit.value * scale_of(field, key, limit, distance_unit);
    }
    if (meaning != Meaning::price || key == "penalty") return field.quantity();
    const Measured price = price_in(field);
    if (!is_per_time(key) || !price.unit) return price.value / scale_of(field, key, price, distance_unit);
    const double seconds = 1 / times.in_units(1, field.text(), field);
    return price.value / scale_of(field, key, price,
                                  Unit{unit_name(seconds).value_or("the unit of time"), "time", seconds});
}

std::optional<std::string> read_terminal(const Field& record, const std::string& key) {
    if (!record.json().contains(key)) return std::nullopt;
    std::string hub = open_end;
    record.take(key, hub, &Field::id);
    return hub;
}

std::vector<std::string> read_skills(const Field& record) {
    std::vector<std::string> skills = read_names(record, "skills");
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
        std::ranges::copy(times.on_rostered_days([&] { return times.windows(field); }),
                          std::back_inserter(windows));
    };
    if (!record.tabular()) {
        record.with(end + "_window", add);
        return windows;
    }
    const std::optional<Window> day = times.begin_record(record, end + "_date");
    record.with(end + "_window", add);
    record.with("second_" + end + "_window", add);
    record.with(end + "_hours", [&](const Field& field) {
        windows = common_times(windows, times.on_rostered_days([&] { return times.windows(field); }), field);
    });
    if (day && windows.empty()) windows.push_back(*day);
    return windows;
}

template <class Record>
void read_keys(const Field& record, std::span<const Key<Record>> keys, TimeReader& times,
               const std::optional<Unit>& distance_unit, Record& target) {
    for (const Key<Record>& key : keys) {
        const std::string name(key.name);
        const auto number = [&](auto& value) {
            record.with(name, [&](const Field& field) {
                value = read_number(field, name, key.meaning, times, distance_unit);
            });
        };
        const auto reference = [&](std::optional<std::string>& id) {
            if (key.meaning == Meaning::terminal) {
                id = read_terminal(record, name);
            } else {
                record.take(name, id, &Field::id);
            }
            if (id && key.meaning == Meaning::choice) id = lower_case(*id);
        };
        key.with_value(
            target,
            Overloaded{[&](double& value) { number(value); },
                       [&](std::optional<double>& value) { number(value); },
                       [&](bool& flag) { record.take(name, flag, &Field::flag); },
                       [&](std::vector<std::string>& names) {
                           names = name == "skills" ? read_skills(record) : read_names(record, name);
                       },
                       [&](std::vector<Rest>& rests) {
                           record.with(name, [&](const Field& field) { rests = read_rests(field, times); });
                       },
                       [&](Window& window) {
                           record.with(name, [&](const Field& field) { window = times.window(field); });
                       },
                       [&](Windows& windows) {
                           windows = read_windows(record, name.substr(0, name.rfind('_')), times);
                       },
                       // Breaks need the shift, and days and a first day bear on how that is read.
                       [](auto& /*others*/) {}, reference});
    }
}

}  // namespace

std::vector<std::string> read_names(const Field& record, std::string_view key) {
    std::vector<std::string> names;
    record.with(key, [&](const Field& field) {
        if (field.json().is_number() && key != "skills") return names.push_back(field.id());
        if (!field.json().is_string())
            return field.each([&](const Field& name) { names.push_back(name.id()); });
        const Words words = parts_of(field.json().get_ref<const std::string&>(), "|;,");
        names.assign(words.begin(), words.end());
    });
    return names;
}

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
    static_cast<void>(times.begin_record(record, "date"));
    record.with("days", [&](const Field& field) { truck.days = read_days(field, times); });
    std::optional<TimeReader> daily;
    if (record.find("days")) daily = times.within_a_day();
    TimeReader& hours = daily ? *daily : times;
    read_keys(record, truck_keys(), hours, distance_unit, truck);
    truck.info = read_info(record);
    record.with("available", [&](const Field& field) { truck.count = field.flag() ? truck.count : 0; });
    truck.breaks = read_breaks(record, truck.shift, hours);
}

void read_rules(const Field& record, TimeReader& times, Shipment& shipment) {
    times.forget_day();
    read_keys(record, shipment_keys(), times, std::nullopt, shipment);
    shipment.info = read_info(record);
    // An export's column of goods describes them, and belongs on the sheets too.
    if (record.tabular() && shipment.goods &&
        std::ranges::count(shipment.info, "goods", &Info::value_type::first) == 0)
        shipment.info.emplace_back("goods", *shipment.goods);
}

}  // namespace haulplan::io
