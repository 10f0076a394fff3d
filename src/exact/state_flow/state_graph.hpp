#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "exact/core/layer.hpp"

namespace haulplan::exact {

/// A truck of some kind, done at a site, with a set of orders on board.
struct State {
    int kind = 0;
    /// The terminal for a start and for the end.
    int site = 0;
    int set = 0;
};

struct Arc {
    int from = 0;
    int to = 0;

    // NOLINTNEXTLINE(modernize-use-nullptr): it compares with 0.
    auto operator<=>(const Arc&) const = default;
};

/// Every route is a path in it from a start to the end. Pairing, order and capacity hold along any path, but
/// for the loads of jobs. State k is the start of kind k, and the end comes after those.
class StateGraph {
public:
    /// `layers` has one for each kind. Nothing if there are more arcs than that, or the allowance runs out.
    [[nodiscard]] static std::optional<StateGraph> build(const Model& model, std::span<const Layer> layers,
                                                         double most_arcs, Allowance& allowance);

    [[nodiscard]] int size() const { return static_cast<int>(states_.size()); }
    [[nodiscard]] int end() const { return end_; }
    [[nodiscard]] bool is_start(int state) const { return state < end_; }
    [[nodiscard]] const State& operator[](int state) const { return states_[state]; }
    [[nodiscard]] bool holds(int state, int order) const {
        return sets_[states_[state].set].find(static_cast<char16_t>(order), 1) != std::u16string::npos;
    }

    /// Arcs are numbered by the state that they leave.
    [[nodiscard]] std::size_t arcs() const { return heads_.size(); }
    [[nodiscard]] std::size_t first_arc(int state) const { return first_[state]; }
    [[nodiscard]] int head(std::size_t arc) const { return heads_[arc]; }
    [[nodiscard]] std::span<const int> heads(int state) const {
        return std::span(heads_).subspan(first_[state], first_[state + 1] - first_[state]);
    }

    /// Keeps the arcs that are flagged. States keep their numbers.
    void keep_arcs(const std::vector<bool>& kept);

private:
    friend class StateExplorer;

    int end_ = 0;
    std::vector<State> states_;
    /// The kind, and then the orders in rising order.
    std::vector<std::u16string> sets_;
    std::vector<std::uint32_t> first_;
    std::vector<int> heads_;
};

}  // namespace haulplan::exact
