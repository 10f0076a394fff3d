#include "exact/route_pricing/labelling.hpp"

#include <algorithm>
#include <bit>

#include "exact/core/limits.hpp"
#include "exact/route_pricing/label.hpp"
#include "exact/route_pricing/tuning.hpp"

namespace haulplan::exact {

/// Kept from one run to the next, for its memory alone.
struct Labelling::Workspace {
    std::vector<Label> labels;
    std::vector<Ride> rides;
    Candidates candidates;
    Rations rations;
    /// By state, or `none`: its number among those that have labels.
    std::vector<int> front_of;
    /// The labels of a state that may yet dominate one, the cheapest first. None of them is later than a
    /// label that is still to come.
    std::vector<std::vector<Merit>> fronts;
    /// By front and class of load.
    std::vector<Ceiling> ceilings;
};

namespace {

class Run {
public:
    Run(const Network& network, int kind, const Detail& detail, const PricedGraph& priced, OnBoard& on_board,
        Effort effort, Labelling::Workspace& space)
        : network_(network),
          kind_(kind),
          graph_(network.graphs[kind]),
          detail_(detail),
          priced_(priced),
          on_board_(on_board),
          effort_(effort),
          space_(space),
          labels_(space.labels),
          rides_(space.rides),
          wage_(detail.pays_waiting() ? graph_.wage : 0),
          classes_(network.pairs.empty() && detail.lanes()[first_peak] > 0 &&
                           std::isfinite(graph_.limits[first_peak])
                       ? tuning::load_classes
                       : 1),
          per_load_(classes_ > 1 ? static_cast<float>(classes_ - 1) / graph_.limits[first_peak] : 0) {
        double horizon = graph_.start;
        for (const Stop& stop : graph_.stops)
            horizon = std::max(horizon, stop.close == unlimited ? 0 : stop.close);
        space.candidates.reset(graph_.start, horizon,
                               effort.exact() ? tuning::exact_buckets : tuning::rationed_buckets);
        space.rations.reset(graph_.side, tuning::rationed_buckets, effort.width);
        space.front_of.clear();
        space.ceilings.clear();
        labels_.clear();
        rides_.clear();
    }

    void guide_by(const CompletionBounds& completion, const CompletionBounds::Grid& grid) {
        completion_ = &completion;
        grid_ = grid;
        prunes_ = effort_.fresh;
    }

    Priced run(double useful, std::size_t most_bytes, Allowance& allowance) {
        useful_ = useful;
        Priced result{.complete = true};
        labels_.push_back({.time = graph_.start, .node = network_.terminal()});
        expand(0);
        while (space_.candidates.size() > 0 && result.complete) {
            if (!settle(space_.candidates.pop())) continue;
            const int label = static_cast<int>(labels_.size()) - 1;
            if (labels_[label].depth <= tuning::deepest(network_.terminal())) {
                expand(label);
            } else if (effort_.exact()) {
                result.runaway = walk_to(label);
                result.complete = false;
            }
            if (work_ < 1e5) continue;
            result.complete = allowance.spend(std::exchange(work_, 0)) && result.complete &&
                              labels_.size() < limits::labels && rides_.size() < limits::rides &&
                              space_.candidates.size() < limits::candidates && on_board_.bytes() < most_bytes;
        }
        allowance.spend(work_);
        std::ranges::sort(ends_);
        result.found = ends_.empty() ? useful : ends_.front().first;
        if (prunes_) result.least = std::min(completion_->least(), result.found);
        if (effort_.exact() && result.complete) result.least = result.found;
        result.walks = varied_walks();
        return result;
    }

private:
    [[nodiscard]] std::size_t ride_count(int set) const {
        return network_.has_rides ? on_board_.pairs(set).size() : 0;
    }

