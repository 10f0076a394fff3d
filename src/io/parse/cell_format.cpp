#include "io/parse/cell_format.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/parse/units.hpp"
#include "text/clock_text.hpp"
#include "text/words.hpp"

namespace haulplan::io {
namespace {

constexpr double seconds_in_day = 86400;
/// The start of 1970, in the two ways of counting days.
constexpr double days_from_1900 = 25569;
constexpr double days_from_1904 = 24107;

/// The letters of a code that stand for parts of a value: not those in quotes, after a backslash, or in
/// brackets that name a colour or a language.
std::string placeholders(std::string_view code) {
    std::string letters;
    for (std::size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
        if (code[at] == '\\' || code[at] == '_' || code[at] == '*') {
            ++at;
        } else if (code[at] == '"' || code[at] == '[') {
            const std::size_t end = std::min(code.find(code[at] == '"' ? '"' : ']', at + 1), code.size());
            const std::string inside = lower_case(code.substr(at + 1, end - at - 1));
            if (code[at] == '[' && has_word({"h", "hh", "m", "mm", "s", "ss"}, inside)) letters += 'h';
            at = end;
        } else {
            letters += code[at];
        }
    }
    return lower_case(letters);
}

/// The unit that a number's code shows after the last digit.
std::string_view unit_shown(std::string_view code) {
    code = code.substr(0, code.find(';'));
    const std::size_t end = code.find_last_of("0#?", code.find_first_of("\"\\", code.find_first_of("0#?")));
    const std::string_view rest = end == std::string_view::npos
                                      ? code.substr(std::min(code.find('"'), code.size()))
                                      : code.substr(end + 1);
    const std::optional<Unit> unit = unit_named(without_currency(rest));
    if (!unit) return {};
    // A comma there divides by a thousand, to show kilograms as tonnes.
    if (rest.starts_with(',')) return unit->name == "t" && !rest.starts_with(",,") ? "kg" : "";
    return unit->name;
}

}  // namespace

CellFormat CellFormat::of_code(std::string_view code) {
    const std::string letters = placeholders(code);
    const auto has = [&](std::string_view any) { return letters.find_first_of(any) != std::string::npos; };
    if (has("0#?") && !has(":")) {
        const bool padded = letters.find_first_not_of('0') == std::string::npos && letters.size() <= 20;
        return {.digits = padded ? letters.size() : 0, .unit = unit_shown(code)};
    }
    if (has_word({"general", "standard"}, trimmed(letters))) return {.unit = unit_shown(code)};
    return {has("dy"), has("hs")};
}

CellFormat CellFormat::built_in(std::size_t number) {
    const auto within = [&](std::size_t first, std::size_t last) {
        return number >= first && number <= last;
    };
    return {within(14, 17) || number == 22 || within(27, 31) || within(34, 36) || within(50, 58),
            within(18, 22) || within(32, 33) || within(45, 47)};
}

std::string CellFormat::text_of(std::string_view stored, bool counts_from_1904) const {
    const std::optional<double> value = parse_number(stored);
    if (!value) return std::string(stored);
    if ((date || time) && *value >= 0) {
        const double seconds = std::round(*value * seconds_in_day);
        if (*value < 366 && (time || *value < 1)) return time_text({1, Clock::Style::time_of_day}, seconds);
        const double since = seconds - seconds_in_day * (counts_from_1904 ? days_from_1904 : days_from_1900);
        // No reader takes this for a number.
        if (since < 0 || since > 2e11) return fmt::format("the date {:.15g}", *value);
        const std::string stamp = time_text({1, Clock::Style::stamp}, since);
        return time || !stamp.ends_with("T00:00") ? stamp : stamp.substr(0, stamp.find('T'));
    }
    // A spreadsheet shows 15 digits, but another program may have stored a longer id.
    std::string text =
        std::ranges::all_of(stored, is_digit) ? std::string(stored) : fmt::format("{:.15g}", *value);
    if (text.size() < digits && std::ranges::all_of(text, is_digit))
        text.insert(0, digits - text.size(), '0');
    return text;
}

}  // namespace haulplan::io
