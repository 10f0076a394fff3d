#include "io/native/break_records.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <utility>

#include "io/parse/cell_text.hpp"
#include "model/windows.hpp"
#include "text/wording.hpp"

namespace haulplan::io {
namespace {

constexpr std::size_t longest_break_text = 200;

/// A break as far as it is stated.
struct BreakParts {
    std::optional<Window> window{};
    std::optional<double> duration{};
};

/// Such as "45 min", but not "12:00".
bool is_length_in_words(std::string_view text) {
    return parse_length(text) && text.find(':') == std::string_view::npos &&
           (text.back() > '9' || text.size() < 5) && (!parse_time_of_day(text) || text.find('h') == 1);
}

/// The text of the window and that of the length, from "45 min between 12:00 and 14:00" and the like.
std::pair<std::string, std::string> halves_of_break(std::string_view text) {
    if (const std::size_t at = text.find(" for ");
        at != std::string_view::npos && text.size() > at + 5 && is_digit(text[at + 5]))
        return {std::string(trimmed(text.substr(0, at))), std::string(trimmed(text.substr(at + 5)))};
    const std::string lower = lower_case(text.substr(0, longest_break_text));
    Words words = parts_of(lower, " ,()@");
    std::erase_if(words, [](std::string_view word) {
        return has_word({"between", "from", "at", "in", "within", "break", "break:", "lunch",
                         "lunch:", "rest", "unpaid", "x"},
                        word);
    });
    std::ranges::replace(words, std::string_view("and"), std::string_view("to"));
    const auto joined = [&](std::size_t first, std::size_t end) {
        return fmt::format("{}", fmt::join(std::span(words).subspan(first, end - first), " "));
    };
    const std::size_t count = words.size();
    for (std::size_t taken = std::min<std::size_t>(count, 4); taken > 0; --taken) {
        if (is_length_in_words(joined(0, taken))) return {joined(taken, count), joined(0, taken)};
        if (is_length_in_words(joined(count - taken, count)))
            return {joined(0, count - taken), joined(count - taken, count)};
    }
    return {joined(0, count), ""};
}

BreakParts break_in(std::string_view text, const Field& field, TimeReader& times) {
    const auto moment = parse_time_of_day(text);
    // "0:45" is a length, and "12:00" a time.
    if (parse_number(text) || (moment && moment->seconds <= 2 * 3600))
        return {.duration = times.duration_in(text, field)};
    const auto [when, length] = halves_of_break(text);
    if (std::ranges::none_of(when + length, is_digit))
        field.fail(fmt::format("expected a break such as 12:00-13:00 for 0:30, found {}", quote(text)));
    BreakParts parts;
    if (!when.empty()) {
        parts.window = times.window_in(parse_time_of_day(when) ? fmt::format("{0}-{0}", when) : when, field);
    }
    if (!length.empty()) parts.duration = times.duration_in(length, field);
    return parts;
}

Break whole_break(BreakParts parts, const Window& shift, const Field& field, TimeReader& times) {
    if (!parts.window) {
        if (shift.to == unlimited)
            field.fail(
                "says how long the break is, but not when; write it like 12:00-13:00 for 0:30, or give a "
                "shift");
        const double third = std::max(0.0, shift.to - shift.from - parts.duration.value_or(0)) / 3;
        parts.window = Window{shift.from + third, shift.from + 2 * third};
        times.warn_once(
            field, "says how long the break is, but not when, so it falls in the middle third of the shift");
    }
    auto [from, to] = *parts.window;
    if (to == unlimited && field.tabular() && parts.duration) to = from;
    if (!parts.duration && !(from > 0 && to > from && to < unlimited))
        field.fail("says when the break is, but not how long");
    const bool fixed = !parts.duration;
    Window window{from, fixed ? from : to};
    // In a night shift, 02:00 is on the next day.
    if (const double day = 86400 / times.clock().unit.value_or(1);
        field.tabular() && times.clock().style != Clock::Style::number && window.to < shift.from &&
        window.from + day <= shift.to && shift.to < unlimited)
        window = {window.from + day, window.to + day};
    return {{window}, parts.duration.value_or(to - from)};
}

BreakParts break_in_columns(const Field& truck, TimeReader& times) {
    BreakParts parts;
    truck.with("break_window", [&](const Field& field) { parts.window = times.window(field); });
    truck.with("break_duration", [&](const Field& field) { parts.duration = times.duration(field); });
    return parts;
}

void add_break(BreakParts parts, BreakParts& spare, const Window& shift, const Field& field,
               TimeReader& times, std::vector<Break>& breaks) {
    const bool is_split = !parts.window || !parts.duration;
    if (!parts.window) parts.window = std::exchange(spare.window, std::nullopt);
    if (!parts.duration) parts.duration = std::exchange(spare.duration, std::nullopt);
    if (is_split && parts.duration == 0) return;
    // "Break start", "Break end" and a length that just fills them are one fixed break.
    if (is_split && parts.window && parts.duration == parts.window->to - parts.window->from)
        parts.duration.reset();
    breaks.push_back(whole_break(parts, shift, field, times));
}

void add_written_break(std::string_view text, BreakParts& spare, const Window& shift, const Field& field,
                       TimeReader& times, std::vector<Break>& breaks) {
    const std::string lower = lower_case(text);
    const std::size_t proviso = std::min(
        {lower.find("unless off duty"), lower.find("unless off-duty"), lower.find("unless_off_duty")});
    const std::size_t before = breaks.size();
    add_break(break_in(trimmed(text.substr(0, proviso)), field, times), spare, shift, field, times, breaks);
    if (breaks.size() > before) breaks.back().unless_off_duty = proviso != std::string::npos;
}

}  // namespace

std::vector<Break> read_breaks(const Field& truck, const Window& shift, TimeReader& times) {
    std::vector<Break> breaks;
    BreakParts spare = break_in_columns(truck, times);
    if (truck.flawed("break_window") || truck.flawed("break_duration")) return breaks;
    truck.with("breaks", [&](const Field& field) {
        if (!field.json().is_string()) {
            for (const Field& item : field.items()) {
                item.allow_only({{"window", "duration", "unless_off_duty"}});
                breaks.push_back({times.windows(item["window"]), times.duration(item["duration"])});
                item.take("unless_off_duty", breaks.back().unless_off_duty, &Field::flag);
            }
        } else if (parse_flag(field.text()).value_or(true)) {
            for (const std::string_view part : parts_of(field.json().get_ref<const std::string&>(), "|;\n"))
                add_written_break(part, spare, shift, field, times, breaks);
        }
    });
    if ((spare.window || spare.duration) && !truck.flawed("breaks")) {
        truck.need(spare.window ? "break_window" : "break_duration",
                   [&](const Field& field) { add_break({}, spare, shift, field, times, breaks); });
    }
    truck.with("unless_off_duty", [&](const Field& flag) {
        for (Break& rest : breaks) rest.unless_off_duty = rest.unless_off_duty || flag.flag();
    });
    if (truck.find("breaks_in_order")) return breaks;
    std::ranges::stable_sort(breaks, {}, [](const Break& rest) {
        const auto [from, to] = span_of(rest.windows);
        return std::pair(to, from);
    });
    return breaks;
}

}  // namespace haulplan::io