    /// The last start at the node that the label's rides allow, or minus `unlimited`. The rides after it are
    /// put at the end of the list.
    double advance_rides(const Label& label, int to, double last_start) {
        const Step& step = graph_.step(label.node, to);
        const Node& node = network_.nodes[to];
        const std::span<const std::uint8_t> pairs = on_board_.pairs(label.set);
        for (std::size_t index = 0; index < pairs.size(); ++index) {
            const Ride& ride = rides_[label.merit.rides + index];
            const double to_go =
                pairs[index] == node.pair
                    ? 0
                    : step.dwell + graph_.least_time(to, network_.pairs[pairs[index]].second);
            if (step.travel + to_go > ride.room || to_go == unlimited) return -unlimited;
            last_start = std::min(last_start, ride.due - to_go);
        }
        const double done = std::max(label.time + step.travel, graph_.stops[to].open) + step.dwell;
        const auto add = [&](double due, double room) {
            due = std::min(due, last_start + step.dwell + room);
            rides_.push_back({due, std::min(room, due - done + graph_.slack)});
        };
        const auto add_own = [&] {
            add(graph_.stops[network_.pairs[node.pair].second].close, graph_.stops[to].ride_limit);
        };
        bool to_add = node.role == Node::Role::pickup;
        for (std::size_t index = 0; index < pairs.size(); ++index) {
            if (pairs[index] > node.pair && std::exchange(to_add, false)) add_own();
            const Ride ride = rides_[label.merit.rides + index];
            if (pairs[index] != node.pair) add(ride.due, ride.room - step.travel - step.dwell);
        }
        if (to_add) add_own();
        return last_start;
    }

    /// Without the tasks that it is too late for anyway.
    [[nodiscard]] Detail::Memory memory_after(const Label& label, int to, double time) const {
        const auto bit_of = [&](int task) -> Detail::Memory {
            const Detail::Memory bit = detail_.bit(to, task);
            const int node = network_.tasks[task];
            return bit != 0 && time + graph_.least_time(to, node) <= graph_.stops[node].close ? bit : 0;
        };
        const Node& from = network_.nodes[label.node];
        Detail::Memory memory = from.ends_task() ? bit_of(from.task) : 0;
        const std::span<const int> neighbours = detail_.neighbours(label.node);
        for (Detail::Memory bits = label.merit.memory; bits != 0; bits &= bits - 1)
            memory |= bit_of(neighbours[std::countr_zero(bits)]);
        return memory;
    }

    /// False if the step cannot be taken. `next` keeps the set that was on board before it.
    bool extend(const Label& label, int to, double latest, Label& next) {
        const Step& step = graph_.step(label.node, to);
        const Stop& stop = graph_.stops[to];
        next = label;
        Merit& merit = next.merit;
        merit.rides = static_cast<std::uint32_t>(rides_.size());
        double last_start = std::min(stop.close, latest - step.dwell);
        if (network_.has_rides) last_start = advance_rides(label, to, last_start);
        WalkClock clock{label.time, merit.free_until};
        const double extra = clock.advance(graph_, step, stop, last_start, wage_);
        if (extra == unlimited) return false;
        advance(merit.lanes, step, stop, to == network_.yard);
        for (std::size_t lane = 0; lane < merit.lanes.size(); ++lane)
            merit.lanes[lane] *= detail_.lanes()[lane];
        if (!all_within(merit.lanes, graph_.limits)) return false;
        merit.cuts &= priced_.remembering(to);
        merit.price +=
            priced_.price(label.node, to) + extra + priced_.cut_price(merit.cuts & priced_.counting(to));
        merit.cuts ^= priced_.counting(to);
        merit.free_until = clock.free_until;
        merit.memory = memory_after(label, to, clock.time);
        const bool may_return =
            network_.nodes[label.node].role == Node::Role::single && to != network_.terminal() &&
            (merit.memory & detail_.bit(to, network_.nodes[label.node].task)) == 0 &&
            clock.time + graph_.least_time(to, label.node) <= graph_.stops[label.node].close;
        merit.previous = static_cast<std::int16_t>(may_return ? label.node : none);
        next.time = clock.time;
        next.node = to;
        work_ += 25;
        return true;
    }

