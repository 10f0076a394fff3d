#include "io/rule_records.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/text.hpp"
#include "model/number_keys.hpp"
#include "model/windows.hpp"
#include "model/wording.hpp"

namespace haulplan::io {
namespace {

template <class NumberKeys>
Words with_numbers(Words keys, const NumberKeys& numbers) {
    for (const auto& number : numbers) keys.push_back(number.key);
    return keys;
}

template <class Record, class NumberKeys>
void read_numbers(const Field& record, const NumberKeys& numbers, const TimeReader& times, Record& target) {
    for (const auto& [key, member, duration] : numbers) {
        if (const auto field = record.find(key))
            target.*member = duration ? times.duration(*field) : field->quantity();
    }
}

std::optional<std::string> read_terminal(const Field& record, const std::string& key) {
    if (!record.json().contains(key)) return std::nullopt;
    const auto field = record.find(key);
    return field ? field->id() : open_end;
}

std::vector<std::string> read_skills(const Field& record) {
    std::vector<std::string> skills;
    const auto field = record.find("skills");
    if (field && field->json().is_string()) {
        for (const std::string_view skill : parts_of(field->json().get_ref<const std::string&>(), "|;,"))
            skills.emplace_back(skill);
    } else if (field) {
        for (const Field& skill : field->items()) skills.push_back(skill.id());
    }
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

Words truck_rule_keys() {
    return with_numbers({"start", "end", "cost_per_distance", "shift", "skills", "breaks"}, truck_numbers);
}

Words shipment_rule_keys() {
    return with_numbers({"pickup_window", "delivery_window", "skills", "penalty", "on_board"},
                        shipment_numbers);
}

void read_rules(const Field& record, TimeReader& times, Truck& truck) {
    read_numbers(record, truck_numbers, times, truck);
    truck.start = read_terminal(record, "start");
    truck.end = read_terminal(record, "end");
    truck.skills = read_skills(record);
    if (const auto rate = record.find("cost_per_distance")) truck.cost_per_distance = rate->quantity();
    if (const auto under_way = record.find("under_way")) truck.under_way = under_way->flag();
    if (const auto shift = record.find("shift")) truck.shift = times.window(*shift);
    if (const auto breaks = record.find("breaks")) truck.breaks = read_breaks(*breaks, times);
}

void read_rules(const Field& record, TimeReader& times, Shipment& shipment) {
    read_numbers(record, shipment_numbers, times, shipment);
    shipment.skills = read_skills(record);
    if (const auto windows = record.find("pickup_window")) shipment.pickup_windows = times.windows(*windows);
    if (const auto windows = record.find("delivery_window"))
        shipment.delivery_windows = times.windows(*windows);
    if (const auto penalty = record.find("penalty")) shipment.penalty = penalty->quantity();
    if (const auto truck = record.find("on_board")) shipment.on_board = truck->id();
    if (const auto truck = record.find("assigned")) shipment.assigned = truck->id();
}

}  // namespace haulplan::io
