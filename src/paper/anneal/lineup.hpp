#pragma once

#include <array>
#include <span>

#include "paper/compact/sequence.hpp"
#include "system/random.hpp"

// The compact CQM's feasible states. A *lineup* is the sequence with a marker for each truck, which stands
// before its route. The *items* are the actions, then the markers, and last the edge, which stands at both
// ends.

namespace haulplan::anneal {

using formulation::Index;

/// The objective's coefficients, by item.
class LineupModel {
public:
    /// A place for an action: just before or after an item.
    struct Anchor {
        std::uint16_t item = 0;
        std::uint16_t after = 0;
    };

    explicit LineupModel(const compact::Sequence& sequence);

    [[nodiscard]] const compact::Sequence& sequence() const { return sequence_; }
    [[nodiscard]] const formulation::Layout& layout() const { return sequence_.layout(); }
    [[nodiscard]] Index actions() const { return actions_; }
    [[nodiscard]] Index edge() const { return edge_; }
    [[nodiscard]] Index dimensions() const { return dimensions_; }
    [[nodiscard]] Index type_of(Index marker) const { return types_[marker - actions_]; }

    /// What two neighbours add to the energy.
    [[nodiscard]] double link(Index from, Index to) const { return links_[from * (edge_ + 1) + to]; }
    /// What an action takes of the room, or the room that a marker brings.
    [[nodiscard]] double amount(Index item, Index dimension) const {
        return amounts_[item * dimensions_ + dimension];
    }
    /// Those with a low coefficient are drawn more often.
    [[nodiscard]] Anchor anchor(Index action, Random& random) const;

private:
    void add_anchors(Index action);

    const compact::Sequence& sequence_;
    Index actions_;
    Index edge_;
    Index dimensions_;
    std::vector<Index> types_;
    std::vector<double> links_;
    std::vector<double> amounts_;
    /// For each action, all others on either side, by rising coefficient.
    std::vector<Anchor> anchors_;
};

/// A new order of a lineup, as the ranges of positions that follow one another in it.
class Edit {
public:
    struct Range {
        Index first;
        Index end;
    };

    void add(Index first, Index end) {
        ranges_[size_] = {first, end};
        size_ += first < end ? 1 : 0;
    }
    [[nodiscard]] std::span<const Range> ranges() const { return {ranges_.data(), size_}; }

private:
    std::array<Range, 10> ranges_{};
    std::size_t size_ = 0;
};

class Lineup {
public:
    explicit Lineup(const LineupModel& model);

    /// The shipments in a random order, each alone on board a random truck that has room for it.
    void scatter(Random& random);
    /// A change after which each action still has one place, with its pickup first. It may be empty.
    [[nodiscard]] Edit draw(Random& random) const;
    [[nodiscard]] double rise(const Edit& edit) const;
    /// Becomes the other, edited. False if that breaks a rule.
    [[nodiscard]] bool take(const Lineup& other, const Edit& edit);

    [[nodiscard]] double energy() const { return energy_; }
    /// Twice the number of the model's variables in which they differ.
    [[nodiscard]] int discord(const Lineup& other) const;
    [[nodiscard]] formulation::Routes routes() const;

private:
    [[nodiscard]] Index size() const { return static_cast<Index>(items_.size()); }
    [[nodiscard]] bool follow_items();
    /// The first gap from this one on at which nothing is on board. A gap has the number of the position
    /// after it.
    [[nodiscard]] Index empty_gap(Index gap) const;
    [[nodiscard]] Index gap_beside(Index action, Random& random) const;
    [[nodiscard]] bool has_room(Index pickup, Index first_gap, Index last_gap) const;

    [[nodiscard]] Edit move_shipment(Index action, Index gap, Index mate_gap) const;
    [[nodiscard]] Edit swap_items(std::span<const std::pair<Index, Index>> pairs) const;
    [[nodiscard]] Edit swap_stretches(std::array<Index, 3> gaps) const;

    const LineupModel* model_;
    double energy_ = 0;
    /// By item.
    std::vector<Index> positions_;
    // By position, as it is after the item there.
    std::vector<Index> items_;
    std::vector<Index> on_board_;
    std::vector<double> rooms_;
    // By place: the entry, and the type that is hired there, counted from 1.
    std::vector<std::uint16_t> entries_;
    std::vector<std::uint16_t> hires_;
};

}  // namespace haulplan::anneal