    /// `other` has `rides` of them, and `one` as many or, if `skipped` is below that, all but that one.
    [[nodiscard]] bool dominates(const Merit& one, const Merit& other, double spare, std::size_t rides,
                                 std::size_t skipped) const {
        if (!effort_.exact()) return all_within(one.lanes, other.lanes);
        if ((one.memory & ~other.memory) != 0 || !all_within(one.lanes, other.lanes)) return false;
        if (wage_ > 0 && other.free_until > one.free_until)
            spare -= wage_ * (other.free_until - one.free_until);
        if (spare < 0 || priced_.cut_price(one.cuts & ~other.cuts) > spare) return false;
        const Ride* own = rides_.data() + one.rides;
        for (std::size_t index = 0; index < rides; ++index) {
            if (index == skipped) continue;
            const Ride& theirs = rides_[other.rides + index];
            if (own->due < theirs.due || own->room < theirs.room) return false;
            ++own;
        }
        return true;
    }

    [[nodiscard]] int front_of(int state) const {
        return state == none || state >= std::ssize(space_.front_of) ? none : space_.front_of[state];
    }

    [[nodiscard]] bool is_dominated(int front, const Merit& merit, double margin, std::size_t rides,
                                    std::size_t skipped) {
        if (front == none) return false;
        // Of two labels that came different ways, one can go wherever this one goes next.
        int barred = none;
        for (const Merit& known : space_.fronts[front]) {
            const double spare = merit.price - margin - known.price;
            if (spare < 0) break;
            work_ += 2;
            if (!dominates(known, merit, spare, rides, skipped)) continue;
            if (known.previous == none || known.previous == merit.previous ||
                (barred != none && known.previous != barred))
                return true;
            barred = known.previous;
        }
        return false;
    }

    /// By a label with one pair fewer on board. `label` has the set from before its last step.
    [[nodiscard]] bool is_dominated_by_lighter(const Label& label, std::size_t rides) {
        const Node& node = network_.nodes[label.node];
        std::size_t index = 0;
        for (const int pair : on_board_.pairs(label.set)) {
            if (pair == node.pair) continue;
            const std::size_t skipped =
                index++ + (node.role == Node::Role::pickup && node.pair < pair ? 1 : 0);
            if (priced_.skip_price(pair) == unlimited) continue;
            work_ += 40;
            if (is_dominated(front_of(on_board_.state_without(label.set, label.node, pair)), label.merit,
                             priced_.skip_price(pair), rides, skipped))
                return true;
        }
        return false;
    }

    [[nodiscard]] bool is_over_ceiling(int front, const Label& label, int to, double price) const {
        if (front == none) return false;
        const float load =
            to == network_.yard ? 0 : label.merit.lanes[first_peak] + graph_.stops[to].outbound[0];
        const auto load_class =
            static_cast<std::size_t>(std::min(load * per_load_, static_cast<float>(classes_ - 1)));
        return price >= space_.ceilings[front * classes_ + load_class].coming_from(label.node);
    }

    /// The cheap tests come first.
    void try_step(int index, const PricedGraph::Arc& arc) {
        const Label& label = labels_[index];
        const double price = label.merit.price + arc.price;
        const double time = std::max(label.time + arc.time, arc.earliest);
        const double rest =
            completion_ == nullptr ? 0 : completion_->after(label.node, load_class_, arc.to, time);
        if (prunes_ && price + rest >= useful_) return;
        if (!effort_.exact() &&
            price + rest >= space_.rations.limit(arc.to, space_.candidates.bucket_at(time)))
            return;
        const OnBoard::Move move = on_board_.move(label.set, arc.to);
        const int front = front_of(move.state);
        if (time > move.latest || is_over_ceiling(front, label, arc.to, price)) return;
        const std::size_t rides = rides_.size();
        Label next;
        if (extend(label, arc.to, move.latest, next) && (!prunes_ || next.merit.price + rest < useful_) &&
            !is_dominated(front, next.merit, 0, rides_.size() - rides, ~std::size_t{0})) {
            const std::size_t bucket = space_.candidates.bucket_at(next.time);
            const double turn = effort_.exact() ? next.time : next.merit.price + rest;
            if (!effort_.exact() && turn < space_.rations.limit(arc.to, bucket))
                space_.rations.admit(arc.to, bucket, turn);
            space_.candidates.push({turn, next.merit.price, index, arc.to}, bucket);
            work_ += 70;
        }
        rides_.resize(rides);
    }

