#include "io/parse/number_text.hpp"

#include "io/parse/cursor.hpp"

namespace haulplan::io {
namespace {

/// Groups have three digits or, as in India, two before the last one.
bool take_groups(Cursor& text, std::string_view first, std::string_view other_mark, std::string& plain) {
    const std::string_view gap =
        text.take_any({other_mark, " ", "'", "\u00a0", "\u202f", "\u2009", "\u2019"});
    if (gap.empty()) return true;
    if (first.empty() || first.size() > 3 || first.starts_with('0')) return false;
    std::string_view group = text.digits();
    const std::size_t width = group.size() == 2 && gap == "," && first.size() <= 2 ? 2 : 3;
    while (text.take(gap)) {
        if (group.size() != width) return false;
        plain += group;
        group = text.digits();
    }
    plain += group;
    return group.size() == 3;
}

}  // namespace

std::optional<std::string> plain_digits(std::string_view text, DecimalMark mark) {
    const bool by_point = mark == DecimalMark::point;
    Cursor number{text};
    const std::string_view sign = number.take_any({"+", "-", "\u2212"});
    std::string plain = sign.empty() || sign == "+" ? "" : "-";
    const std::string_view first = number.digits();
    plain += first;
    if (!take_groups(number, first, by_point ? "," : ".", plain)) return std::nullopt;
    if (number.take(by_point ? "." : ",")) plain.append(".").append(number.digits());
    if (!number.done() && number.rest.find_first_of("eE") != 0) return std::nullopt;
    plain += number.rest;
    return parse_number(plain) ? std::optional(plain) : std::nullopt;
}

bool is_number(std::string_view text) {
    return plain_digits(text, DecimalMark::point) || plain_digits(text, DecimalMark::comma);
}

std::string plain_degrees(std::string_view text) {
    constexpr std::string_view quarters = "NESW";
    std::string_view figure = text;
    char quarter = 'N';
    if (!figure.empty() && quarters.find(figure.back()) != std::string_view::npos) {
        quarter = figure.back();
        figure = trimmed(figure.substr(0, figure.size() - 1));
    } else if (!figure.empty() && quarters.find(figure.front()) != std::string_view::npos) {
        quarter = figure.front();
        figure = trimmed(figure.substr(1));
    }
    if (constexpr std::string_view sign = "°"; figure.ends_with(sign)) figure.remove_suffix(sign.size());
    const std::string plain = (quarter == 'S' || quarter == 'W' ? "-" : "") + std::string(figure);
    return is_number(plain) ? plain : std::string(text);
}

}  // namespace haulplan::io
