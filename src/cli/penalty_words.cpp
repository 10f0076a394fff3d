#include "cli/penalty_words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "haulplan/error.hpp"
#include "text/wording.hpp"

namespace haulplan::cli {

Penalties penalties_in(std::span<const std::string> words, std::string_view option) {
    Penalties penalties;
    std::optional<double> all;
    for (const std::string_view word : words) {
        if (word == name(Weighting::safe) || word == name(Weighting::light)) {
            penalties.weighting = word == name(Weighting::safe) ? Weighting::safe : Weighting::light;
            continue;
        }
        const std::size_t sign = word.find('=');
        const auto* const group =
            std::ranges::find(penalty_groups, word.substr(0, sign), &PenaltyGroup::name);
        const std::string_view digits = word.substr(sign + 1);
        double weight = 0;
        const auto [rest, error] = std::from_chars(digits.data(), digits.data() + digits.size(), weight);
        if (error != std::errc{} || rest != digits.data() + digits.size() ||
            (sign != std::string_view::npos && group == penalty_groups.end())) {
            throw InputError(
                fmt::format("{}: expected safe, light, a number, or GROUP=NUMBER for assignment, order, "
                            "capacity or fleet, found {}",
                            option, quote(word)));
        }
        (sign == std::string_view::npos ? all : penalties.*group->weight) = weight;
    }
    for (const PenaltyGroup& group : penalty_groups) {
        if (!(penalties.*group.weight)) penalties.*group.weight = all;
    }
    return penalties;
}

}  // namespace haulplan::cli