    void try_end(int index) {
        const Label& label = labels_[index];
        const double price = priced_.price(label.node, network_.terminal());
        Label next;
        if (label.merit.price + price < useful_ && extend(label, network_.terminal(), unlimited, next) &&
            next.merit.price < useful_)
            ends_.emplace_back(next.merit.price, index);
    }

    void expand(int index) {
        const Label& label = labels_[index];
        const std::span<const PricedGraph::Arc> arcs = priced_.arcs(label.node);
        work_ += 4 * static_cast<double>(arcs.size());
        load_class_ = grid_.load_class(label.merit.lanes[first_peak]);
        for (const PricedGraph::Arc& arc : arcs) {
            if (label.time > arc.latest) break;
            if ((label.merit.memory & arc.bit) != 0 || arc.to == label.merit.previous) continue;
            const int pair = network_.nodes[arc.to].pair;
            if (pair == none || !on_board_.holds(label.set, pair)) try_step(index, arc);
        }
        for (const int pair : on_board_.pairs(label.set)) {
            const int door = network_.pairs[pair].second;
            if (priced_.price(label.node, door) != unlimited) try_step(index, priced_.arc(label.node, door));
        }
        if (label.set == 0) try_end(index);
    }

    [[nodiscard]] int open_front(int state) {
        if (state >= std::ssize(space_.front_of))
            space_.front_of.resize(2 * static_cast<std::size_t>(state) + 1, none);
        if (space_.front_of[state] != none) return space_.front_of[state];
        if (fronts_ == std::ssize(space_.fronts)) space_.fronts.emplace_back();
        space_.fronts[fronts_].clear();
        space_.ceilings.resize(space_.ceilings.size() + classes_);
        return space_.front_of[state] = fronts_++;
    }

    /// If it dominates every dearer label of its state that has as much load.
    void lower_ceilings(int front, const Label& label, std::size_t rides) {
        const Merit& merit = label.merit;
        Lanes others = merit.lanes;
        if (classes_ > 1) others[first_peak] = 0;
        double ceiling = merit.price;
        if (effort_.exact()) {
            if (merit.memory != 0 || rides > 0 || others != Lanes{} || wage_ > 0) return;
            ceiling += priced_.cut_price(merit.cuts);
        }
        Ceiling* const ceilings = &space_.ceilings[front * classes_];
        // A load in the next class is certainly no less.
        const auto first =
            static_cast<std::size_t>(merit.lanes[first_peak] * per_load_) + (others == merit.lanes ? 0 : 1);
        for (std::size_t index = first; index < classes_; ++index)
            ceilings[index].lower(ceiling, merit.previous);
    }

    void join_front(int front, const Label& label, std::size_t rides) {
        std::vector<Merit>& merits = space_.fronts[front];
        const int previous = label.merit.previous;
        const auto is_outdated = [&](Merit& kept) {
            Merit old = kept;
            old.price += wage_ > 0 ? wage_ * std::max(label.time - old.free_until, 0.0) : 0;
            old.free_until = std::max(old.free_until, label.time);
            const double spare = old.price - label.merit.price;
            if (spare < 0 || !dominates(label.merit, old, spare, rides, rides)) return false;
            kept.rival = label.merit.previous;
            return previous == none || previous == old.previous ||
                   (old.rival != none && old.rival != previous);
        };
        work_ += 4 * static_cast<double>(merits.size());
        std::size_t count = 0;
        for (Merit& merit : merits) {
            if (!is_outdated(merit)) merits[count++] = merit;
        }
        merits.resize(count);
        merits.insert(std::ranges::upper_bound(merits, label.merit.price, {}, &Merit::price), label.merit);
        lower_ceilings(front, label, rides);
    }

    /// Makes it the last label, unless it is dominated.
    bool settle(const Candidate& candidate) {
        const std::size_t bucket = space_.candidates.bucket();
        if (!effort_.exact() && candidate.turn > space_.rations.limit(candidate.node, bucket)) return false;
        const Label& parent = labels_[candidate.parent];
        OnBoard::Move& move = on_board_.move(parent.set, candidate.node);
        const std::size_t first_ride = rides_.size();
        Label label;
        extend(parent, candidate.node, move.latest, label);
        const std::size_t rides = rides_.size() - first_ride;
        if (is_dominated(front_of(move.state), label.merit, 0, rides, rides) ||
            is_dominated_by_lighter(label, rides)) {
            rides_.resize(first_ride);
            return false;
        }
        join_front(open_front(on_board_.state_of(move)), label, rides);
        label.set = on_board_.after(label.set, label.node);
        label.parent = candidate.parent;
        ++label.depth;
        labels_.push_back(label);
        work_ += 100;
        return true;
    }

