#include "roads/osm/conditions.hpp"

#include <algorithm>
#include <optional>
#include <string>

#include "roads/osm/measures.hpp"
#include "roads/osm/tags.hpp"
#include "text/words.hpp"

namespace haulplan::osm {
namespace {

using roads::Dimension;

std::optional<Dimension> dimension_named(std::string_view name) {
    if (name.starts_with("max")) name.remove_prefix(3);
    if (among(name, {"weight", "weightrating", "gcweight"})) return Dimension::weight;
    if (name == "height") return Dimension::height;
    if (name == "width") return Dimension::width;
    return name == "length" ? std::optional(Dimension::length) : std::nullopt;
}

std::optional<roads::Comparison> parse_comparison(std::string_view text) {
    const std::size_t sign = text.find_first_of("<>");
    const auto dimension = dimension_named(io::trimmed(text.substr(0, sign)));
    if (sign == std::string_view::npos || !dimension) return std::nullopt;
    const bool above = text[sign] == '>';
    const bool or_equal = text.substr(sign + 1).starts_with('=');
    const std::optional<double> figure = parse_size(text.substr(sign + (or_equal ? 2 : 1)), *dimension);
    // "Above" is strict, and its opposite is not.
    return roads::Comparison{*dimension, above, figure.value_or(0) * (above == or_equal ? 1 - 1e-6 : 1)};
}

bool names_a_call(std::string_view text) {
    return std::ranges::any_of(io::parts_of(text, ",; "), [](std::string_view word) {
        return among(word, {"delivery", "destination", "customers", "customer", "loading"});
    });
}

/// False if the term depends on something else.
bool add_term(std::string_view term, Conditional& conditional) {
    if (among(term, {"24/7", "00:00-24:00", "mo-su 00:00-24:00"})) return true;
    if (const auto comparison = parse_comparison(term)) {
        conditional.when.push_back(*comparison);
        return true;
    }
    conditional.for_access = true;
    return names_a_call(term) && std::ranges::none_of(term, io::is_digit);
}

std::optional<Conditional> parse_conditional(std::string_view text) {
    const std::size_t at = text.find('@');
    if (at == std::string_view::npos) return std::nullopt;
    Conditional conditional{io::trimmed(text.substr(0, at))};
    std::string condition = io::lower_case(text.substr(at + 1));
    std::erase_if(condition, [](char letter) { return letter == '(' || letter == ')'; });
    constexpr std::string_view joint = " and ";
    for (std::size_t begin = 0; begin < condition.size();) {
        const std::size_t end = std::min(condition.find(joint, begin), condition.size());
        if (!add_term(io::trimmed(std::string_view(condition).substr(begin, end - begin)), conditional))
            return std::nullopt;
        begin = end + joint.size();
    }
    return conditional;
}

}  // namespace

std::vector<Conditional> parse_conditionals(std::string_view text) {
    std::vector<Conditional> conditionals;
    int depth = 0;
    std::size_t begin = 0;
    for (std::size_t end = 0; end <= text.size(); ++end) {
        if (end < text.size() && (text[end] != ';' || depth > 0)) {
            depth += (text[end] == '(' ? 1 : 0) - (text[end] == ')' ? 1 : 0);
            continue;
        }
        if (auto conditional = parse_conditional(text.substr(begin, end - begin)))
            conditionals.push_back(*std::move(conditional));
        begin = end + 1;
    }
    return conditionals;
}

}  // namespace haulplan::osm
