#include "io/rule_records.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "intake/text.hpp"
#include "model/number_keys.hpp"
#include "model/windows.hpp"
#include "model/wording.hpp"

namespace haulplan::io {
namespace {

template <class Record, class NumberKeys>
void read_numbers(const Field& record, const NumberKeys& numbers, const TimeReader& times, Record& target) {
    for (const auto& number : numbers) {
        record.with(number.key, [&](const Field& field) {
            target.*number.member = number.duration ? times.duration(field) : field.quantity();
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
    return skills;
}

Break break_in(std::string_view text, const Field& field, TimeReader& times) {
    constexpr std::string_view mark = " for ";
    const std::size_t at = text.find(mark);
    if (at == std::string_view::npos)
        field.fail(fmt::format("expected a break such as 12:00-13:00 for 0:30, found {}", quote(text)));
    return {{times.window_in(trimmed(text.substr(0, at)), field)},
            times.duration_in(trimmed(text.substr(at + mark.size())), field)};
}

std::vector<Break> read_breaks(const Field& field, TimeReader& times) {
    std::vector<Break> breaks;
    if (field.json().is_string()) {
        for (const std::string_view part : parts_of(field.json().get_ref<const std::string&>(), "|;"))
            breaks.push_back(break_in(part, field, times));
    } else {
        for (const Field& item : field.items()) {
            item.allow_only({{"window", "duration"}});
            breaks.push_back({times.windows(item["window"]), times.duration(item["duration"])});
        }
    }
    std::ranges::stable_sort(breaks, {}, [](const Break& rest) {
        const auto [from, to] = span_of(rest.windows);
        return std::pair(to, from);
    });
    return breaks;
}

}  // namespace

void read_rules(const Field& record, TimeReader& times, Truck& truck) {
    read_numbers(record, truck_numbers, times, truck);
    truck.start = read_terminal(record, "start");
    truck.end = read_terminal(record, "end");
    truck.skills = read_skills(record);
    record.take("cost_per_distance", truck.cost_per_distance, &Field::quantity);
    record.take("under_way", truck.under_way, &Field::flag);
    record.with("shift", [&](const Field& shift) { truck.shift = times.window(shift); });
    record.with("breaks", [&](const Field& breaks) { truck.breaks = read_breaks(breaks, times); });
}

void read_rules(const Field& record, TimeReader& times, Shipment& shipment) {
    read_numbers(record, shipment_numbers, times, shipment);
    shipment.skills = read_skills(record);
    record.with("pickup_window", [&](const Field& field) { shipment.pickup_windows = times.windows(field); });
    record.with("delivery_window",
                [&](const Field& field) { shipment.delivery_windows = times.windows(field); });
    record.take("penalty", shipment.penalty, &Field::quantity);
    record.take("on_board", shipment.on_board, &Field::id);
    record.take("assigned", shipment.assigned, &Field::id);
}

}  // namespace haulplan::io
