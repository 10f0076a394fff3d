#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "exact/route_pricing/completion.hpp"
#include "exact/route_pricing/on_board.hpp"
#include "exact/route_pricing/priced_graph.hpp"

namespace haulplan::exact {

/// How hard the labelling looks. With zeros it is exact.
struct Effort {
    /// Labels at each node, in each short span of the clock.
    int width = 0;
    std::size_t degree = 0;
    /// Whether the completion bounds are worked out afresh, and prune. Older ones only rank the labels.
    bool fresh = true;

    [[nodiscard]] bool exact() const { return width == 0; }
};

struct Priced {
    /// Some that are of use, the cheapest first, with few tasks in common.
    std::vector<Walk> walks{};
    /// The least price that was found, or else the price at which a walk is of use.
    double found = 0;
    /// No valid route's price is less.
    double least = -unlimited;
    bool complete = false;
    /// A walk that seemed to go round for ever, which ended the labelling.
    std::optional<Walk> runaway{};
};

/// Finds the walks of least price: a shortest path with resources, by labels in the order of their clocks.
class Labelling {
public:
    Labelling(const Network& network, const Detail& detail);
    Labelling(const Labelling&) = delete;
    Labelling& operator=(const Labelling&) = delete;
    ~Labelling();

    [[nodiscard]] Priced price(int kind, const Prices& prices, const Branch& branch, Effort effort,
                               Allowance& allowance);

    /// Whether every kind has completion bounds.
    [[nodiscard]] bool is_guided() const;

    struct Workspace;

private:
    const Network& network_;
    const Detail& detail_;
    /// By kind.
    std::vector<OnBoard> on_board_;
    std::vector<CompletionBounds::Grid> grids_;
    std::vector<CompletionBounds> completions_;
    std::unique_ptr<Workspace> workspace_;
};

}  // namespace haulplan::exact
