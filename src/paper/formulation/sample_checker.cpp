#include "paper/formulation/sample_checker.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace haulplan::formulation {

SampleChecker::SampleChecker(const Layout& layout) : rules_(shared_rules(layout, Gaps::linear)) {
    if (layout.lacks_roads())
        rules_.push_back({roads_only(sum_over_legs(layout, layout.missing)), 0, "every leg has a road"});
}

bool SampleChecker::accepts(std::span<const std::uint8_t> shared) const {
    return std::ranges::all_of(rules_, [&](const Rule& rule) { return rule.constraint.holds(shared); });
}

std::vector<std::string> SampleChecker::faults(std::span<const std::uint8_t> shared) const {
    std::vector<std::string> faults;
    for (const auto& [constraint, room, demand, by_stop] : rules_) {
        if (constraint.holds(shared)) continue;
        const char* const bound = constraint.sense == Sense::at_most ? "at most " : "at least ";
        faults.push_back(fmt::format("{} ({}) is {}, and must be {}{}", constraint.name, demand,
                                     constraint.left.at(shared),
                                     constraint.sense == Sense::equal ? "" : bound, constraint.right));
    }
    return faults;
}

}  // namespace haulplan::formulation
