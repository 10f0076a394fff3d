#pragma once

#include "paper/formulation/decoder.hpp"
#include "paper/formulation/penalised.hpp"
#include "paper/formulation/seating.hpp"
#include "paper/paths/candidates.hpp"

namespace haulplan::paths {

/// A path for each shipment, and a number of trucks in binary for each leg that shipments may share (Yarkoni
/// and others, 2021). A leg that only one can use needs no variable: its cost is part of the path's.
class PathModel final : public formulation::Decoder {
public:
    /// The problem and the layout must outlive it. The trucks must all have the same capacity.
    PathModel(const Problem& problem, const HubMatrix& distances, const Layout& layout);

    [[nodiscard]] QuadraticModel milp(ModelKind kind) const;
    /// A truck is cut into at most 16 bins, and loads are rounded up to those.
    [[nodiscard]] QuadraticModel qubo(const Penalties& penalties) const;
    /// The values by which every shipment goes directly.
    [[nodiscard]] formulation::Bits direct() const;

    [[nodiscard]] std::vector<Variable> variables() const override { return variables_; }
    [[nodiscard]] std::vector<std::string> faults(formulation::Values values) const override;
    /// With no more trucks than are needed.
    [[nodiscard]] double cost(formulation::Values values) const override;
    [[nodiscard]] formulation::Answer answer(formulation::Values values) const override;

private:
    struct Leg {
        Index from = 0;
        Index to = 0;
        /// The variables of the paths that use it, and of its trucks.
        std::vector<Index> users{};
        std::vector<Index> bits{};
    };

    [[nodiscard]] Index shipment_of(Index variable) const { return variables_[variable].action / 2; }
    [[nodiscard]] const Candidates::Path& path_of(Index variable) const {
        return candidates_.paths[shipment_of(variable)][variables_[variable].stop];
    }
    [[nodiscard]] std::vector<Index> riders(const Leg& leg, formulation::Values values) const;
    void add_way(const Candidates::Path& path);
    void add_bits(Index number);
    void add_leg_rules(formulation::Constrained& model, Index number,
                       std::span<const formulation::Hold> holds, bool binned) const;
    [[nodiscard]] formulation::Constrained constrained(bool binned) const;

    const Problem& problem_;
    const Layout& layout_;
    Candidates candidates_;
    std::vector<formulation::Hold> bins_;
    std::vector<Leg> legs_;
    /// The first so many are paths.
    Index paths_ = 0;
    std::vector<Variable> variables_;
    std::vector<std::vector<std::string>> ways_;
    std::vector<formulation::Rule> rules_;
};

}  // namespace haulplan::paths
