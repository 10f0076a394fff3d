#pragma once

#include <memory>

#include "paper/formulation/naming.hpp"
#include "paper/paths/path_model.hpp"
#include "planner/finish.hpp"

namespace haulplan {

/// One family of models for a problem that `formulation::admit` has passed, and the way back from their
/// values.
class Modeller {
public:
    /// The problem and the matrices must outlive it. There is no model if none of the shipments is left.
    Modeller(const Problem& problem, const Matrices& matrices, std::vector<std::size_t> shipments,
             formulation::Family family);
    Modeller(const Modeller&) = delete;
    Modeller& operator=(const Modeller&) = delete;
    ~Modeller() = default;

    [[nodiscard]] bool is_empty() const { return !decoder_; }
    [[nodiscard]] const formulation::Layout& layout() const { return layout_; }
    [[nodiscard]] const formulation::Decoder& decoder() const { return *decoder_; }
    [[nodiscard]] formulation::Names names() const;

    /// The options must be for its family.
    [[nodiscard]] QuadraticModel model(const ModelOptions& options) const;
    /// For values that the decoder accepts.
    [[nodiscard]] Outcome outcome(formulation::Values values) const;

private:
    [[nodiscard]] QuadraticModel bare_model(const ModelOptions& options) const;

    const Problem& problem_;
    const Matrices& matrices_;
    formulation::Family family_;
    formulation::Layout layout_;
    std::unique_ptr<formulation::Decoder> decoder_;
};

/// Gives the model the ids behind its numbers. With `by_type`, it has one truck for each type.
void add_ids(QuadraticModel& model, const Problem& problem, const formulation::Layout& layout, bool by_type);

}  // namespace haulplan
