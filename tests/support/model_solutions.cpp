#include "support/model_solutions.hpp"

#include <algorithm>

namespace haulplan::test {
namespace {

/// Sets one variable after another, and turns back where a row can no longer hold.
class SolutionWalk {
public:
    SolutionWalk(const QuadraticModel& model, const std::function<void(const ModelBits&)>& visit)
        : model_(model), visit_(visit), rows_of_(model.variables.size()), bits_(model.variables.size()) {
        for (const Constraint& row : model.constraints) {
            for (const Term& term : row.left.terms) rows_of_[term.variable].push_back(&row);
        }
    }

    void go_on(std::size_t variable) {
        if (variable == bits_.size()) {
            if (std::ranges::all_of(model_.constraints,
                                    [&](const Constraint& row) { return row.holds(bits_); }))
                visit_(bits_);
            return;
        }
        for (const std::uint8_t value : {std::uint8_t{0}, std::uint8_t{1}}) {
            bits_[variable] = value;
            if (std::ranges::all_of(rows_of_[variable],
                                    [&](const Constraint* row) { return can_hold(*row, variable); }))
                go_on(variable + 1);
        }
    }

private:
    [[nodiscard]] bool can_hold(const Constraint& row, std::size_t last_set) const {
        double least = -1e-6;
        double most = 1e-6;
        for (const auto [variable, weight] : row.left.terms) {
            least += variable <= last_set ? weight * bits_[variable] : std::min(weight, 0.0);
            most += variable <= last_set ? weight * bits_[variable] : std::max(weight, 0.0);
        }
        return (row.sense == Sense::at_least || least <= row.right) &&
               (row.sense == Sense::at_most || most >= row.right);
    }

    const QuadraticModel& model_;
    const std::function<void(const ModelBits&)>& visit_;
    std::vector<std::vector<const Constraint*>> rows_of_;
    ModelBits bits_;
};

}  // namespace

void each_solution(const QuadraticModel& model, const std::function<void(const ModelBits&)>& visit) {
    SolutionWalk(model, visit).go_on(0);
}

std::vector<Value> by_name(const QuadraticModel& model, const ModelBits& bits) {
    std::vector<Value> values;
    for (std::size_t index = 0; index < bits.size(); ++index)
        values.push_back({name(model.variables[index]), static_cast<double>(bits[index])});
    return values;
}

}  // namespace haulplan::test
