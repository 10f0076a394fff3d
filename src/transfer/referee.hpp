#pragma once

#include <optional>
#include <vector>

#include "evaluate/synchroniser.hpp"
#include "transfer/model.hpp"

namespace haulplan::transfer {

/// Valid routes, with the mandatory ones, their bounds and their true score.
struct Solution {
    std::vector<Itinerary> itineraries{};
    Score score{};
    std::size_t transfers = 0;

    /// Of equals, the one with fewer transfers is better.
    [[nodiscard]] bool beats(const Solution& other) const {
        return score.beats(other.score, 1e-9) || (transfers < other.transfers && !other.score.beats(score));
    }
};

/// Times and scores whole plans under all rules but capacity, skills, pins and the terms of hubs. Each thread
/// needs its own.
class Referee {
public:
    explicit Referee(const Model& model)
        : model_(model),
          evaluator_(model.problem(), model.matrices()),
          quick_(model.problem(), model.matrices(), Effort::quick),
          synchroniser_(model.problem(), evaluator_),
          hasty_(model.problem(), quick_) {}

    /// Nothing if no times are found. The effort is that for choosing the times of hand-overs.
    [[nodiscard]] std::optional<Solution> judge(std::vector<Itinerary> itineraries,
                                                Effort effort = Effort::quick);
    /// After a thorough one: no times or choice of units make the last routes cheaper; `unlimited` if none
    /// make them valid.
    [[nodiscard]] double least_cost();

private:
    [[nodiscard]] bool synchronise(Effort effort);

    const Model& model_;
    RouteEvaluator evaluator_;
    RouteEvaluator quick_;
    Synchroniser synchroniser_;
    Synchroniser hasty_;
    std::vector<Itinerary> last_;
    double penalties_ = 0;
    bool parts_mates_ = false;
};

}  // namespace haulplan::transfer
