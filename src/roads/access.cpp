#include "roads/access.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "text/wording.hpp"

namespace haulplan::roads {
namespace {

double size_of(const TruckProfile& truck, Dimension dimension) {
    return std::array{truck.weight, truck.height, truck.width, truck.length}.at(
        static_cast<std::size_t>(dimension));
}

bool exceeds(const TruckProfile& truck, Dimension dimension, double figure) {
    return size_of(truck, dimension) > figure * (1 + 1e-9);
}

std::string size_text(const TruckProfile& truck, Dimension dimension) {
    if (dimension == Dimension::weight) return fmt::format("the truck weighs {:g} t", truck.weight);
    constexpr std::array words{"", "high", "wide", "long"};
    return fmt::format("the truck is {:g} m {}", size_of(truck, dimension),
                       words.at(static_cast<std::size_t>(dimension)));
}

struct Decision {
    Access access = Access::open;
    const AccessRule* rule = nullptr;
};

/// Without a truck, rules for certain sizes are passed over.
Decision decide(const Passage& passage, const TruckProfile* truck) {
    const auto holds = [&](const Comparison& test) {
        return truck != nullptr && exceeds(*truck, test.dimension, test.figure) == test.above;
    };
    Decision decision;
    for (const AccessRule& rule : passage.rules) {
        if (std::ranges::all_of(rule.when, holds) && (!rule.exemption || rule.access < decision.access))
            decision = {rule.access, &rule};
    }
    return decision;
}

Access least_access(const Road& road, const Passage& passage) {
    if (!passage.exists) return Access::barred;
    return road.service ? Access::local : Access::open;
}

}  // namespace

Access access_for(const Road& road, const TruckProfile& truck) {
    if (road.ferry) return Access::barred;
    const Passage& passage = road.passages.at(class_of(truck));
    Access access = std::max(least_access(road, passage), decide(passage, &truck).access);
    for (const Limit& limit : passage.limits) {
        if (!exceeds(truck, limit.dimension, limit.most)) continue;
        if (exceeds(truck, limit.dimension, limit.most_for_access)) return Access::barred;
        access = std::max(access, Access::local);
    }
    return access;
}

Access access_of_class(const Road& road, std::size_t truck_class) {
    const Passage& passage = road.passages.at(truck_class);
    return std::max(least_access(road, passage), decide(passage, nullptr).access);
}

std::string why_barred(const Road& road, const TruckProfile& truck) {
    if (road.ferry) return "is a ferry, and ferries are not used";
    const Passage& passage = road.passages.at(class_of(truck));
    for (const Limit& limit : passage.limits) {
        if (!exceeds(truck, limit.dimension, limit.most_for_access)) continue;
        if (limit.most == 0) return fmt::format("has {}, a limit that cannot be read", printable(limit.tag));
        return fmt::format("has {}, and {}", printable(limit.tag), size_text(truck, limit.dimension));
    }
    const AccessRule* const rule = decide(passage, &truck).rule;
    if (rule == nullptr || rule->access != Access::barred) return "is not for this class of truck";
    return fmt::format("has {}, and {}", printable(rule->tag),
                       size_text(truck, rule->when.empty() ? Dimension::weight : rule->when[0].dimension));
}

}  // namespace haulplan::roads
