#include "paper/formulation/decoder.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace haulplan::formulation {
namespace {

class StopDecoder final : public RouteDecoder {
public:
    explicit StopDecoder(const Layout& layout)
        : RouteDecoder(layout), rules_(shared_rules(layout, Gaps::linear)) {
        if (layout.lacks_roads())
            rules_.push_back({roads_only(sum_over_legs(layout, layout.missing)), 0, "every leg has a road"});
    }

    [[nodiscard]] std::vector<Variable> variables() const override { return shared_variables(layout()); }
    [[nodiscard]] std::vector<std::string> faults(Values values) const override {
        return broken_rules(rules_, values);
    }
    [[nodiscard]] bool accepts(Values values) const override {
        return std::ranges::all_of(rules_, [&](const Rule& rule) { return rule.constraint.holds(values); });
    }

    [[nodiscard]] Routes routes(Values values) const override {
        Routes routes;
        Index types = 0;
        const Index actions = layout().actions();
        for (Index truck = 0; truck < layout().trucks(); ++truck) {
            types += layout().units[truck].number == 0 ? 1 : 0;
            TypedRoute route{types - 1};
            for (Index cell = 0; cell < actions * actions; ++cell) {
                if (values[layout().at(truck, 0, 0) + cell] != 0) route.actions.push_back(cell % actions);
            }
            if (!route.actions.empty()) routes.push_back(std::move(route));
        }
        return routes;
    }

private:
    std::vector<Rule> rules_;
};

}  // namespace

std::vector<std::string> broken_rules(std::span<const Rule> rules, Values values) {
    std::vector<std::string> faults;
    for (const Rule& rule : rules) {
        const Constraint& row = rule.constraint;
        if (row.holds(values)) continue;
        const char* const bound = row.sense == Sense::at_most ? "at most " : "at least ";
        faults.push_back(fmt::format("{} ({}) is {}, and must be {}{}", row.name, rule.demand,
                                     row.left.at(values), row.sense == Sense::equal ? "" : bound, row.right));
    }
    return faults;
}

std::unique_ptr<Decoder> stop_decoder(const Layout& layout) {
    return std::make_unique<StopDecoder>(layout);
}

}  // namespace haulplan::formulation
