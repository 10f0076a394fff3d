#pragma once

#include "paper/formulation/decoder.hpp"

namespace haulplan::compact {

using formulation::Index;
using formulation::Layout;

/// The variables of the compact CQM and QUBO. All routes stand one after another in one sequence, which has a
/// *place* for each action. What stands at a place is an *entry*: an action, a pickup that opens a route, or
/// nothing. A route has an even number of stops, so only every second place can open one.
class Sequence final : public formulation::RouteDecoder {
public:
    static constexpr Index absent = ~Index{0};

    /// For the model of a single route, which serves those of the shipments that are worth it.
    struct Part {
        /// An even number.
        Index places = 2;
        /// By shipment.
        std::vector<double> rewards{};
    };

    /// With a part, the layout has one truck.
    explicit Sequence(const Layout& layout, std::optional<Part> part = std::nullopt);

    [[nodiscard]] const std::optional<Part>& part() const { return part_; }
    [[nodiscard]] Index places() const { return part_ ? part_->places : layout().actions(); }
    [[nodiscard]] const std::vector<const formulation::Unit*>& types() const { return types_; }

    /// The first entries are the actions.
    [[nodiscard]] Index opening(Index shipment) const { return layout().actions() + shipment; }
    /// The last entry. It also stands before the first place, and after the last.
    [[nodiscard]] Index idle() const { return opening(layout().size()); }
    [[nodiscard]] bool opens(Index entry) const { return entry >= layout().actions() && entry != idle(); }
    [[nodiscard]] Index action_of(Index entry) const {
        return opens(entry) ? formulation::pickup_of(entry - layout().actions()) : entry;
    }

    /// The variable, or `absent` if no plan has the entry there.
    [[nodiscard]] Index at(Index place, Index entry) const { return indices_[place * (idle() + 1) + entry]; }
    /// For an even place, where there are several types.
    [[nodiscard]] Index hired(Index place, Index type) const {
        return first_hired_ + place / 2 * static_cast<Index>(types_.size()) + type;
    }

    /// The figure of the legs that lie between two entries at neighbouring places, less any first leg.
    [[nodiscard]] double between(const formulation::Legs& legs, Index entry, Index next) const;
    /// That of the first leg, if the entry opens a route.
    [[nodiscard]] double first_leg(const formulation::Legs& legs, Index entry) const {
        return opens(entry) ? legs.out[action_of(entry)] : 0;
    }

    /// For routes that each begin with a pickup, and have an even number of stops.
    [[nodiscard]] std::vector<std::uint8_t> values_of(const formulation::Routes& routes) const;

    [[nodiscard]] std::vector<Variable> variables() const override { return variables_; }
    [[nodiscard]] std::vector<std::string> faults(formulation::Values values) const override;
    [[nodiscard]] formulation::Routes routes(formulation::Values values) const override;
    /// Less the rewards.
    [[nodiscard]] double cost(formulation::Values values) const override;

private:
    [[nodiscard]] bool may_stand(Index place, Index entry) const;
    [[nodiscard]] std::vector<Index> entries_at(Index place, formulation::Values values) const;
    [[nodiscard]] std::vector<Index> hired_at(Index place, formulation::Values values) const;

    std::optional<Part> part_;
    std::vector<const formulation::Unit*> types_;
    std::vector<Variable> variables_;
    std::vector<Index> indices_;
    Index first_hired_ = 0;
};

}  // namespace haulplan::compact
