#pragma once

#include <memory>
#include <optional>

#include "haulplan/load_plan.hpp"
#include "paper/formulation/routes.hpp"
#include "paper/formulation/rules.hpp"

namespace haulplan::formulation {

using Values = std::span<const std::uint8_t>;

struct Answer {
    /// None if a load plan cannot be driven.
    std::vector<Itinerary> itineraries{};
    std::optional<LoadPlan> load_plan{};
};

/// Says what values mean. It looks only at the variables that decide the answer, with which the model begins;
/// slack and other helpers follow from them. Threads may share it.
class Decoder {
public:
    Decoder() = default;
    Decoder(const Decoder&) = delete;
    Decoder& operator=(const Decoder&) = delete;
    virtual ~Decoder() = default;

    [[nodiscard]] virtual std::vector<Variable> variables() const = 0;
    /// Each broken rule, in words.
    [[nodiscard]] virtual std::vector<std::string> faults(Values values) const = 0;
    [[nodiscard]] virtual bool accepts(Values values) const { return faults(values).empty(); }

    // For values that it accepts.
    [[nodiscard]] virtual double cost(Values values) const = 0;
    [[nodiscard]] virtual Answer answer(Values values) const = 0;
};

/// For a model whose values spell out routes. The layout must outlive it.
class RouteDecoder : public Decoder {
public:
    explicit RouteDecoder(const Layout& layout) : layout_(layout) {}

    /// For values that it accepts.
    [[nodiscard]] virtual Routes routes(Values values) const = 0;

    [[nodiscard]] double cost(Values values) const override { return cost_of(layout_, routes(values)); }
    [[nodiscard]] Answer answer(Values values) const final {
        return {itineraries_of(layout_, routes(values))};
    }
    [[nodiscard]] const Layout& layout() const { return layout_; }

private:
    const Layout& layout_;
};

/// Each of the rules that the values break, by its name and in words.
[[nodiscard]] std::vector<std::string> broken_rules(std::span<const Rule> rules, Values values);

/// For the variables that all forms of the paper's model share.
[[nodiscard]] std::unique_ptr<Decoder> stop_decoder(const Layout& layout);

}  // namespace haulplan::formulation