    [[nodiscard]] Walk walk_to(int label) const {
        Walk walk{kind_};
        for (; label != 0; label = labels_[label].parent) walk.nodes.push_back(labels_[label].node);
        std::ranges::reverse(walk.nodes);
        return walk;
    }

    [[nodiscard]] std::vector<Walk> varied_walks() const {
        std::vector<Walk> walks;
        std::vector<int> uses(graph_.side);
        for (const auto& [price, label] :
             std::span(ends_).first(std::min(ends_.size(), tuning::walks_looked_at))) {
            int fresh = 0;
            for (int at = label; at != 0; at = labels_[at].parent)
                fresh += uses[labels_[at].node] < tuning::walks_per_node ? 1 : 0;
            if (fresh < tuning::fresh_share * labels_[label].depth) continue;
            walks.push_back(walk_to(label));
            for (const int node : walks.back().nodes) ++uses[node];
            if (walks.size() >= tuning::most_walks) break;
        }
        return walks;
    }

    const Network& network_;
    int kind_;
    const Graph& graph_;
    const Detail& detail_;
    const PricedGraph& priced_;
    OnBoard& on_board_;
    Effort effort_;
    Labelling::Workspace& space_;
    std::vector<Label>& labels_;
    std::vector<Ride>& rides_;
    const CompletionBounds* completion_ = nullptr;
    bool prunes_ = false;
    CompletionBounds::Grid grid_;
    /// Of the label that is being expanded.
    int load_class_ = 0;
    double wage_;
    std::size_t classes_;
    float per_load_;
    int fronts_ = 0;
    double useful_ = 0;
    /// The price of each useful walk, and its last label.
    std::vector<std::pair<double, int>> ends_;
    /// Nanoseconds that are not yet booked.
    double work_ = 0;
};

}  // namespace

Labelling::Labelling(const Network& network, const Detail& detail)
    : network_(network), detail_(detail), workspace_(std::make_unique<Workspace>()) {
    for (int kind = 0; kind < network.model.kind_count(); ++kind) {
        on_board_.emplace_back(network, kind);
        completions_.emplace_back();
        grids_.push_back(CompletionBounds::Grid::of(network, kind));
    }
}

Labelling::~Labelling() = default;

bool Labelling::is_guided() const {
    return std::ranges::all_of(grids_, [](const CompletionBounds::Grid& grid) { return grid.ticks > 0; });
}

Priced Labelling::price(int kind, const Prices& prices, const Branch& branch, Effort effort,
                        Allowance& allowance) {
    std::size_t others = 0;
    for (const OnBoard& sets : on_board_) others += sets.bytes();
    if (others > limits::on_board_bytes / 2) std::ranges::for_each(on_board_, &OnBoard::clear);
    others = others > limits::on_board_bytes / 2 ? 0 : others - on_board_[kind].bytes();

    PricedGraph priced(network_, kind, detail_, prices, branch, effort.degree);
    const auto steps = static_cast<double>(network_.graphs[kind].steps.size());
    if (effort.exact()) priced.find_skip_prices(detail_, branch);
    allowance.spend(5000 + steps * (20 + (effort.exact() ? static_cast<double>(network_.pairs.size()) : 0)));
    Run run(network_, kind, detail_, priced, on_board_[kind], effort, *workspace_);
    if (grids_[kind].ticks > 0) {
        CompletionBounds& completion = completions_[kind];
        if ((effort.fresh || !completion.is_filled()) &&
            !completion.fill(network_, kind, grids_[kind], priced, allowance))
            return {};
        run.guide_by(completion, grids_[kind]);
    }
    return run.run(prices.trucks[kind], limits::on_board_bytes - others, allowance);
}

}  // namespace haulplan::exact
