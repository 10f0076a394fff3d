#include "transfer/referee.hpp"

#include "evaluate/plan_pricing.hpp"

namespace haulplan::transfer {

std::optional<Solution> Referee::judge(std::vector<Itinerary> itineraries) {
    const Problem& problem = model_.problem();
    last_ = std::move(itineraries);
    add_mandatory_routes(problem, last_);
    Solution solution{.score = {.trucks = model_.trucks_first() ? static_cast<int>(last_.size()) : 0}};
    std::vector<bool> served(problem.shipments.size());
    for (const Itinerary& itinerary : last_) {
        for (const Visit visit : itinerary.visits) {
            served[visit.shipment] = true;
            solution.transfers += visit.is_transfer() && visit.pickup ? 1 : 0;
        }
    }
    penalties_ = 0;
    for (std::size_t index = 0; index < served.size(); ++index) {
        penalties_ += served[index] ? 0 : model_.orders()[index].penalty;
        solution.score.missed += served[index] ? 0 : model_.orders()[index].worth;
    }
    parts_mates_ = !parted_mates(problem, evaluator_.loading_rules().links(), last_).empty();
    if (!synchroniser_.run(last_) || parts_mates_) return std::nullopt;
    solution.score.cost = price_plan(problem, evaluator_, last_).cost + penalties_;
    solution.itineraries = last_;
    return solution;
}

double Referee::least_cost() {
    if (parts_mates_ && !model_.features().has(Feature::days)) return unlimited;
    return synchroniser_.least_cost() + penalties_;
}

}  // namespace haulplan::transfer
