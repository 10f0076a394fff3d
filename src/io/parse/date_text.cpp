#include "io/parse/date_text.hpp"

#include <array>
#include <chrono>

namespace haulplan::io {
namespace {

constexpr std::array<std::string_view, 12> months{"january",   "february", "march",    "april",
                                                  "may",       "june",     "july",     "august",
                                                  "september", "october",  "november", "december"};
constexpr std::array<std::string_view, 7> weekdays{"monday", "tuesday",  "wednesday", "thursday",
                                                   "friday", "saturday", "sunday"};

/// Counted from 1. A name may be cut down to three letters.
template <class Names>
std::optional<int> take_name(Cursor& text, const Names& names) {
    Cursor ahead = text;
    const std::string_view word = ahead.word();
    const auto* name = std::ranges::find_if(names, [&](auto whole) { return whole.starts_with(word); });
    if (word.size() < 3 || name == names.end()) return std::nullopt;
    ahead.skip(" .,-/");
    text = ahead;
    return static_cast<int>(name - names.begin()) + 1;
}

std::optional<int> take_year(Cursor& text) {
    if (const auto year = text.number(4, 4)) return year;
    const auto year = text.number(2, 2);
    return year && !text.rest.starts_with(':') ? std::optional(2000 + *year) : std::nullopt;
}

std::optional<int> days_of(std::optional<int> year, std::optional<int> month, std::optional<int> day) {
    if (!year || !month || !day) return std::nullopt;
    const auto date = std::chrono::year(*year) / *month / *day;
    if (!date.ok()) return std::nullopt;
    return static_cast<int>(std::chrono::sys_days(date).time_since_epoch().count());
}

Date only(std::optional<int> days) {
    return {days, days};
}

void skip_ordinal(Cursor& text) {
    text.take_any({"st", "nd", "rd", "th"});
    text.skip(" .,-/");
}

Date take_any_date(Cursor& text) {
    take_name(text, weekdays);
    if (const auto month = take_name(text, months)) {
        const auto day = text.number(1, 2);
        skip_ordinal(text);
        return only(days_of(take_year(text), month, day));
    }
    if (const auto all = text.number(8, 8))
        return text.rest.starts_with('t') ? only(days_of(*all / 10000, *all / 100 % 100, *all % 100))
                                          : Date{};

    const auto year = text.number(4, 4);
    const int first = year ? 0 : text.number(1, 2).value_or(0);
    Cursor named = text;
    skip_ordinal(named);
    if (const auto month = take_name(named, months); month && first > 0) {
        text = named;
        return only(days_of(take_year(text), month, first));
    }
    const std::string_view mark = text.take_any({"-", "/", "."});
    const auto second = text.number(1, 2);
    if (mark.empty() || !text.take(mark)) return {};
    if (year) return only(days_of(year, second, text.number(1, 2)));
    const auto last = take_year(text);
    if (mark == ".") return only(days_of(last, second, first));
    return {days_of(last, second, first), days_of(last, first, second)};
}

}  // namespace

std::optional<Date> take_date(Cursor& text) {
    Cursor ahead = text;
    const Date date = take_any_date(ahead);
    if (!date.day_first && !date.month_first) return std::nullopt;
    text = ahead;
    return date;
}

}  // namespace haulplan::io
