#include "transfer/referee.hpp"

#include "evaluate/plan_pricing.hpp"

namespace haulplan::transfer {

bool Referee::synchronise(Effort effort) {
    if (effort == Effort::thorough) return synchroniser_.run(last_);
    std::vector<Itinerary> given = last_;
    if (hasty_.run(last_)) return true;
    last_ = std::move(given);
    return synchroniser_.run(last_);
}

std::optional<Solution> Referee::judge(std::vector<Itinerary> itineraries, Effort effort) {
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
    if (!synchronise(effort) || parts_mates_) return std::nullopt;
    solution.score.cost = price_plan(problem, evaluator_, last_).cost + penalties_;
    solution.itineraries = last_;
    return solution;
}

double Referee::least_cost() {
    if (parts_mates_ && !model_.features().has(Feature::days)) return unlimited;
    return synchroniser_.least_cost() + idle_lease(model_.problem(), evaluator_.roster(), last_) + penalties_;
}

}  // namespace haulplan::transfer
