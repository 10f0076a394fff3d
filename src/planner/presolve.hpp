#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "evaluate/route_evaluator.hpp"
#include "haulplan/plan.hpp"
#include "planner/cut_off.hpp"
#include "planner/shortcuts.hpp"

namespace haulplan {

/// Tries each shipment alone on the trucks, to tell which no plan can serve, and why a plan leaves one out.
class Presolve {
public:
    Presolve(const Problem& problem, const Matrices& matrices);

    /// The indices of the shipments that a plan might serve. With `in_doubt`, also of those that are only
    /// known to fail by the direct way, or with the times that were tried.
    [[nodiscard]] std::vector<std::size_t> servable(bool in_doubt = false) const;

    /// Likewise with transfers: also those that only several trucks in turn might serve.
    [[nodiscard]] std::vector<std::size_t> relayable() const;

    /// `price` is what the cheapest place that the search found for it would add to the plan's cost.
    [[nodiscard]] Unserved explain(std::size_t index, std::optional<double> price) const;

private:
    struct Finding {
        /// Null if the search is to try it.
        const char* reason = nullptr;
        /// Why it cannot be served alone, if it cannot.
        std::string message{};
        /// Otherwise, a truck that can.
        std::size_t truck = 0;
        /// Whether the reason is short of a proof.
        bool in_doubt = false;
        /// The leg that the message is about, if it has no road.
        std::optional<MissingLeg> missing{};
        /// Whether the reason holds only for one truck alone.
        bool may_relay = false;
        /// What comes before the message when the reason is given.
        const char* verdict = "";
    };

    [[nodiscard]] Finding examine(std::size_t index);
    [[nodiscard]] Finding try_alone(std::size_t index, const std::vector<std::size_t>& trucks);
    [[nodiscard]] RouteEvaluator::Shortcut shortcut();
    [[nodiscard]] RouteEvaluator& affordable();
    [[nodiscard]] bool is_ruled_out(RouteEvaluator& evaluator);
    [[nodiscard]] bool some_truck_may(Visit visit);
    [[nodiscard]] bool may_relay(std::size_t index);
    /// The rules that tie it to a truck or to other shipments, as the end of a message.
    [[nodiscard]] std::string ties_of(std::size_t index) const;
    /// Ends each message about a missing road with its cause.
    void name_blockages();

    const Problem& problem_;
    const Matrices& matrices_;
    RouteEvaluator quick_;
    RouteEvaluator evaluator_;
    /// Between coordinates, no way is shorter than the direct one.
    bool straight_;
    Shortcuts shortcuts_;
    std::vector<Finding> findings_;
};

}  // namespace haulplan
